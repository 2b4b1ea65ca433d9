import type { JavaArray } from '../../../java/arrays.js';
import { type Collection, ItemIterator, itemsOf } from '../../../java/collections/collection.js';
import { type Comparator, compareValues } from '../../../java/collections/compare.js';
import { arrayIndexOutOfBounds, checkIndex, found, indexOutOfBounds } from '../../../java/collections/errors.js';
import { ListIterator } from '../../../java/collections/iterate.js';
import { listClassOf, markList } from '../../../java/collections/marks.js';
import { add, addAll, indexOf, lastIndexOf, overwrite, removeFound } from '../../../java/collections/operations.js';
import { checkItemCount } from '../../../java/collections/size-limit.js';
import { subList } from '../../../java/collections/wrappers.js';
import { exceptionOf, illegalArgument } from '../../../java/exception.js';
import { equals, hashCodeOf } from '../../../java/objects.js';
import type { Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { alike, bareClass, hiddenClass, type Members } from '../members.js';
import type { Mapper } from './collection.js';
import { GET_BY_PATH } from './get-by-path.js';

/** A place between items, or at either end. */
function checkPlace(list: Value[], place: number): number {
  if (place < 0 || place > list.length) throw indexOutOfBounds(`Index: ${place}, Size: ${list.length}`);
  return place;
}

function checkItem(list: Value[], index: number): number {
  if (index >= 0 && index < list.length) return index;
  const className = listClassOf(list);
  if (className.endsWith('EmptyList')) throw indexOutOfBounds(`Index: ${index}`);
  if (/(Linked|Singleton|Copies)List$/.test(className)) throw indexOutOfBounds(`Index: ${index}, Size: ${list.length}`);
  if (/(Vector|Stack)$/.test(className)) throw arrayIndexOutOfBounds(`Array index out of range: ${index}`);
  return checkIndex(index, list.length, className.includes('Arrays$') ? arrayIndexOutOfBounds : indexOutOfBounds);
}

const get = (list: Value[], index: number) => list[checkItem(list, index)];
const removeAt = (list: Value[], index: number) => list.splice(checkItem(list, index), 1)[0];

export function setItem(list: Value[], index: number, item: Value): Value {
  const previous = get(list, index);
  list[index] = item;
  return previous;
}

function insert(list: Value[], place: number, item: Value): void {
  checkItemCount(list.length + 1);
  list.splice(checkPlace(list, place), 0, item);
}

export function sortList(list: Value[], comparator: Comparator | null = null): void {
  list.sort(comparator ?? compareValues);
}

export function range(list: Value[], from: number, to: number): Value[] {
  if (from < 0) throw indexOutOfBounds(`fromIndex = ${from}`);
  if (to > list.length) throw indexOutOfBounds(`toIndex = ${to}`);
  if (from > to) throw illegalArgument(`fromIndex(${from}) > toIndex(${to})`);
  return subList(list, from, to);
}

/** The constructors and `clone` of a list class other than ArrayList. */
export function markedListMembers(className: string): Members {
  return {
    ...alike(['new()', 'new(Collection)'], (source: Collection = []) => markList([...itemsOf(source)], className)),
    'def clone()': (self: Value[]) => markList([...self], listClassOf(self)),
  };
}

const emptyStack = exceptionOf('java.util.EmptyStackException');

function top(stack: Value[]): number {
  if (stack.length === 0) throw emptyStack(null);
  return stack.length - 1;
}

export const LIST_CLASSES = [
  defineClass({
    name: 'java.util.List',
    extends: ['Collection'],
    members: {
      ...GET_BY_PATH,
      ...alike(
        ['ListIterator listIterator()', 'ListIterator listIterator(int)'],
        (self: Value[], place = 0) => new ListIterator(self, checkPlace(self, place)),
      ),
      'List subList(int, int)': range,
      'boolean addAll(int, Collection)': (self: Value[], place: number, source: Collection) => {
        const items = [...itemsOf(source)];
        addAll(self, items.concat(self.splice(checkPlace(self, place))));
        return items.length > 0;
      },
      'boolean equals(Object)': equals,
      'def get(int)': get,
      'def remove(int)': removeAt,
      'def set(int, def)': setItem,
      'int getLength()': (self: Value[]) => self.length,
      'int hashCode()': hashCodeOf,
      'int indexOf(def)': indexOf,
      'int lastIndexOf(def)': lastIndexOf,
      'void add(int, def)': insert,
      'void replaceAll(UnaryOperator)': (self: Value[], replace: Mapper) => {
        for (let index = 0, { length } = self; index < length; index++) setItem(self, index, replace(get(self, index)));
      },
      'void sort(Comparator)': sortList,
    },
  }),
  defineClass({
    name: 'java.util.ArrayList',
    extends: ['AbstractList', 'RandomAccess'],
    members: {
      'new()': () => [],
      'new(Collection)': (source: Collection) => itemsOf(source).slice(),
      'def clone()': (self: Value[]) => self.slice(),
      'void trimToSize()': () => {},
    },
  }),
  defineClass({
    name: 'java.util.Vector',
    extends: ['AbstractList', 'RandomAccess'],
    members: {
      ...markedListMembers('java.util.Vector'),
      'Enumeration elements()': (self: Value[]) => new ItemIterator(self),
      'boolean removeElement(def)': (self: Value[], item: Value) => removeFound(self, indexOf(self, item)),
      'def elementAt(int)': get,
      'def firstElement()': (self: Value[]) => found(self[0]),
      'def lastElement()': (self: Value[]) => found(self.at(-1)),
      'int lastIndexOf(def, int)': (self: Value[], item: Value, from: number) =>
        from < 0 ? -1 : lastIndexOf(self.slice(0, checkItem(self, from) + 1), item),
      'void addElement(def)': add,
      'void copyInto(Object[])': (self: Value[], { items }: JavaArray<Value>) => {
        if (self.length > 0) checkIndex(self.length - 1, items.length, arrayIndexOutOfBounds);
        overwrite(items, self);
      },
      'void insertElementAt(def, int)': (self: Value[], item: Value, place: number) => insert(self, place, item),
      'void removeAllElements()': (self: Value[]) => self.splice(0),
      'void removeElementAt(int)': removeAt,
      'void setElementAt(def, int)': (self: Value[], item: Value, index: number) => setItem(self, index, item),
    },
  }),
  defineClass({
    name: 'java.util.Stack',
    extends: ['Vector'],
    members: {
      'new()': () => markList([], 'java.util.Stack'),
      'boolean empty()': (self: Value[]) => self.length === 0,
      'def peek()': (self: Value[]) => self[top(self)],
      'def pop()': (self: Value[]) => removeAt(self, top(self)),
      'def push(def)': (self: Value[], item: Value) => add(self, item) && item,
      'int search(def)': (self: Value[], item: Value) =>
        indexOf(self, item) < 0 ? -1 : self.length - lastIndexOf(self, item),
    },
  }),
  bareClass('java.util.RandomAccess'),
  bareClass('java.util.AbstractList', 'AbstractCollection', 'List'),
  bareClass('java.util.AbstractSequentialList', 'AbstractList'),
  ...[
    'ArrayList$SubList',
    'Arrays$ArrayList',
    'Collections$EmptyList',
    'Collections$SingletonList',
    'Collections$CopiesList',
  ].map((name) => hiddenClass(`java.util.${name}`, 'AbstractList', 'RandomAccess')),
  hiddenClass('java.util.Collections$UnmodifiableRandomAccessList', 'List', 'RandomAccess'),
];
