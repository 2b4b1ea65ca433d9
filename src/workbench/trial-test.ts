/** "Save as test": the playground's pipeline and samples as a folder that `headrace test` passes. */

import { isDeepStrictEqual } from 'node:util';
import { Engine } from '../engine/engine.js';
import type { Pipeline } from '../engine/pipeline.js';
import type { Folder } from '../engine/resources.js';
import { simulate } from '../engine/simulate.js';
import { asJavaException, illegalArgument } from '../java/exception.js';
import { parseJson } from '../java/json-parse.js';
import { writeJson } from '../java/json-write.js';
import { putKey } from '../java/maps.js';
import { withClockAhead } from '../java/time/clock.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { findTemplateSyntax } from '../registry/template-syntax.js';
import { expectedText, failureEntry, sourcesEntry } from './expected-file.js';
import { differences } from './explain/differences.js';
import { type InputRecord, parseRecord } from './records/records.js';
import { compileTyped, cutSamples } from './trial-input.js';
import type { SavedTest, TrialRequest } from './trial-types.js';

/** `headrace test` names a pipeline after its file. */
const ENTRY_NAME = 'pipeline';
const RUNNING_MILLIS = 10_000;
/** 400 days, an hour, a minute, a second and a bit: every part of a date differs, also a year that the text leaves out. */
const LATER_MILLIS = ((400 * 24 + 1) * 3600 + 61) * 1000 + 123;
/** A file with one of these is not read back as the same lines. */
const UNFIT_FOR_LOG_FILE = /[\0\r\uFEFF\p{Cs}]/u;

/** Throws a JavaException for work of which no passing test can be made. */
export function testFilesOf(server: Engine, request: TrialRequest): SavedTest {
  // `headrace test` would fill it in, and so get other results than the server does.
  const unfilled = findTemplateSyntax(request.pipeline);
  if (unfilled !== undefined) throw illegalArgument(unfilled.reason);
  const needs = new Needs(server);
  const typed = compileTyped(needs.engine, request.pipeline, (named) => named ?? ENTRY_NAME);
  if (typed.fault !== undefined)
    throw illegalArgument(`line ${typed.fault.line} of the pipeline: ${typed.fault.reason}`);
  const { records } = cutSamples(needs.engine, typed.pipeline, request);
  if (records.length === 0) throw illegalArgument('a test needs samples');
  const run = () => entriesOf(needs.engine, typed.pipeline, records, request.index);
  const entries = run();
  const changing = changingFields(entries, withClockAhead(LATER_MILLIS, run), records);
  needs.requireAtHand();

  const asLog = cutSamples(needs.engine, typed.pipeline, { ...request, format: 'lines' }).records;
  const isLog = isDeepStrictEqual(records, asLog) && !UNFIT_FOR_LOG_FILE.test(request.samples);
  const config = [
    isLog && request.multiline && `multiline:\n  first_line_pattern: ${quoted(request.multiline)}\n`,
    request.index && `index: ${quoted(request.index)}\n`,
    changing.length > 0 && `dynamic_fields:\n${changing.map((path) => `  ${quoted(path)}: ""\n`).join('')}`,
  ].filter(Boolean);
  const files = {
    [`${ENTRY_NAME}.${extensionOf(request.pipeline)}`]: request.pipeline,
    ...(needs.hasPipelines && { 'called-pipelines.json': `${writeJson(needs.pipelines, 2)}\n` }),
    ...(isLog ? { 'samples.log': request.samples } : { 'samples.ndjson': records.map(jsonLineOf).join('') }),
    ...(config.length > 0 && { 'samples.config.yml': config.join('') }),
    'samples.expected.json': expectedText(entries),
  };
  const failures = entries.filter((entry) => isMap(entry) && entry._error !== undefined).length;
  const notes = [
    ...needs.notes(),
    ...(failures > 0 ? [`${failures} of the ${entries.length} samples fail now, so the test expects them to.`] : []),
    ...(changing.length > 0
      ? [`Not compared, as they change with the clock or by chance: ${changing.join(', ')}.`]
      : []),
  ];
  return { files, notes };
}

