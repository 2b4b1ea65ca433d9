/** Headrace as a library: compile an ingest pipeline, and run documents through it. */

import { locationOf } from './engine/compile-processor.js';
import type { IngestDocument } from './engine/document.js';
import { causeOf, ProcessorFailure } from './engine/failure.js';
import { simulate } from './engine/simulate.js';
import { errorType } from './java/error-object.js';
import { JavaException } from './java/exception.js';
import { parseJson } from './java/json-parse.js';
import { writeJson } from './java/json-write.js';
import { isMap, type JavaMap } from './java/values.js';
import { fromPlain, type PlainObject, toPlain } from './library/plain-values.js';
import { createEngine } from './processors/index.js';
import { openFolders } from './registry/folders.js';
import { parsePipelineText } from './registry/pipeline-text.js';

export type { PlainObject, PlainValue } from './library/plain-values.js';

/** An object, or the text of a pipeline file: JSON, YAML or a request from Kibana's console. */
export type PipelineDefinition = object | string;

/** An object, or its JSON text, in which `1.0` stays a Double. */
export type Source = object | string;

export interface CompileOptions {
  /** What `_ingest.pipeline` and messages call it. */
  id?: string;
  /** What `pipeline` processors may call, by id. */
  pipelines?: Record<string, PipelineDefinition>;
  /** The Painless source of stored scripts, by id. */
  scripts?: Record<string, string>;
  /** Where GeoIP databases, script files and lookup tables are. */
  folders?: { geoip?: string; scripts?: string; files?: string };
  /** How long one processor may take on one document. */
  timeLimitMillis?: number;
}

export interface DocumentMetadata {
  index?: string;
  id?: string;
  routing?: string;
}

export interface FinishedDocument extends DocumentMetadata {
  source: PlainObject;
  /** The source as it would be sent to a cluster, in which `1.0` is still `1.0`. */
  json: string;
}

export interface CompiledPipeline {
  /** Gives one document, none if it was dropped, or several if it fanned out. Throws a PipelineError if it failed. */
  run(source: Source, metadata?: DocumentMetadata): FinishedDocument[];
  /** As `run` for each source, with its error in place of a throw. Faster, as one timer covers them all. */
  runAll(sources: Iterable<Source>, metadata?: DocumentMetadata): (FinishedDocument[] | PipelineError)[];
}

/** A definition that is refused, or a document that failed. The message is Elasticsearch's `reason`. */
export class PipelineError extends Error {
  override readonly name = 'PipelineError';

  constructor(
    message: string,
    /** As Elasticsearch names it, such as `illegal_argument_exception`. */
    readonly type: string,
    /** The pipeline to blame, and the path in its definition, such as `['processors', 2]`. */
    readonly place?: { pipeline: string; path: readonly (string | number)[] },
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Throws a PipelineError for a definition that Elasticsearch would refuse to store. The definition is left as it is. */
export function compilePipeline(definition: PipelineDefinition, options: CompileOptions = {}): CompiledPipeline {
  const { id = 'pipeline', pipelines = {}, scripts = {}, folders = {}, timeLimitMillis } = options;
  const definitions = new Map<string, JavaMap>();
  const storedScripts = new Map(Object.entries(scripts).map(([name, source]) => [name, { lang: 'painless', source }]));
  const engine = createEngine(
    {
      pipeline: (name) => definitions.get(name),
      script: (name) => storedScripts.get(name),
      file: openFolders(folders),
      warn: (message) => process.emitWarning(message),
    },
    timeLimitMillis === undefined ? {} : { stepMillis: timeLimitMillis },
  );
  const store = (name: string, written: PipelineDefinition) => {
    try {
      const map = typeof written === 'string' ? parsePipelineText(written, '').definition : mapOf(written);
      definitions.set(name, map);
      return engine.compile(name, map);
    } catch (thrown) {
      throw thrown instanceof JavaException ? errorOf(thrown, { pipeline: name, path: locationOf(thrown) }) : thrown;
    }
  };
  for (const [name, written] of Object.entries(pipelines)) store(name, written);
  const pipeline = store(id, definition);

  const runAll: CompiledPipeline['runAll'] = (sources, { index = '_index', id: _id, routing } = {}) => {
    const metadata = { _index: index, _id, _routing: routing };
    const read = Array.from(sources, readSource);
    const inputs = read.filter(isMap).map((source) => ({ source, metadata }));
    const simulations = simulate(engine, pipeline, inputs);
    let next = 0;
    return read.map((source) => {
      if (source instanceof JavaException) return errorOf(source);
      const { documents, failure } = simulations[next++];
      return failure === undefined ? documents.map(finish) : failureOf(failure);
    });
  };
  const run: CompiledPipeline['run'] = (source, metadata) => {
    const [result] = runAll([source], metadata);
    if (result instanceof PipelineError) throw result;
    return result;
  };
  return { run, runAll };
}

function mapOf(written: Source): JavaMap {
  const value = typeof written === 'string' ? parseJson(written) : fromPlain(written);
  if (isMap(value)) return value;
  throw new TypeError('a pipeline or a source must be an object');
}

function readSource(source: Source): JavaMap | JavaException {
  try {
    return mapOf(source);
  } catch (thrown) {
    if (thrown instanceof JavaException) return thrown;
    throw thrown;
  }
}

function finish(document: IngestDocument): FinishedDocument {
  const { _index, _id, _routing } = document.takeMetadata();
  const [index, id, routing] = [_index, _id, _routing].map((value) => (typeof value === 'string' ? value : undefined));
  return { source: toPlain(document.ctx) as PlainObject, json: writeJson(document.ctx), index, id, routing };
}

function failureOf(failure: JavaException): PipelineError {
  if (!(failure instanceof ProcessorFailure)) return errorOf(failure);
  return errorOf(causeOf(failure), { pipeline: failure.pipeline ?? '', path: failure.processor.location });
}

function errorOf(exception: JavaException, place?: PipelineError['place']): PipelineError {
  const options = exception.cause && { cause: errorOf(exception.cause) };
  return new PipelineError(exception.message ?? exception.className, errorType(exception), place, options);
}
