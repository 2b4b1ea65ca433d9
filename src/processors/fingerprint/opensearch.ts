/** OpenSearch's fingerprint, which hashes the fields' names with their values as text, and names its method. */
import { hash } from 'node:crypto';
import type { Step } from '../../engine/define-processor.js';
import { isMetadataKey } from '../../engine/metadata.js';
import type { ProcessorContext } from '../../engine/processor-context.js';
import { illegalArgument } from '../../java/exception.js';
import { keysOf, orderedKeys } from '../../java/maps.js';
import { stringOf } from '../../java/objects.js';
import { utf8Bytes } from '../../java/strings.js';
import { isMap, type Value } from '../../java/values.js';

const ALGORITHMS = new Map([
  ['MD5@2.16.0', 'md5'],
  ['SHA-1@2.16.0', 'sha1'],
  ['SHA-256@2.16.0', 'sha256'],
  ['SHA3-256@2.16.0', 'sha3-256'],
]);

interface Options {
  fields: string[] | undefined;
  exclude_fields: string[] | undefined;
  hash_method: string | undefined;
  target_field: string;
  ignore_missing: boolean;
}

export function openSearchFingerprint(options: Options, context: ProcessorContext): Step {
  const { fields = [], exclude_fields: excluded = [], hash_method: method = 'SHA-1@2.16.0' } = options;
  for (const [option, names] of Object.entries({ fields, exclude_fields: excluded })) {
    if (names.includes('')) throw context.refusal(option, 'field name cannot be null nor empty');
  }
  if (fields.length > 0 && excluded.length > 0) {
    throw context.refusal('fields', 'either fields or exclude_fields can be set');
  }
  const algorithm = ALGORITHMS.get(method.toUpperCase());
  if (algorithm === undefined) {
    const reason = 'hash method must be MD5@2.16.0, SHA-1@2.16.0, SHA-256@2.16.0 or SHA3-256@2.16.0';
    throw context.refusal('hash_method', reason);
  }
  const toHash = (paths: string[]) => paths.filter((path) => !isMetadataKey(path) && !excluded.includes(path)).sort();
  const named = fields.length > 0 ? toHash([...new Set(fields)]) : undefined;
  const target = context.field(options.target_field);

  return (document) => {
    let text = '';
    for (const path of named ?? toHash(keysOf(document.ctx))) {
      const value = context.dynamicField(path).get(document);
      if (value !== undefined) text += textOf(path, value);
      else if (!options.ignore_missing) return illegalArgument(`field [${path}] doesn't exist`);
    }
    if (text !== '') target.set(document, `${method}:${hash(algorithm, utf8Bytes(`${text}|`), 'base64')}`);
  };
}

function textOf(path: string, value: Value): string {
  return [...new Map(leavesOf(path, value))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, text]) => `|${name}|${text.length}:${text}`)
    .join('');
}

function leavesOf(path: string, value: Value): [path: string, text: string][] {
  if (!isMap(value)) return [[path, stringOf(value)]];
  return orderedKeys(value).flatMap((key) => leavesOf(`${path}.${key}`, value[key] ?? null));
}
