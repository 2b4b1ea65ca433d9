import type { IngestDocument } from '../../engine/document.js';
import type { Field } from '../../engine/fields/field.js';
import type { ProcessorContext } from '../../engine/processor-context.js';
import { BoundedCache } from '../../java/bounded-cache.js';
import { isInheritedKey } from '../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';

/** The field name for a key as the text has it, or `undefined` for a key that is left out. */
export type KeyNamer = (key: string) => string | undefined;

interface Destination {
  /** `undefined` for a key that is left out. */
  readonly field: Field | undefined;
  /** Set when the field is an ordinary key right in the target, which needs no walk along its path. */
  readonly key: string | undefined;
}

const LONGEST_CACHED_KEY = 100;

/** Writes keys and values under one target, which is '' for the root. A field that exists becomes a list. */
export class PairsWriter {
  private readonly destinations = new BoundedCache(512, (key: string) => this.destinationOf(structuredClone(key)));
  private readonly targetField: Field;

  constructor(
    private readonly target: string,
    private readonly nameOf: KeyNamer,
    private readonly context: ProcessorContext,
  ) {
    this.targetField = context.field(target);
  }

  write(document: IngestDocument, pairs: readonly string[]): void {
    let parent: JavaMap | undefined;
    for (let index = 0; index < pairs.length; index += 2) {
      const written = pairs[index];
      const { field, key } =
        written.length > LONGEST_CACHED_KEY ? this.destinationOf(written) : this.destinations.get(written);
      if (field === undefined) continue;
      if (parent !== undefined && key !== undefined) {
        parent[key] = appended(parent[key], pairs[index + 1]);
      } else {
        field.set(document, appended(field.get(document), pairs[index + 1]));
        const target = this.target === '' ? document.ctx : this.targetField.get(document);
        parent = isMap(target) ? target : undefined;
      }
    }
  }

  private destinationOf(written: string): Destination {
    const name = this.nameOf(written);
    if (name === undefined) return { field: undefined, key: undefined };
    const field = this.context.dynamicField(this.target === '' ? name : `${this.target}.${name}`);
    const isOrdinary = /^[^_.][^.]*$/.test(name) && !isInheritedKey(name) && !this.context.scope.flexible;
    return { field, key: isOrdinary ? name : undefined };
  }
}

function appended(present: Value | undefined, value: string): Value {
  if (present === undefined) return value;
  if (!Array.isArray(present)) return [present, value];
  present.push(value);
  return present;
}
