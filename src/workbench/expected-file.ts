/** What a test's `NAME.expected.json` holds: a list with an entry for each input. */
import { causeOf } from '../engine/failure.js';
import { errorType } from '../java/error-object.js';
import type { JavaException } from '../java/exception.js';
import { writeJson } from '../java/json-write.js';
import { keysOf } from '../java/maps.js';
import { isMap, type Value } from '../java/values.js';

/** A source, null for a dropped document, or a list for one that became several. */
export function sourcesEntry(sources: Value[]): Value {
  return sources.length > 1 ? sources : (sources[0] ?? null);
}

export function failureEntry(failure: JavaException): Value {
  return { _error: { type: errorType(causeOf(failure)), reason: failure.rootCause.message } };
}

/** Keys are sorted, so that a change shows as a small difference. */
export function expectedText(content: Value, indentation = 2): string {
  return `${writeJson(withSortedKeys(content), indentation)}\n`;
}

export function withSortedKeys(value: Value): Value {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isMap(value)) return value;
  const keys = keysOf(value).sort();
  return Object.fromEntries(keys.map((key) => [key, withSortedKeys(value[key] ?? null)]));
}
