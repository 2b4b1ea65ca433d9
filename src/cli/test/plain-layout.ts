/** A folder with a `pipeline.*` file, and beside it each input with its `NAME.expected.json`. */
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { failureEntry } from '../../workbench/expected-file.js';
import { sameJson } from '../../workbench/explain/differences.js';
import type { Format } from '../../workbench/records/records.js';
import { filesIn } from '../files.js';
import { readAllRecords } from '../input/read-records.js';
import { choosePipeline, idOfFile, isPipelineFile, readPipelines } from '../pipeline-files.js';
import type { Layout } from './suite.js';

const INPUT_ENDING = /\.(?:log|txt|ndjson|jsonl|(?:input\.)?[ct]sv|input\.json)(?:\.gz)?$/;
/** Lookup tables and notes are named so too. */
const UNCLEAR_ENDING = /(?<!\.input)\.(?:txt|[ct]sv)(?:\.gz)?$/;

const expectedFile = (input: string) => input.replace(INPUT_ENDING, '.expected.json');

export const plainLayout: Layout = {
  suiteIn(folder) {
    const pipelinePath = filesIn(folder).find((path) => idOfFile(path) === 'pipeline' && isPipelineFile(path));
    if (pipelinePath === undefined) return undefined;
    const named = filesIn(folder).filter((path) => INPUT_ENDING.test(basename(path)));
    const clear = named.filter((path) => !UNCLEAR_ENDING.test(path));
    const hasOwnResults = (path: string) =>
      existsSync(expectedFile(path)) && !clear.map(expectedFile).includes(expectedFile(path));
    const inputs = named.filter((path) => clear.includes(path) || hasOwnResults(path));
    const load = () => {
      const pipelines = readPipelines(pipelinePath);
      return { entry: choosePipeline(pipelines, undefined), pipelines };
    };
    return { layout: plainLayout, folder, watchedFolders: [folder], inputs, load };
  },
  configFiles: (input) => [join(dirname(input), 'config.yml'), input.replace(INPUT_ENDING, '.config.yml')],
  isStrict: true,
  records: (input, options) => {
    const format = formatOf(input);
    return readAllRecords(input, { ...options, format, multiline: format === 'lines' ? options.multiline : undefined });
  },
  expectedFile,
  expectedKey: undefined,
  indentation: 2,
  failureEntry,
  same: sameJson,
};

function formatOf(input: string): Format {
  if (/\.[ct]sv(?:\.gz)?$/.test(input)) return 'csv';
  return /\.(?:log|txt)(?:\.gz)?$/.test(input) ? 'lines' : 'json';
}
