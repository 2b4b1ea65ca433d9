/** The methods of `java.util.Collection`, for lists and other collections alike. */
import { unsupportedOperation } from '../exception.js';
import { equals } from '../objects.js';
import type { Value } from '../values.js';
import { type Collection, itemsOf, type Predicate } from './collection.js';
import { checkModifiable, concurrentModification } from './errors.js';
import { FIXED_SIZE_LIST, listMarkOf } from './marks.js';
import { checkItemCount } from './size-limit.js';

export function indexOf(list: readonly Value[], item: Value): number {
  if (typeof item === 'string') return list.indexOf(item);
  for (let index = 0; index < list.length; index++) if (equals(item, list[index])) return index;
  return -1;
}

export function lastIndexOf(list: readonly Value[], item: Value): number {
  return list.findLastIndex((other) => equals(item, other));
}

export function contains(collection: Collection, item: Value): boolean {
  return Array.isArray(collection) ? indexOf(collection, item) >= 0 : collection.contains(item);
}

export function add(collection: Collection, item: Value): boolean {
  if (!Array.isArray(collection)) return collection.add(item);
  checkItemCount(collection.push(item));
  return true;
}

export function addAll(collection: Collection, source: Collection): boolean {
  const items = itemsOf(source);
  let changed = false;
  // The length is read once, since a list may be added to itself.
  for (let index = 0, { length } = items; index < length; index++) changed = add(collection, items[index]) || changed;
  return changed;
}

/** Removes the item at an index that a search gave, if it gave one. */
export function removeFound(list: Value[], index: number): boolean {
  if (index >= 0) list.splice(index, 1);
  return index >= 0;
}

export function removeIf(collection: Collection, test: Predicate): boolean {
  if (!Array.isArray(collection)) return collection.removeIf(test);
  checkModifiable(listMarkOf(collection));
  const { length } = collection;
  // Java tests every item before it removes any, so a test that throws leaves the list whole.
  let doomed: number[] | undefined;
  for (let index = 0; index < length; index++) {
    if (test(collection[index])) {
      doomed ??= [];
      doomed.push(index);
    }
    if (collection.length !== length) throw concurrentModification(null);
  }
  if (doomed === undefined) return false;
  if (listMarkOf(collection) === FIXED_SIZE_LIST) throw unsupportedOperation('remove');
  let kept = doomed[0];
  for (let index = kept, next = 0; index < length; index++) {
    if (index === doomed[next]) next++;
    else collection[kept++] = collection[index];
  }
  collection.length = kept;
  return true;
}

/** Overwrites a list's items with as many others. */
export function overwrite(list: Value[], items: readonly Value[]): void {
  items.forEach((item, index) => {
    list[index] = item;
  });
}