/** An engine that notes what the pipeline takes from the server, since the test will run without one. */
class Needs {
  readonly engine: Engine;
  readonly pipelines: JavaMap = {};
  hasPipelines = false;
  private readonly files = new Map<string, Folder>();
  private readonly serverOnly = new Set<string>();

  constructor({ language, resources, limits }: Engine) {
    const noting = <Found>(found: Found | undefined, note: (found: Found) => unknown) => {
      if (found !== undefined) note(found);
      return found;
    };
    this.engine = new Engine(
      language,
      {
        pipeline: (id) =>
          noting(resources.pipeline(id), (definition) => {
            putKey(this.pipelines, id, definition);
            this.hasPipelines = true;
          }),
        script: (id) => noting(resources.script(id), () => this.serverOnly.add(`the stored script [${id}]`)),
        enrichTable: (name) =>
          noting(resources.enrichTable(name), () => this.serverOnly.add(`the enrich policy [${name}]`)),
        file: (folder, name) => {
          const file = resources.file(folder, name);
          noting(file.bytes(), () => this.files.set(name, folder));
          return file;
        },
      },
      limits,
    );
  }

  requireAtHand(): void {
    if (this.serverOnly.size === 0) return;
    throw illegalArgument(`a test runs without a server, but the pipeline needs ${[...this.serverOnly].join(' and ')}`);
  }

  notes(): string[] {
    return Array.from(
      this.files,
      ([name, folder]) =>
        `The test needs the server's file ${name}: add --${folder} and the folder that holds it to the command.`,
    );
  }
}

function entriesOf(engine: Engine, pipeline: Pipeline, records: InputRecord[], index: string | undefined): Value[] {
  const deadline = performance.now() + RUNNING_MILLIS;
  return records.map((record) => {
    if (performance.now() > deadline) throw illegalArgument('the samples take too long to run; keep fewer for a test');
    const [{ documents, failure }] = simulate(engine, pipeline, [inputOf(record, index)]);
    if (failure !== undefined) return failureEntry(failure);
    for (const document of documents) document.takeMetadata();
    return sourcesEntry(documents.map(({ ctx }) => parseJson(writeJson(ctx))));
  });
}

function inputOf(record: InputRecord, index?: string) {
  try {
    return parseRecord(record, index);
  } catch (thrown) {
    throw illegalArgument(`line ${record.line} of the samples: ${asJavaException(thrown).message}`);
  }
}

/** As `dynamic_fields` names them: a list counts as a whole. */
function changingFields(entries: Value[], laterEntries: Value[], records: InputRecord[]): string[] {
  const paths = entries.flatMap((entry, index) => {
    const [sources, laterSources] = [entry, laterEntries[index]].map((each) => [each].flat().filter(isMap));
    const found = sources.flatMap((source, position) => differences(source, laterSources[position]));
    if (
      sources.length !== laterSources.length ||
      [...sources, ...laterSources].some((source) => found.length > 0 && source._error)
    ) {
      throw illegalArgument(
        `what becomes of the sample on line ${records[index].line} changes with the clock or by chance`,
      );
    }
    return found.map(({ path }) => path.replace(/\[\d+\].*/, '').replaceAll('"', ''));
  });
  return [...new Set(paths)].sort();
}

/** Only a document that brings metadata needs the wrapping of a search hit. */
function jsonLineOf(record: InputRecord): string {
  const { source, metadata } = inputOf(record);
  const isBare = metadata._index === '_index' && (metadata._id ?? metadata._routing ?? source._source) === undefined;
  return `${writeJson(isBare ? source : { ...metadata, _source: source })}\n`;
}

function extensionOf(pipeline: string): string {
  if (/^(?:PUT|POST) /im.test(pipeline)) return 'console';
  return /^\s*[{[/]/.test(pipeline) ? 'json' : 'yml';
}

/** JSON's strings are YAML's too. */
const quoted = (text: string) => JSON.stringify(text);
