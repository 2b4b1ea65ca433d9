/**
 * The value model. Documents, pipeline definitions and scripts all hold these values.
 *
 * What is common stays plain, so that V8's own JSON functions can read and write it:
 *
 * | JavaScript                                | Java      |
 * |-------------------------------------------|-----------|
 * | a whole number within 32 bits             | Integer   |
 * | a larger whole number, up to 2^53         | Long      |
 * | a finite number with a fraction           | Double    |
 * | an array                                  | ArrayList |
 * | a plain object (see maps.ts)              | HashMap   |
 *
 * Everything else is a JavaObject: a small Long, a whole Double, a Float, a ZonedDateTime, a HashSet.
 */
export type Value = null | boolean | number | string | Value[] | JavaMap | JavaObject;

/** A key that holds `undefined` is absent: see `removeKey`. */
export interface JavaMap {
  [key: string]: Value | undefined;
}

export abstract class JavaObject {
  /** The full Java name, such as `java.lang.Long`. */
  abstract get className(): string;

  abstract toString(): string;

  equals(other: Value): boolean {
    return this === other;
  }

  hashCode(): number {
    return 0;
  }

  /** Mutable classes return a deep copy. */
  copy(): Value {
    return this;
  }

  /** What stands for this object in JSON, or `undefined` when Elasticsearch cannot write its class. */
  toDocumentValue(): Value | undefined {
    return undefined;
  }

  /** Called by `JSON.stringify`: anything but a plain result needs the exact writer of json-write.ts. */
  toJSON(): unknown {
    return jsonHook.current(this);
  }
}

/** Lets json-write.ts see the JavaObjects that the native serialiser meets. */
export const jsonHook = { current: (object: JavaObject): unknown => object.toString() };

export function isMap(value: unknown): value is JavaMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof JavaObject);
}
