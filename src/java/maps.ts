import { hashMapOrder } from './collections/hash-order.js';
import { kindOf } from './collections/marks.js';
import type { JavaMap, Value } from './values.js';

/** Whether a key needs `getKey` and `putKey` because a map may have a method of that name. */
export function isInheritedKey(key: string): boolean {
  return key in Object.prototype || key === 'toJSON';
}

export function getKey(map: JavaMap, key: string): Value | undefined {
  const value: unknown = map[key];
  // Documents hold no functions, so a function is one of Object.prototype's methods, or a marked map's `toJSON`.
  if (typeof value === 'function' || (key === '__proto__' && !Object.hasOwn(map, key))) return undefined;
  return value as Value | undefined;
}

export function putKey(map: JavaMap, key: string, value: Value): void {
  if (key === '__proto__' || key === 'toJSON') {
    Object.defineProperty(map, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    map[key] = value;
  }
}

/** Leaves `undefined` behind, which JSON omits: `delete` would turn the object into a slow dictionary. */
export function removeKey(map: JavaMap, key: string): Value | undefined {
  const value = getKey(map, key);
  if (value !== undefined) map[key] = undefined;
  return value;
}

/** The keys in no promised order. Use `orderedKeys` where the order can show in a result. */
export function keysOf(map: JavaMap): string[] {
  const keys: string[] = [];
  for (const key in map) if (map[key] !== undefined) keys.push(key);
  return keys;
}

export function sizeOf(map: JavaMap): number {
  let size = 0;
  for (const key in map) if (map[key] !== undefined) size++;
  return size;
}

export function isEmptyMap(map: JavaMap): boolean {
  for (const key in map) if (map[key] !== undefined) return false;
  return true;
}

/** The keys in the order that Java walks them. */
export function orderedKeys(map: JavaMap): string[] {
  const keys: string[] = [];
  for (const key of walkingOrder(map)) if (map[key] !== undefined) keys.push(key);
  return keys;
}

/** As `orderedKeys` without the copy: removed keys may be among them. They count, since a HashMap never shrinks. */
export function walkingOrder(map: JavaMap): readonly string[] {
  return map === specialOrder.map ? specialOrder.of(map) : (kindOf(map)?.order(map) ?? hashMapOrder(map));
}

/** One plain map may have another order for a while. It is for a script's `ctx`, which a mark would slow down. */
export const specialOrder: { map: JavaMap | undefined; of(map: JavaMap): readonly string[] } = {
  map: undefined,
  of: hashMapOrder,
};

/** The key that a property stands for: its own name, unless a script has put a key that is no string. */
export function keyNamed(map: JavaMap, name: string): Value {
  const kind = kindOf(map);
  return kind === undefined ? name : kind.keyOf(name);
}
