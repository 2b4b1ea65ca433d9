import { getKey, putKey } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';

/** Adds freshly parsed fields to a map. With `merge`, two objects of one name are combined, at any depth. */
export function addFields(target: JavaMap, fields: JavaMap, merge: boolean): void {
  for (const key in fields) {
    const value = fields[key];
    if (value === undefined) continue;
    const present = merge ? getKey(target, key) : undefined;
    if (isMap(present) && isMap(value)) addFields(present, value, merge);
    else putKey(target, key, value);
  }
}
