/** Shorthands for testing one processor on the field `f`. A value that is a `raw` is JSON text, such as `1.0`. */
import assert from 'node:assert/strict';
import { IngestDocument } from '#src/engine/document.js';
import { causeOf } from '#src/engine/failure.js';
import { writeJson } from '#src/java/json-write.js';
import { asValue, engineWith, run } from './pipelines.js';

export const raw = (json) => ({ raw: json });

export function apply(name, options, value, surroundings) {
  return run([{ [name]: { field: 'f', ...options } }], value?.raw ? `{"f":${value.raw}}` : { f: value }, surroundings);
}

/** The field `target` of the result, which must be no failure. */
export function resultOf(name, options, value, target = 'f', surroundings = undefined) {
  const { source, error, refused } = apply(name, options, value, surroundings);
  assert.equal(error ?? refused, undefined);
  return source[target];
}

export const failureOf = (...inputs) => apply(...inputs).error?.reason;

export const refusalOf = (name, options, surroundings) => apply(name, options, null, surroundings).refused?.reason;

/** A file that a test can edit or remove, with the warnings that follow. */
export function editableFile(content) {
  const warnings = [];
  let bytes;
  const edit = (next) => {
    bytes = next === undefined ? undefined : Buffer.from(next);
  };
  const file = { bytes: () => bytes };
  edit(content);
  return { edit, warnings, resources: { file: () => file, warn: (message) => warnings.push(message) } };
}

/** Compiles once, so that a test can change the resources between documents. */
export function compiled(processor, resources) {
  const engine = engineWith({ resources });
  const pipeline = engine.compile('test', asValue({ processors: [processor] }));
  return (source) => {
    const document = IngestDocument.of(asValue(source), {});
    const failure = engine.run(pipeline, document);
    document.takeMetadata();
    return failure ? causeOf(failure).message : JSON.parse(writeJson(document.ctx));
  };
}
