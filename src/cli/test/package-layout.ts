/** The pipeline tests of an Elastic integration package, in `data_stream/NAME/_dev/test/pipeline`. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { writeJson } from '../../java/json-write.js';
import { BoxedLong, isNumber, toDouble } from '../../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { positionAt, readLocatedJson } from '../../registry/located-value.js';
import { withSortedKeys } from '../../workbench/expected-file.js';
import { type Same, sameJson } from '../../workbench/explain/differences.js';
import type { InputRecord } from '../../workbench/records/records.js';
import { filesIn, readSourceFile, readValueFile } from '../files.js';
import { slotOf } from '../input/fields.js';
import { readAllRecords } from '../input/read-records.js';
import { type PipelineFile, pipelineFilesIn, readPipelines } from '../pipeline-files.js';
import { Problem, parsing } from '../problem.js';
import { shownPath } from '../terminal.js';
import { skipReason } from './config.js';
import type { Layout, LoadedSuite } from './suite.js';

const TEST_FOLDER = join(sep, '_dev', 'test', 'pipeline');
const PIPELINE_FOLDER = join('elasticsearch', 'ingest_pipeline');
const TIMESTAMP = /^(\d{4})(-\d\d-\d\dT.+)$/;

/** `1` equals `1.0`, and a line without a year, which is dated in this one, equals its record of an earlier year. */
const sameAsRecorded: Same = (expected, actual) => {
  if (typeof expected === 'string' && typeof actual === 'string' && expected !== actual) {
    const [recorded, now] = [TIMESTAMP.exec(expected), TIMESTAMP.exec(actual)];
    return recorded !== null && recorded[2] === now?.[2] && Number(now[1]) === new Date().getUTCFullYear();
  }
  const bothLong = expected instanceof BoxedLong && actual instanceof BoxedLong;
  if (isNumber(expected) && isNumber(actual) && !bothLong) return toDouble(expected) === toDouble(actual);
  return sameJson(expected, actual);
};

export const packageLayout: Layout = {
  suiteIn(folder) {
    if (!resolve(folder).endsWith(TEST_FOLDER)) return undefined;
    const dataStream = resolve(folder, '../../..');
    const inputs = filesIn(folder).filter((path) => /(?:\.log|(?<!-expected)\.json)$/.test(path));
    const watchedFolders = [folder, dataStream, join(dataStream, PIPELINE_FOLDER)].filter(existsSync);
    return { layout: packageLayout, folder, watchedFolders, inputs, load: () => loadDataStream(dataStream) };
  },
  configFiles: (input) => [join(dirname(input), 'test-common-config.yml'), `${input}-config.yml`],
  // Keys such as `numeric_keyword_fields` concern the mappings, and not the pipeline.
  isStrict: false,
  records: async (input, options) =>
    input.endsWith('.json')
      ? readEvents(input)
      : readAllRecords(input, { ...options, format: 'lines', keepBlankLines: true }),
  expectedFile: (input) => `${input}-expected.json`,
  expectedKey: 'expected',
  indentation: 4,
  failureEntry: () => null,
  same: sameAsRecorded,
};

function settingIn(path: string, setting: string): Value | undefined {
  const settings = existsSync(path) ? readValueFile(path, { allowDuplicateKeys: true }) : null;
  if (!isMap(settings)) return undefined;
  const [map, key] = slotOf(settings, setting);
  return map[key];
}

function loadDataStream(folder: string): LoadedSuite {
  const packageFolder = resolve(folder, '../..');
  const manifest = join(folder, 'manifest.yml');
  const entryId = settingIn(manifest, 'elasticsearch.ingest_pipeline.name') ?? 'default';
  const pipelines = pipelineFilesIn(join(folder, PIPELINE_FOLDER)).flatMap(readPipelines).map(asSentByElasticPackage);
  const entry = pipelines.find(({ id }) => id === entryId);
  if (entry === undefined)
    throw new Problem(`${shownPath(join(folder, PIPELINE_FOLDER))} has no pipeline [${entryId}]`);
  const reroutes = reroutesIn(join(folder, 'routing_rules.yml'));
  if (reroutes.length > 0) entry.definition.processors = [entry.definition.processors ?? [], reroutes].flat();
  return {
    entry,
    pipelines,
    index: `${settingIn(manifest, 'type') ?? 'logs'}-${basename(packageFolder)}.${basename(folder)}-default`,
    skip: skipReason(settingIn(join(packageFolder, '_dev', 'test', 'config.yml'), 'pipeline.skip')),
  };
}

/** It turns YAML into JSON through Go's maps, which sorts the keys. A script that loops over its `params` can tell. */
function asSentByElasticPackage(file: PipelineFile): PipelineFile {
  return file.path.endsWith('.json') ? file : { ...file, definition: withSortedKeys(file.definition) as JavaMap };
}

/** Fleet appends a `reroute` processor for each routing rule. */
function reroutesIn(path: string): JavaMap[] {
  const mapsIn = (value: Value | undefined) => (Array.isArray(value) ? value.filter(isMap) : []);
  return mapsIn(existsSync(path) ? readValueFile(path) : null).flatMap(({ source_dataset, rules }) =>
    mapsIn(rules).map((rule) => ({
      reroute: { tag: source_dataset, if: rule.if, dataset: rule.target_dataset, namespace: rule.namespace },
    })),
  );
}

function readEvents(path: string): InputRecord[] {
  const file = readSourceFile(path);
  const { value, offsetOf } = parsing(file, (text) => readLocatedJson(text, { allowDuplicateKeys: true }));
  if (!isMap(value) || !Array.isArray(value.events)) throw new Problem(`${shownPath(path)} has no [events] list`);
  return value.events.map((event, index) => {
    const { line } = positionAt(file.text, offsetOf(['events', index]));
    return { path, line, format: 'json', text: writeJson(event) };
  });
}
