import { mapPut, mapRemove } from '../../java/collections/any-key.js';
import { JavaIterator, OpaqueObject } from '../../java/collections/collection.js';
import { checkIndex } from '../../java/collections/errors.js';
import { iteratorOf } from '../../java/collections/iterate.js';
import { checkItemCount } from '../../java/collections/size-limit.js';
import { illegalArgument, illegalState } from '../../java/exception.js';
import { getKey, keyNamed, orderedKeys } from '../../java/maps.js';
import { classNameOf, stringOf } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { SourceField } from './source-field.js';

const classOf = (value: Value) => (value === null ? 'null' : classNameOf(value));
const describe = (value: Value) => `[${stringOf(value)}] of type [${classOf(value)}]`;

/** What `field(path)` gives a script processor. */
export class WriteField extends SourceField {
  override get className(): string {
    return 'org.elasticsearch.script.field.WriteField';
  }

  override iterator(): JavaIterator {
    return iteratorOf(this.values);
  }

  set(value: Value): this {
    if (value instanceof NestedDocument)
      throw illegalArgument(`cannot set NestedDocument [${stringOf(value.map)}] as path [${this.path}]`);
    const { map, key } = this.value === undefined ? this.makeWay() : this.locate();
    mapPut(map, key, value);
    return this;
  }

  append(value: Value): this {
    if (value instanceof NestedDocument)
      throw illegalArgument(`cannot append NestedDocument [${stringOf(value.map)}] to path [${this.path}]`);
    const values = this.value === null ? [] : this.values;
    values.push(value);
    return this.set(values);
  }

  remove(): void {
    const { map, key } = this.locate();
    mapRemove(map, key);
  }

  /** Afterwards this field stands for the destination. */
  moveTo(destination: Value, how: 'move' | 'overwrite'): this {
    const target = typeof destination === 'string' ? new WriteField(this.rootFor, destination) : destination;
    if (!(target instanceof WriteField)) {
      throw illegalArgument(
        `Cannot call ${how} with [${stringOf(target)}], must be String or WriteField, not [${classOf(target)}]`,
      );
    }
    if (how === 'move' && target.values.length > 0)
      throw illegalArgument(`Cannot move to non-empty destination [${target.path}]`);
    const { value } = this;
    this.remove();
    this.rootFor = target.rootFor;
    this.path = target.path;
    if (value !== undefined) return this.set(value);
    this.remove();
    return this;
  }

  transform(change: (value: Value) => Value): this {
    const { value } = this;
    if (!Array.isArray(value)) return value === undefined ? this : this.set(change(value));
    for (const [index, item] of value.entries()) value[index] = change(item);
    return this;
  }

  /** Leaves the values in the order of a HashSet. */
  deduplicate(): this {
    const { value } = this;
    if (!Array.isArray(value)) return this;
    const distinct: JavaMap = {};
    for (const item of value.splice(0)) mapPut(distinct, item, true);
    for (const name of orderedKeys(distinct)) value.push(keyNamed(distinct, name));
    return this;
  }

  /** A list stays, even when it becomes empty; a single value takes its field with it. */
  removeValuesIf(test: (value: Value, index: number) => boolean): this {
    const { values } = this;
    const kept = values.filter((value, index) => !test(value, index));
    values.length = 0;
    for (const value of kept) values.push(value);
    if (kept.length === 0 && !Array.isArray(this.value)) this.remove();
    return this;
  }

  /** Without an index, a new document at the end. Missing documents up to the index are made. */
  document(index?: number): NestedDocument {
    const { value, values: documents } = this;
    if (value !== undefined && !Array.isArray(value) && !isMap(value)) {
      throw illegalState(`Unexpected value ${describe(value)} at path [${this.path}], expected Map or List of Map`);
    }
    const position = index ?? documents.length;
    checkItemCount(position);
    while (documents.length <= position) documents.push({});
    this.set(value === undefined && position === 0 ? documents[0] : documents);
    return this.nested(documents[checkIndex(position, documents.length)]);
  }

  nested(value: Value): NestedDocument {
    if (isMap(value)) return new NestedDocument(this, value);
    throw illegalState(`Unexpected value ${describe(value)} at [${this.path}] for docs()`);
  }

  private makeWay(): { map: JavaMap; key: string } {
    const keys = this.path.split('.');
    let map = this.rootFor(this.path);
    for (const [index, key] of keys.slice(0, -1).entries()) {
      const present = getKey(map, key);
      const child = present === undefined ? {} : present;
      if (!isMap(child)) throw illegalArgument(`Segment [${index}:'${key}'] has value ${describe(child)}`);
      mapPut(map, key, child);
      map = child;
    }
    return { map, key: keys[keys.length - 1] };
  }
}

export class NestedDocument extends OpaqueObject {
  constructor(
    readonly parent: WriteField,
    readonly map: JavaMap,
  ) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.script.field.NestedDocument';
  }
}

/** The Iterable that `docs()` gives. */
export class NestedDocuments extends OpaqueObject {
  constructor(private readonly field: WriteField) {
    super();
  }

  get className(): string {
    return 'java.lang.Iterable';
  }

  iterator(): JavaIterator {
    return new NestedDocumentIterator(this.field);
  }
}

class NestedDocumentIterator extends JavaIterator {
  private readonly values: JavaIterator;

  constructor(private readonly field: WriteField) {
    super();
    this.values = field.iterator();
  }

  get className(): string {
    return 'java.util.Iterator';
  }

  hasNext(): boolean {
    return this.values.hasNext();
  }

  next(): Value {
    return this.field.nested(this.values.next());
  }

  override remove(): void {
    if (Array.isArray(this.field.value)) this.values.remove();
    else this.field.remove();
  }
}
