import { causeOf } from '#src/engine/failure.js';
import { simulate } from '#src/engine/simulate.js';
import { errorObject } from '#src/java/error-object.js';
import { JavaException } from '#src/java/exception.js';
import { parseJson } from '#src/java/json-parse.js';
import { writeJson } from '#src/java/json-write.js';
import { createEngine } from '#src/processors/index.js';

/** JSON text is taken as it is, so that a test can write `1.0` or a long. */
export const asValue = (json) => parseJson(typeof json === 'string' ? json : writeJson(json));
const plain = (value) => JSON.parse(writeJson(value));

/** `files` maps names to text or bytes; `pipelines` and `scripts` map ids to definitions. */
export function engineWith({ pipelines = {}, scripts = {}, files = {}, resources = {}, limits } = {}) {
  const definitions = new Map(Object.entries(pipelines).map(([id, definition]) => [id, asValue(definition)]));
  const contents = new Map(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
  const own = {
    pipeline: (id) => definitions.get(id),
    script: (id) => scripts[id],
    file: (_folder, name) => ({ bytes: () => contents.get(name) }),
  };
  return createEngine({ ...own, ...resources }, limits);
}

/**
 * Runs a list of processors, or a whole definition, on one source. Gives `{ refused }`, `{ error }`, or
 * `{ source, json, metadata, sources }`, where `source` is null for a dropped document and `json` is its exact text.
 */
export function run(pipeline, source = {}, { index = 'test', id, ...surroundings } = {}) {
  const engine = engineWith(surroundings);
  let compiled;
  try {
    compiled = engine.compile('test', asValue(Array.isArray(pipeline) ? { processors: pipeline } : pipeline));
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw thrown;
    return { refused: plain(errorObject(thrown)) };
  }
  const [{ documents, failure }] = simulate(engine, compiled, [
    { source: asValue(source), metadata: { _index: index, _id: id } },
  ]);
  if (failure) return { error: plain(errorObject(causeOf(failure))) };
  const allMetadata = documents.map((document) => plain(document.takeMetadata()));
  const sources = documents.map(({ ctx }) => plain(ctx));
  return {
    source: sources[0] ?? null,
    json: documents[0] && writeJson(documents[0].ctx),
    metadata: allMetadata[0],
    sources,
    allMetadata,
  };
}
