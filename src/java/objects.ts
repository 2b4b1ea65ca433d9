/** The methods of java.lang.Object, for any value. */
import { hasOnlyIdentity, kindOf, listClassOf, markMap } from './collections/marks.js';
import { doubleHashCode, longHashCode, stringHashCode } from './hash.js';
import { getKey, keyNamed, keysOf, orderedKeys, putKey, sizeOf } from './maps.js';
import { doubleToString } from './number-text.js';
import { isMap, type JavaMap, JavaObject, type Value } from './values.js';

const LAMBDA_CLASS = 'org.elasticsearch.painless.PainlessScript$Script$$Lambda';

export function classNameOf(value: NonNullable<Value>): string {
  if (typeof value === 'string') return 'java.lang.String';
  if (typeof value === 'boolean') return 'java.lang.Boolean';
  if (typeof value === 'number') {
    if ((value | 0) === value) return 'java.lang.Integer';
    return Number.isInteger(value) ? 'java.lang.Long' : 'java.lang.Double';
  }
  if (Array.isArray(value)) return listClassOf(value);
  if (typeof value === 'function') return LAMBDA_CLASS;
  return value instanceof JavaObject ? value.className : (kindOf(value)?.className ?? 'java.util.HashMap');
}

/** `String.valueOf`. */
export function stringOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : doubleToString(value);
  if (value !== null && hasOnlyIdentity(value)) return `${classNameOf(value)}@0`;
  if (Array.isArray(value))
    return `[${value.map((item) => (item === value ? '(this Collection)' : stringOf(item))).join(', ')}]`;
  // A script's lambda is a function, whose own text would be generated source.
  if (typeof value === 'function') return LAMBDA_CLASS;
  if (!isMap(value)) return value === null ? 'null' : value.toString();
  const entries = orderedKeys(value).map(
    (key) => `${stringOf(keyNamed(value, key))}=${value[key] === value ? '(this Map)' : stringOf(value[key] ?? null)}`,
  );
  return `{${entries.join(', ')}}`;
}

/** `Objects.equals`: an Integer never equals a Long or a Double. */
export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a instanceof JavaObject) return a.equals(b);
  if (b instanceof JavaObject) return b.equals(a);
  if (typeof a !== 'object' || hasOnlyIdentity(a)) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => equals(item, b[index]));
  if (!isMap(a) || !isMap(b)) return false;
  const keys = keysOf(a);
  return (
    keys.length === sizeOf(b) &&
    keys.every((key) => {
      const other = getKey(b, key);
      return other !== undefined && equals(a[key] ?? null, other);
    })
  );
}

export function hashCodeOf(value: Value): number {
  if (value === null) return 0;
  if (typeof value === 'string') return stringHashCode(value);
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  if (typeof value === 'number') {
    if ((value | 0) === value) return value;
    return Number.isInteger(value) ? longHashCode(value) : doubleHashCode(value);
  }
  if (hasOnlyIdentity(value)) return 0;
  if (Array.isArray(value))
    return value.reduce((hash: number, item) => (Math.imul(hash, 31) + hashCodeOf(item)) | 0, 1);
  if (value instanceof JavaObject) return value.hashCode();
  return keysOf(value).reduce(
    (hash, key) => (hash + (hashCodeOf(keyNamed(value, key)) ^ hashCodeOf(value[key] ?? null))) | 0,
    0,
  );
}

export function deepCopy(value: JavaMap): JavaMap;
export function deepCopy(value: Value): Value;
export function deepCopy(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => deepCopy(item));
  if (value instanceof JavaObject) return value.copy();
  const copy: JavaMap = {};
  for (const key in value) {
    const item = value[key];
    if (item !== undefined) putKey(copy, key, deepCopy(item));
  }
  const kind = kindOf(value);
  return kind === undefined ? copy : markMap(copy, kind.copy());
}
