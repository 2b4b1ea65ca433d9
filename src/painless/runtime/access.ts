/** Fields, items and iteration. Generated code handles plain maps inline, and comes here for the rest. */

import { JavaArray } from '../../java/arrays.js';
import { mapGet, mapPut } from '../../java/collections/any-key.js';
import { JavaCollection } from '../../java/collections/collection.js';
import { arrayIndexOutOfBounds, checkIndex, negativeArraySize } from '../../java/collections/errors.js';
import { iteratorOf } from '../../java/collections/iterate.js';
import { checkItemCount } from '../../java/collections/size-limit.js';
import { illegalArgument } from '../../java/exception.js';
import { isInt, type Long } from '../../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { findGetter, findSetter } from '../classes.js';
import { BOOLEAN, DEF, INT, ITERABLE, isPrimitive, type Type } from '../types/type.js';
import { converterTo, instanceTest, runtimeTypeOf } from './casts.js';
import { CallSite, dynamicCallSite, type Invoker, invokerOf, leftOutNote, nullDef } from './dispatch.js';
import { box } from './primitives.js';

const toIndex = converterTo(INT, 'linked') as (value: Value) => number;
const listSetter = dynamicCallSite('set', [INT, DEF]);

export function getterSite(name: string): CallSite<Invoker> {
  return new CallSite(name, (type): Invoker => {
    if (type.item && name === 'length') return (array) => (array as JavaArray).items.length;
    const getter = findGetter(type, name);
    if (getter !== undefined) return invokerOf(getter);
    return (receiver) => {
      const key = shortcutKey(receiver, name);
      if (key !== undefined) return loadItem(receiver, key);
      throw illegalArgument(`dynamic getter [${type.name}, ${name}] not found${leftOutNote(type, name)}`);
    };
  });
}

export function setterSite(name: string): CallSite<Invoker> {
  return new CallSite(name, (type): Invoker => {
    const setter = findSetter(type, name);
    if (setter !== undefined) return invokerOf(setter);
    return (receiver, value) => {
      const key = shortcutKey(receiver, name);
      if (key !== undefined) return storeItem(receiver, key, value);
      throw illegalArgument(`dynamic setter [${type.name}, ${name}] not found`);
    };
  });
}

/** `map.key` stands for `map['key']`, and `list.0` for `list[0]`. */
function shortcutKey(receiver: Value, name: string): string | number | undefined {
  if (isMap(receiver)) return name;
  if (!Array.isArray(receiver)) return undefined;
  if (!/^\d{1,9}$/.test(name)) throw illegalArgument(`Illegal list shortcut value [${name}].`);
  return Number(name);
}

/** A negative index counts from the end. */
function listPosition(list: Value[], index: number): number {
  return checkIndex(index < 0 ? index + list.length : index, list.length);
}

export function arrayPosition({ items }: JavaArray, index: number): number {
  return checkIndex(index < 0 ? index + items.length : index, items.length, arrayIndexOutOfBounds);
}

function asArray(receiver: Value): { array: JavaArray; itemType: Type } {
  if (receiver === null) throw nullDef('normalizeIndex');
  const { name, item } = runtimeTypeOf(receiver);
  if (item !== undefined) return { array: receiver as JavaArray, itemType: item };
  throw illegalArgument(`Attempting to address a non-array-like type [${name}] as an array.`);
}

export function loadItem(receiver: Value, key: Value): Value {
  if (Array.isArray(receiver)) return receiver[listPosition(receiver, isInt(key) ? key : toIndex(key))];
  if (isMap(receiver)) return mapGet(receiver, key) ?? null;
  if (receiver instanceof JavaArray && typeof key === 'number' && typeof receiver.items[key] === 'string')
    return receiver.items[key];
  const { array, itemType } = asArray(receiver);
  return box(array.items[arrayPosition(array, toIndex(key))], itemType);
}

export function storeItem(receiver: Value, key: Value, value: Value): Value {
  if (isMap(receiver)) {
    mapPut(receiver, key, value);
  } else if (Array.isArray(receiver)) {
    listSetter.on(receiver)(receiver, listPosition(receiver, toIndex(key)), value);
  } else {
    const { array, itemType } = asArray(receiver);
    array.items[arrayPosition(array, toIndex(key))] = converterTo(itemType, 'linked')(value) as Value | Long;
  }
  return value;
}

export function mapOf(...keysAndValues: Value[]): JavaMap {
  const map: JavaMap = {};
  for (let index = 0; index < keysAndValues.length; index += 2)
    mapPut(map, keysAndValues[index], keysAndValues[index + 1]);
  return map;
}

export function defaultValueOf(type: Type): false | 0 | null {
  return type === BOOLEAN ? false : isPrimitive(type) ? 0 : null;
}

export function newArray(type: Type, sizes: readonly number[]): JavaArray {
  const negative = sizes.find((size) => size < 0);
  if (negative !== undefined) throw negativeArraySize(String(negative));
  checkItemCount(sizes.reduce((count, size) => count * Math.max(size, 1), 1));
  const [length, ...inner] = sizes;
  const item = type.item as Type;
  const items = Array.from({ length }, () => (inner.length > 0 ? newArray(item, inner) : defaultValueOf(item)));
  return new JavaArray(item.className, items);
}

export function dynamicIterator(value: Value): { hasNext(): boolean; next(): Value } {
  if (value instanceof JavaArray) return iteratorOf(value.boxedItems());
  if (Array.isArray(value) || value instanceof JavaCollection || instanceTest(ITERABLE)(value))
    return iteratorOf(value);
  throw value === null ? nullDef('iterator') : illegalArgument(`Cannot iterate over [${runtimeTypeOf(value).name}]`);
}
