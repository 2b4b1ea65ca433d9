import { asJavaException, illegalArgument, type JavaException } from '../../java/exception.js';
import { exactJsonReader, parseJsonNatively } from '../../java/json-parse.js';
import type { JsonDialect, JsonReader } from '../../java/json-reader.js';
import { writeJsonAsJava } from '../../java/json-write.js';
import { stringOf } from '../../java/objects.js';
import type { Value } from '../../java/values.js';

export interface JsonTextOptions {
  allowDuplicateKeys: boolean;
  /** Whether text after the first value fails. */
  strict: boolean;
}

const UNIQUE_KEYS: JsonDialect = { quoteSource: true, allowDuplicateKeys: false };
const ANY_KEYS: JsonDialect = { quoteSource: true, allowDuplicateKeys: true };
const OPENS_MAP_OR_LIST = /^\s*[{[]/;

/** Reads a field's value as JSON, as Elasticsearch does: what is no string is printed first, and blank text is null. */
export function parseJsonText(value: Value, { allowDuplicateKeys, strict }: JsonTextOptions): Value | JavaException {
  const text = stringOf(value);
  const dialect = allowDuplicateKeys ? ANY_KEYS : UNIQUE_KEYS;
  // Pipelines try this on plain messages too, and the native parser fails slowly.
  const parsed = OPENS_MAP_OR_LIST.test(text) ? parseJsonNatively(text, dialect) : undefined;
  if (parsed !== undefined) return parsed;
  try {
    const reader = exactJsonReader(text, dialect);
    const first = reader.peek() === undefined ? null : reader.readValue();
    return (strict ? trailingTextFailure(reader, text) : undefined) ?? first;
  } catch (thrown) {
    return asJavaException(thrown);
  }
}

function trailingTextFailure(reader: JsonReader, text: string): JavaException | undefined {
  const reason = `The input ${text} is not valid JSON and the strict_json_parsing parameter is true`;
  try {
    const next = reader.peek();
    if (next === undefined) return undefined;
    // Jackson looks at one token only, and its complaint about that becomes the cause.
    if (!'{["'.includes(next)) reader.readValue();
    return illegalArgument(reason);
  } catch (thrown) {
    return illegalArgument(reason, { cause: asJavaException(thrown) });
  }
}

/** The JSON text that `Json.dump` and a template's `toJson` give. Jackson escapes both halves of an emoji. */
export function dumpJsonText(value: Value): string {
  return writeJsonAsJava(value).replace(
    /[\ud800-\udfff]/g,
    (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
