/** The fields of `ctx` that describe the write instead of the document. */
import { illegalArgument } from '../java/exception.js';
import { BoxedLong, isNumber, toDouble } from '../java/numbers.js';
import { classNameOf, stringOf } from '../java/objects.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';

export interface Metadata {
  _index?: Value;
  _id?: Value;
  _routing?: Value;
  _version?: Value;
  _version_type?: Value;
  _if_seq_no?: Value;
  _if_primary_term?: Value;
  _dynamic_templates?: Value;
  _type?: Value;
}

const TEXT = { javaClass: 'java.lang.String', fits: (value: Value) => typeof value === 'string' };
const NUMBER = { javaClass: 'java.lang.Number', fits: isNumber };
const KINDS = new Map<string, { javaClass: string; fits(value: Value): boolean }>([
  ['_index', TEXT],
  ['_id', TEXT],
  ['_routing', TEXT],
  ['_version', NUMBER],
  ['_version_type', TEXT],
  ['_if_seq_no', NUMBER],
  ['_if_primary_term', NUMBER],
  ['_dynamic_templates', { javaClass: 'java.util.Map', fits: isMap }],
  ['_type', TEXT],
]);
const VERSION_TYPES = ['internal', 'external', 'external_gt', 'external_gte'];

export const METADATA_KEYS = [...KINDS.keys()] as (keyof Metadata)[];

export function isMetadataKey(key: string): boolean {
  return key[0] === '_' && KINDS.has(key);
}

/** Throws when `key` is metadata and may not take this value; `undefined` stands for its removal. */
export function checkMetadata(key: string, value: Value | undefined): void {
  const kind = KINDS.get(key);
  if (kind === undefined) return;
  if (value === undefined || value === null) {
    if (key === '_version') throw illegalArgument(`_version cannot be ${value === null ? 'null' : 'removed'}`);
    return;
  }
  if (!kind.fits(value)) {
    throw illegalArgument(
      `${key} [${stringOf(value)}] is wrong type, expected assignable to [${kind.javaClass}], not [${classNameOf(value)}]`,
    );
  }
  if (isNumber(value) && !Number.isInteger(toDouble(value))) {
    throw illegalArgument(
      `${key} may only be set to an int or a long but was [${stringOf(value)}] with type [${classNameOf(value)}]`,
    );
  }
  if (key === '_version_type' && !VERSION_TYPES.includes(value as string)) {
    throw illegalArgument(
      `_version_type must be a null or one of [internal, external, external_gte] but was [${value}] with type [java.lang.String]`,
    );
  }
}

/** For code that writes to `ctx` directly, as scripts do. */
export function checkAllMetadata(ctx: JavaMap): void {
  const { _index, _id, _routing } = ctx;
  if (typeof _index !== 'string') checkMetadata('_index', _index);
  if (_id !== null) checkMetadata('_id', _id);
  if (_routing !== undefined) checkMetadata('_routing', _routing);
  if (ctx._version !== ANY_VERSION && ctx._version !== ONLY_IF_ABSENT) checkMetadata('_version', ctx._version);
  if (ctx._version_type !== 'internal') checkMetadata('_version_type', ctx._version_type);
}

export const ANY_VERSION = new BoxedLong(-3);
/** The version that a pipeline sees in a `create`. */
export const ONLY_IF_ABSENT = new BoxedLong(-4);
