/**
 * Every Map is a plain object and every List an array, so that processors and JSON take them as they are. One that is
 * no ordinary HashMap or ArrayList carries a mark under a symbol, which neither `for…in` nor JSON can see.
 */
import { classCast } from '../exception.js';
import { isMap, type JavaMap, type Value } from '../values.js';

export const MARK = Symbol('Java class');

/** What sets a map apart: its class, its order, or keys that are not strings. A name is a property that holds a key's value. */
export interface MapKind {
  readonly className: string;
  /** The names of the present keys, in the order of iteration. */
  order(map: JavaMap): string[];
  keyOf(name: string): Value;
  /** `undefined` when the map cannot be holding the key. */
  find(map: JavaMap, key: Value): string | undefined;
  /** The name under which the key is about to be put. */
  admit(map: JavaMap, key: Value): string;
  /** Called once a key has been removed. */
  release(map: JavaMap, name: string): void;
  /** The kind for a modifiable copy of the map. */
  copy(): MapKind;
}

type Marked<Mark> = { [MARK]?: Mark };

/** The prototype of marked maps. Testing for it is much cheaper than looking for a mark on maps of every shape. */
export class MarkedMap {
  declare [MARK]: MapKind;

  /** Called by `JSON.stringify`. As in Elasticsearch, a key that is no string cannot be written. */
  toJSON(this: MarkedMap & JavaMap): JavaMap {
    const kind = this[MARK];
    const entries = kind.order(this).map((name) => {
      const key = kind.keyOf(name);
      if (key !== name) throw classCast(`cannot write the map key [${key}], which is not a java.lang.String`);
      return [name, this[name]];
    });
    return Object.fromEntries(entries);
  }
}

export function kindOf(map: JavaMap): MapKind | undefined {
  return map instanceof MarkedMap ? map[MARK] : undefined;
}

/** Whether it is an ordinary HashMap. */
export function isPlainMap(value: unknown): value is JavaMap {
  return isMap(value) && !(value instanceof MarkedMap);
}

export function markMap(map: JavaMap, kind: MapKind): JavaMap {
  Object.setPrototypeOf(map, MarkedMap.prototype);
  return Object.defineProperty(map, MARK, { value: kind, configurable: true });
}

export function listMarkOf(list: Value[]): string | undefined {
  return (list as Marked<string>)[MARK];
}

export function listClassOf(list: Value[]): string {
  return listMarkOf(list) ?? 'java.util.ArrayList';
}

/** What `Arrays.asList` gives. */
export const FIXED_SIZE_LIST = 'java.util.Arrays$ArrayList';

/** The classes of the lists and maps in a condition's `ctx`. */
export const CONDITION_LIST = 'org.elasticsearch.ingest.IngestDocument$UnmodifiableIngestList';
export const CONDITION_MAP = 'org.elasticsearch.ingest.IngestDocument$UnmodifiableIngestData';

/** Whether it is a list or map whose class leaves `equals`, `hashCode` and `toString` as Object has them. */
export function hasOnlyIdentity(value: Value): boolean {
  if (Array.isArray(value)) return listMarkOf(value) === CONDITION_LIST;
  return value instanceof MarkedMap && value[MARK].className === CONDITION_MAP;
}

export function markList(list: Value[], className: string): Value[] {
  return Object.defineProperty(list, MARK, { value: className, configurable: true });
}
