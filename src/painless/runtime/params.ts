/**
 * One `params` serves every document, so a run gets its own copy of each list or map that it could change or keep.
 * It is copied when first needed, as `params` often holds large tables of which a document uses one row.
 */
import { putKey } from '../../java/maps.js';
import { deepCopy } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';

/** The lists and maps of every script's `params`. */
const shared = new WeakSet<object>();
/** Those of the present run, by their original. */
let copies: Map<Value, Value> | undefined;

/** As in Elasticsearch, a script cannot change `params` itself, but can change the lists and maps inside it. */
export function scriptParams(written: JavaMap): JavaMap {
  const params = Object.freeze(deepCopy(written));
  noteShared(params);
  return params;
}

function noteShared(value: Value | undefined): void {
  if (!Array.isArray(value) && !isMap(value)) return;
  shared.add(value);
  for (const item of Object.values(value)) noteShared(item);
}

export function forgetCopies(): void {
  copies = undefined;
}

/** For a value that is only read: this run's copy, if it has one. */
export function asChanged(value: Value): Value {
  return copies === undefined || typeof value !== 'object' ? value : (copies.get(value) ?? value);
}

/** For a value that may be changed or kept. Anything that is no part of `params` stays as it is. */
export function ownCopy(value: Value): Value {
  if (typeof value !== 'object' || value === null || !shared.has(value)) return value;
  copies ??= new Map();
  let copy = copies.get(value);
  if (copy === undefined) {
    copy = Array.isArray(value) ? value.map(ownCopy) : copyMap(value as JavaMap);
    copies.set(value, copy);
  }
  return copy;
}

function copyMap(map: JavaMap): JavaMap {
  const copy = { ...map };
  for (const key in map) {
    const item = map[key];
    if (typeof item === 'object') putKey(copy, key, ownCopy(item));
  }
  return Object.isFrozen(map) ? Object.freeze(copy) : copy;
}
