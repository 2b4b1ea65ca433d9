/** Dotted paths as Beats read them: a key that holds the dots wins over nested maps. */

import type { SimulationInput } from '../../engine/simulate.js';
import { getKey, putKey } from '../../java/maps.js';
import { deepCopy } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { type InputRecord, parseRecord } from '../../workbench/records/records.js';

export type Fields = readonly (readonly [path: string, value: Value])[];

/** The map that holds the path's value, or would, and the key there. With `create`, missing maps are made. */
export function slotOf(map: JavaMap, path: string, create = false): [JavaMap, string] {
  const dot = path.indexOf('.');
  if (dot < 0 || getKey(map, path) !== undefined) return [map, path];
  const key = path.slice(0, dot);
  if (create && getKey(map, key) === undefined) putKey(map, key, {});
  const child = getKey(map, key);
  return isMap(child) ? slotOf(child, path.slice(dot + 1), create) : [map, path];
}

export function inputWithFields(record: InputRecord, fields: Fields, index: string | undefined): SimulationInput {
  const input = parseRecord(record, index);
  for (const [path, value] of fields) putKey(...slotOf(input.source, path, true), deepCopy(value));
  return input;
}
