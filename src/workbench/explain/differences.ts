import { writeJson } from '../../java/json-write.js';
import { getKey, keysOf } from '../../java/maps.js';
import { isMap, type Value } from '../../java/values.js';

/** One side is `undefined` for a field that was added or removed. */
export interface Difference {
  path: string;
  before: Value | undefined;
  after: Value | undefined;
}

export type Same = (before: Value, after: Value) => boolean;

/** `1` and `1.0` differ, as they do to a cluster that maps the field. */
export const sameJson: Same = (before, after) => before === after || writeJson(before) === writeJson(after);

/** The fields in which two documents differ, sorted by path. `same` judges the values that hold no others. */
export function differences(before: Value | undefined, after: Value | undefined, same = sameJson): Difference[] {
  const found: Difference[] = [];
  const compare = (path: string, left: Value | undefined, right: Value | undefined) => {
    const [leftMap, rightMap] = [left === undefined ? {} : left, right === undefined ? {} : right];
    if (isMap(leftMap) && isMap(rightMap)) {
      const keys = [...new Set([...keysOf(leftMap), ...keysOf(rightMap)])].sort();
      for (const key of keys) compare(pathTo(path, key), getKey(leftMap, key), getKey(rightMap, key));
      if (keys.length > 0 || (left === undefined) === (right === undefined)) return;
    } else if (Array.isArray(left) && Array.isArray(right) && left.length === right.length) {
      for (const [index, item] of left.entries()) compare(`${path}[${index}]`, item, right[index]);
      return;
    } else if (left !== undefined && right !== undefined && same(left, right)) {
      return;
    }
    found.push({ path, before: left, after: right });
  };
  compare('', before, after);
  return found;
}

/** A key that holds a dot is quoted, or it would read as two. */
function pathTo(parent: string, key: string): string {
  const shown = key === '' || key.includes('.') ? JSON.stringify(key) : key;
  return parent === '' ? shown : `${parent}.${shown}`;
}
