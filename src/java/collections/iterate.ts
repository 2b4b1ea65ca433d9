import { illegalState } from '../exception.js';
import type { JavaObject, Value } from '../values.js';
import { JavaIterator } from './collection.js';
import { concurrentModification, found } from './errors.js';
import { FIXED_SIZE_LIST, listMarkOf } from './marks.js';

/** Any `java.lang.Iterable`: a list, or an object with an `iterator` method. */
export type JavaIterable = Value[] | (JavaObject & { iterator(): JavaIterator });

/** An array has no count of its changes, so a change is noticed by its length. */
export class ListIterator extends JavaIterator {
  private length: number;
  private last = -1;

  constructor(
    private readonly list: Value[],
    public cursor = 0,
  ) {
    super();
    this.length = list.length;
  }

  get className(): string {
    return 'java.util.ArrayList$Itr';
  }

  hasNext(): boolean {
    return this.cursor !== this.list.length;
  }

  next(): Value {
    this.checkUnchanged();
    const item = found(this.list[this.cursor]);
    this.last = this.cursor++;
    return item;
  }

  override remove(): void {
    if (listMarkOf(this.list) === FIXED_SIZE_LIST) super.remove();
    this.list.splice(this.lastIndex(), 1);
    this.resumeAt(this.last);
  }

  set(item: Value): void {
    this.list[this.lastIndex()] = item;
  }

  add(item: Value): void {
    this.checkUnchanged();
    this.list.splice(this.cursor, 0, item);
    this.resumeAt(this.cursor + 1);
  }

  private lastIndex(): number {
    if (this.last < 0) throw illegalState(null);
    this.checkUnchanged();
    return this.last;
  }

  private resumeAt(cursor: number): void {
    this.cursor = cursor;
    this.last = -1;
    this.length = this.list.length;
  }

  private checkUnchanged(): void {
    if (this.list.length !== this.length) throw concurrentModification(null);
  }
}

/** `value` must be an Iterable. */
export function iteratorOf(value: Value): JavaIterator {
  const iterable = value as JavaIterable;
  return Array.isArray(iterable) ? new ListIterator(iterable) : iterable.iterator();
}

export function forEachItem(iterable: JavaIterable, action: (item: Value) => unknown): void {
  if (!Array.isArray(iterable)) {
    for (const iterator = iterable.iterator(); iterator.hasNext(); ) action(iterator.next());
    return;
  }
  const { length } = iterable;
  for (let index = 0; index < length; index++) {
    action(iterable[index]);
    if (iterable.length !== length) throw concurrentModification(null);
  }
}

/** A new list of the items. */
export function listOf(iterable: JavaIterable): Value[] {
  if (Array.isArray(iterable)) return iterable.slice();
  const list: Value[] = [];
  forEachItem(iterable, (item) => list.push(item));
  return list;
}
