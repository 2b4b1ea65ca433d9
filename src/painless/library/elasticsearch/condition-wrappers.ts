/**
 * In a condition, each read of one of the document's lists or maps gives a new read-only wrapper. It is no ArrayList or
 * HashMap, and equals nothing but itself.
 */

import { mapGet } from '../../../java/collections/any-key.js';
import { JavaCollection } from '../../../java/collections/collection.js';
import { HashSet } from '../../../java/collections/hash-set.js';
import { HashMapKind } from '../../../java/collections/map-kinds.js';
import { EntrySet, KeySet, MapValues } from '../../../java/collections/map-views.js';
import {
  CONDITION_LIST,
  CONDITION_MAP,
  hasOnlyIdentity,
  kindOf,
  MARK,
  type MapKind,
  MarkedMap,
} from '../../../java/collections/marks.js';
import { contains } from '../../../java/collections/operations.js';
import { UnmodifiableCollection } from '../../../java/collections/wrappers.js';
import { unsupportedOperation } from '../../../java/exception.js';
import { orderedKeys } from '../../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import type { ClassDefinition } from '../define-class.js';
import { alike, hiddenClass } from '../members.js';
import { range } from '../util/lists.js';

function refuseChange(): never {
  throw unsupportedOperation('Mutating ingest documents in conditionals is not supported');
}

const READ_ONLY = { set: refuseChange, defineProperty: refuseChange, deleteProperty: refuseChange };

function wrap(value: Value): Value {
  if (hasOnlyIdentity(value)) return value;
  if (Array.isArray(value)) return wrapList(value);
  if (isMap(value)) return wrapMap(value);
  return value instanceof JavaCollection
    ? new UnmodifiableCollection(value, value.isSet ? 'Set' : 'Collection')
    : value;
}

function handlerOf<Target extends object>(mark: unknown): ProxyHandler<Target> {
  return { ...READ_ONLY, get: (target, name) => (name === MARK ? mark : wrap(Reflect.get(target, name) as Value)) };
}

// A proxy must answer as its target does when that is frozen, so those are copied.
function wrapList(list: Value[]): Value[] {
  return new Proxy(Object.isFrozen(list) ? [...list] : list, handlerOf(CONDITION_LIST));
}

export function wrapMap(map: JavaMap, order: (map: JavaMap) => readonly string[] = orderedKeys): JavaMap {
  const inner = kindOf(map) ?? new HashMapKind();
  const kind: MapKind = {
    className: CONDITION_MAP,
    order: () => order(map).filter((name) => map[name] !== undefined),
    keyOf: (name) => inner.keyOf(name),
    find: (_, key) => inner.find(map, key),
    admit: refuseChange,
    release: refuseChange,
    copy: () => inner.copy(),
  };
  const handler = { ...handlerOf<JavaMap>(kind), getPrototypeOf: () => MarkedMap.prototype };
  return new Proxy(Object.isFrozen(map) ? { ...map } : map, handler);
}

/** The methods listed here fail even when they would change nothing. Any other fails only once it does. */
export const CONDITION_WRAPPER_CLASSES: ClassDefinition[] = [
  {
    ...hiddenClass(CONDITION_LIST, 'List'),
    members: {
      ...alike(
        [
          'boolean addAll(Collection)',
          'boolean removeAll(Collection)',
          'boolean retainAll(Collection)',
          'def remove(int)',
          'void clear()',
        ],
        refuseChange,
      ),
      // Elasticsearch's own slip.
      'boolean containsAll(Collection)': contains,
      'List subList(int, int)': (self: Value[], from: number, to: number) => wrapList(range(self, from, to)),
    },
  },
  {
    ...hiddenClass(CONDITION_MAP, 'Map'),
    members: {
      ...alike(['def remove(def)', 'void putAll(Map)', 'void clear()'], refuseChange),
      'def computeIfAbsent(def, Function)': (self: JavaMap, key: Value, compute: (key: Value) => Value) =>
        mapGet(self, key) ?? (compute(key) === null ? null : refuseChange()),
      'Set entrySet()': (self: JavaMap) => new HashSet([...new EntrySet(self).items()]),
      'Set keySet()': (self: JavaMap) => new UnmodifiableCollection(new KeySet(self), 'Set'),
      'Collection values()': (self: JavaMap) => wrapList([...new MapValues(self).items()]),
    },
  },
];
