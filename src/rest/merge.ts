import { getKey, putKey } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';
import { entriesOf } from './bodies.js';

/** Objects merge; anything else is replaced. Neither argument is changed. */
export function mergeDeeply(base: JavaMap, changes: JavaMap): JavaMap {
  const merged = { ...base };
  for (const [key, value] of entriesOf(changes)) {
    const present = getKey(merged, key);
    putKey(merged, key, isMap(present) && isMap(value) ? mergeDeeply(present, value) : value);
  }
  return merged;
}
