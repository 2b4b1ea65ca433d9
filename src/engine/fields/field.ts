import { illegalArgument, type JavaException } from '../../java/exception.js';
import { getKey, isInheritedKey, putKey, removeKey } from '../../java/maps.js';
import { notANumber } from '../../java/number-parse.js';
import { classNameOf } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { checkMetadata, isMetadataKey } from '../metadata.js';

const INDEX = /^[-+]?\d{1,9}$/;

type Action = 'resolve' | 'remove' | 'set';

/** A dotted path into a document. An invalid path fails each document that uses it, as in Elasticsearch. */
export class Field {
  /** Whether the path starts at `_ingest`. */
  readonly inIngest: boolean;
  /** `undefined` for an invalid path. */
  readonly keys: readonly string[] | undefined;

  constructor(readonly path: string) {
    this.inIngest = path.startsWith('_ingest.');
    const keys = (this.inIngest || path.startsWith('_source.') ? path.slice('_source.'.length) : path).split('.');
    // Java's split drops empty items at the end.
    while (keys.at(-1) === '') keys.pop();
    this.keys = keys.length > 0 && keys.every((key) => this.isValidKey(key)) ? keys : undefined;
  }

  /** Whether the path can only lead through maps, by ordinary properties, to something that is not metadata. */
  get isPlain(): boolean {
    const { keys } = this;
    return keys !== undefined && !isMetadataKey(keys[0]) && !keys.some((key) => INDEX.test(key) || isInheritedKey(key));
  }

  /** `undefined` when the field is missing. */
  get(document: IngestDocument): Value | undefined {
    const keys = this.keysIn(document);
    return this.walk(document, keys, keys.length);
  }

  require(document: IngestDocument): Value {
    const value = this.get(document);
    if (value === undefined) throw this.whyMissing(document);
    return value;
  }

  /** Creates the maps that lead to it. Throws when something else is in the way. */
  set(document: IngestDocument, value: Value): void {
    const keys = this.keysIn(document);
    const last = keys.length - 1;
    let parent: Value = this.rootOf(document);
    for (let depth = 0; depth < last; depth++) {
      let child = this.childOf(parent, keys[depth]);
      if (child === undefined) {
        if (!isMap(parent)) throw this.obstacleToChange(parent, keys[depth], 'resolve');
        child = {};
        putKey(parent, keys[depth], child);
      }
      parent = child;
    }
    const key = keys[last];
    if (parent === document.ctx && key[0] === '_') checkMetadata(key, value);
    if (isMap(parent)) putKey(parent, key, value);
    else if (Array.isArray(parent) && this.childOf(parent, key) !== undefined) parent[Number(key)] = value;
    else throw this.obstacleToChange(parent, key, 'set');
  }

  /** Returns what was removed, or `undefined` when the field is missing. */
  remove(document: IngestDocument): Value | undefined {
    const keys = this.keysIn(document);
    const key = keys[keys.length - 1];
    const parent = this.walk(document, keys, keys.length - 1);
    if (parent === document.ctx && key[0] === '_') checkMetadata(key, undefined);
    if (isMap(parent)) return removeKey(parent, key);
    if (Array.isArray(parent) && this.childOf(parent, key) !== undefined) return parent.splice(Number(key), 1)[0];
    return undefined;
  }

  /** Elasticsearch's error for a field that `get` or `remove` did not find. */
  whyMissing(document: IngestDocument, action: 'resolve' | 'remove' = 'resolve'): JavaException {
    const { parent, key, isLast } = this.deadEnd(document);
    return action === 'remove' && isLast
      ? this.obstacleToChange(parent, key, action)
      : this.obstacle(parent, key, 'resolve');
  }

  /** The error for a path that is missing because it runs past the end of a list, and for no other. */
  outOfBounds(document: IngestDocument): JavaException | undefined {
    if (!this.entersLists || !this.keysIn(document).some((key) => INDEX.test(key))) return undefined;
    const { parent, key } = this.deadEnd(document);
    return Array.isArray(parent) && INDEX.test(key) ? this.obstacle(parent, key, 'resolve') : undefined;
  }

  wrongType(value: NonNullable<Value>, wantedClass: string): JavaException {
    return illegalArgument(`field [${this.path}] of type [${classNameOf(value)}] cannot be cast to [${wantedClass}]`);
  }

  protected isValidKey(key: string): boolean {
    return key !== '';
  }

  protected keysIn(_document: IngestDocument): readonly string[] {
    if (this.keys !== undefined) return this.keys;
    throw this.invalid();
  }

  protected rootOf(document: IngestDocument): JavaMap {
    return this.inIngest ? document.ingest : document.ctx;
  }

  protected get entersLists(): boolean {
    return true;
  }

  private walk(document: IngestDocument, keys: readonly string[], depth: number): Value | undefined {
    let value: Value | undefined = this.rootOf(document);
    for (let index = 0; index < depth && value !== undefined; index++) value = this.childOf(value, keys[index]);
    return value;
  }

  /** For a missing field: the deepest value on its path, and the key that leads nowhere from there. */
  private deadEnd(document: IngestDocument): { parent: Value; key: string; isLast: boolean } {
    const keys = this.keysIn(document);
    let parent: Value = this.rootOf(document);
    let depth = 0;
    for (; depth < keys.length - 1; depth++) {
      const child = this.childOf(parent, keys[depth]);
      if (child === undefined) break;
      parent = child;
    }
    return { parent, key: keys[depth], isLast: depth === keys.length - 1 };
  }

  private childOf(parent: Value, key: string): Value | undefined {
    if (isMap(parent)) return getKey(parent, key);
    return Array.isArray(parent) && this.entersLists && INDEX.test(key) ? parent[Number(key)] : undefined;
  }

  /** Unlike a read, a change names a key that is no index as its cause, which is what `on_failure_message` shows. */
  private obstacleToChange(parent: Value, key: string, action: Action): JavaException {
    return this.obstacle(parent, key, action, Array.isArray(parent) && !INDEX.test(key) ? notANumber(key) : undefined);
  }

  private obstacle(parent: Value, key: string, action: Action, cause?: JavaException): JavaException {
    if (Array.isArray(parent) && !this.entersLists) return this.invalid();
    return illegalArgument(`${this.describeObstacle(parent, key, action)} as part of path [${this.path}]`, { cause });
  }

  private invalid(): JavaException {
    return illegalArgument(this.path === '' ? 'path cannot be null nor empty' : `path [${this.path}] is not valid`);
  }

  private describeObstacle(parent: Value, key: string, action: Action): string {
    if (isMap(parent)) return `field [${key}] not present`;
    if (Array.isArray(parent)) {
      return INDEX.test(key)
        ? `[${Number(key)}] is out of bounds for array with length [${parent.length}]`
        : `[${key}] is not an integer, cannot be used as an index`;
    }
    const type = parent === null ? undefined : `object of type [${classNameOf(parent)}]`;
    if (action === 'set') return `cannot set [${key}] with ${type ? `parent ${type}` : 'null parent'}`;
    return `cannot ${action} [${key}] from ${type ?? 'null'}`;
  }
}
