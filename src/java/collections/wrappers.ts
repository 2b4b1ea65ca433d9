/**
 * Live views that restrict a collection. Those of lists and maps are proxies: they still pass for arrays and plain
 * objects, they bind processors as well as scripts, and ordinary lists and maps pay nothing for them.
 */
import type { JavaMap, Value } from '../values.js';
import { type Collection, ItemIterator, itemsOf, JavaCollection, type JavaIterator } from './collection.js';
import { concurrentModification, unsupported } from './errors.js';
import { HashMapKind } from './map-kinds.js';
import { FIXED_SIZE_LIST, kindOf, MARK, type MapKind, MarkedMap } from './marks.js';
import { contains } from './operations.js';
import { SortedSet } from './sorted.js';

const NO_CHANGES = { set: unsupported, defineProperty: unsupported, deleteProperty: unsupported };

/** A proxy must not contradict its target's fixed properties, which is why marks are configurable. */
function markedAs<Target extends object>(mark: unknown): ProxyHandler<Target> {
  return { get: (target, name) => (name === MARK ? mark : Reflect.get(target, name)) };
}

export function unmodifiableList(list: Value[], className = 'UnmodifiableRandomAccessList'): Value[] {
  return new Proxy(list, { ...markedAs(`java.util.Collections$${className}`), ...NO_CHANGES });
}

export function unmodifiableMap(map: JavaMap, className = 'UnmodifiableMap'): JavaMap {
  const inner = () => kindOf(map) ?? new HashMapKind();
  const kind: MapKind = Object.assign(
    {
      className: `java.util.Collections$${className}`,
      order: () => inner().order(map),
      keyOf: (name) => inner().keyOf(name),
      find: (_, key) => inner().find(map, key),
      admit: unsupported,
      release: unsupported,
      copy: () => inner().copy(),
    } satisfies MapKind,
    { comparator: Reflect.get(inner(), 'comparator') },
  );
  // A proxy may not give a frozen object another prototype.
  const target = Object.isFrozen(map) ? { ...map } : map;
  return new Proxy(target, { ...markedAs(kind), ...NO_CHANGES, getPrototypeOf: () => MarkedMap.prototype });
}

/** `Arrays.asList`: items may be replaced, but neither added nor removed. */
export function fixedSizeList(items: Value[]): Value[] {
  // These would shift items before they fail on the length.
  const resizing = new Set<string | symbol>(['splice', 'shift', 'unshift', 'pop']);
  return new Proxy(items, {
    get: (_, name) => (name === MARK ? FIXED_SIZE_LIST : resizing.has(name) ? unsupported : Reflect.get(items, name)),
    set: (_, name, value) => (Number(name) < items.length ? Reflect.set(items, name, value) : unsupported()),
  });
}

export function subList(whole: Value[], from: number, to: number): Value[] {
  let length = to - from;
  let wholeLength = whole.length;
  const indexIn = (name: string | symbol) => (typeof name === 'string' ? Number(name) : Number.NaN);
  const resize = (newLength: number) => {
    if (newLength < length) whole.splice(from + newLength, length - newLength);
    for (let added = length; added < newLength; added++) whole.splice(from + added, 0, null);
    length = newLength;
    wholeLength = whole.length;
  };
  return new Proxy<Value[]>([], {
    get(target, name) {
      if (name === MARK) return 'java.util.ArrayList$SubList';
      if (name !== 'length')
        return indexIn(name) < length && indexIn(name) >= 0 ? whole[from + indexIn(name)] : Reflect.get(target, name);
      if (whole.length !== wholeLength) throw concurrentModification(null);
      return length;
    },
    has: (target, name) => indexIn(name) < length || name in target,
    set(_, name, value) {
      if (name === 'length') resize(value);
      else if (indexIn(name) >= length) resize(indexIn(name) + 1);
      if (name !== 'length') whole[from + indexIn(name)] = value;
      return true;
    },
  });
}

export class UnmodifiableCollection extends JavaCollection {
  constructor(
    private readonly inner: Collection,
    private readonly kind: 'Collection' | 'Set',
  ) {
    super();
  }

  get className(): string {
    return `java.util.Collections$Unmodifiable${this.kind}`;
  }

  override get isSet(): boolean {
    return this.kind === 'Set';
  }

  items(): readonly Value[] {
    return itemsOf(this.inner);
  }

  size(): number {
    return Array.isArray(this.inner) ? this.inner.length : this.inner.size();
  }

  override contains(item: Value): boolean {
    return contains(this.inner, item);
  }

  override iterator(): JavaIterator {
    return new ItemIterator(this.items());
  }

  override removeIf(): boolean {
    return unsupported();
  }

  remove(): boolean {
    return unsupported();
  }
}

export class UnmodifiableSortedSet extends SortedSet {
  constructor(private readonly inner: SortedSet) {
    super(inner.comparator);
  }

  items(): readonly Value[] {
    return this.inner.items();
  }

  remove(): boolean {
    return unsupported();
  }
}
