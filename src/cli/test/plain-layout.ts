/** A folder with a `pipeline.*` file, and beside it each input with its `NAME.expected.json`. */
import { basename, dirname, join } from 'node:path';
import { failureEntry } from '../../workbench/expected-file.js';
import { sameJson } from '../../workbench/explain/differences.js';
import { filesIn } from '../files.js';
import { readAllRecords } from '../input/read-records.js';
import { choosePipeline, idOfFile, pipelineFilesIn, readPipelines } from '../pipeline-files.js';
import type { Layout } from './suite.js';

const INPUT_ENDING = /\.(?:log|ndjson|jsonl|input\.json)(?:\.gz)?$/;

export const plainLayout: Layout = {
  suiteIn(folder) {
    const pipelinePath = pipelineFilesIn(folder).find((path) => idOfFile(path) === 'pipeline');
    if (pipelinePath === undefined) return undefined;
    const inputs = filesIn(folder).filter((path) => INPUT_ENDING.test(basename(path)));
    const load = () => {
      const pipelines = readPipelines(pipelinePath);
      return { entry: choosePipeline(pipelines, undefined), pipelines };
    };
    return { layout: plainLayout, folder, watchedFolders: [folder], inputs, load };
  },
  configFiles: (input) => [join(dirname(input), 'config.yml'), input.replace(INPUT_ENDING, '.config.yml')],
  refusesUnknownKeys: true,
  records: (input, { multiline }) =>
    readAllRecords(input, /\.log(?:\.gz)?$/.test(input) ? { format: 'lines', multiline } : { format: 'json' }),
  expectedFile: (input) => input.replace(INPUT_ENDING, '.expected.json'),
  expectedKey: undefined,
  indentation: 2,
  failureEntry,
  same: sameJson,
};
