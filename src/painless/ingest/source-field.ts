import { type JavaIterator, OpaqueObject, type Predicate } from '../../java/collections/collection.js';
import { checkIndex } from '../../java/collections/errors.js';
import { iteratorOf } from '../../java/collections/iterate.js';
import { getKey } from '../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';

/** What `field(path)` gives a condition. It follows maps as far as it can, and takes the rest of the path as one key. */
export class SourceField extends OpaqueObject {
  constructor(
    protected rootFor: (path: string) => JavaMap,
    public path: string,
  ) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.script.field.SourceMapField';
  }

  /** `undefined` when the field is missing. */
  get value(): Value | undefined {
    const { map, key } = this.locate();
    return getKey(map, key);
  }

  /** The field's own list, or else a new one of its value, if it has one. */
  get values(): Value[] {
    const { value } = this;
    return Array.isArray(value) ? value : value === undefined ? [] : [value];
  }

  valueOr(fallback: Value): Value {
    const { value } = this;
    return value === undefined ? fallback : value;
  }

  itemOr(index: number, fallback: Value): Value {
    const { values } = this;
    if (index < 0 && Array.isArray(this.value)) checkIndex(index, values.length);
    return index >= 0 && index < values.length ? values[index] : fallback;
  }

  hasValue(test: Predicate): boolean {
    return this.values.some((value) => test(value));
  }

  iterator(): JavaIterator {
    return iteratorOf(Object.freeze([...this.values]) as Value[]);
  }

  protected locate(): { map: JavaMap; key: string } {
    let map = this.rootFor(this.path);
    let key = this.path;
    for (let dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.')) {
      const child = getKey(map, key.slice(0, dot));
      if (!isMap(child)) break;
      map = child;
      key = key.slice(dot + 1);
    }
    return { map, key };
  }
}
