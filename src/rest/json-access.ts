/** Reads into replies whose shape another server decides: what is missing or of another type counts as absent. */
import { getKey } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';

export function valueAt(root: Value | undefined, ...path: string[]): Value | undefined {
  return path.reduce((value, key) => (isMap(value) ? getKey(value, key) : undefined), root);
}

export function mapAt(root: Value | undefined, ...path: string[]): JavaMap {
  const value = valueAt(root, ...path);
  return isMap(value) ? value : {};
}

export function listAt(root: Value | undefined, ...path: string[]): Value[] {
  const value = valueAt(root, ...path);
  return Array.isArray(value) ? value : [];
}

export function textAt(root: Value | undefined, ...path: string[]): string | undefined {
  const value = valueAt(root, ...path);
  return typeof value === 'string' ? value : undefined;
}
