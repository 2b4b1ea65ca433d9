import { mostKeysIn } from './json-bytes/quick-scan.js';
import { type JsonDialect, JsonReader } from './json-reader.js';
import { restoreNumbers, withStandIns } from './json-stand-ins.js';
import type { Value } from './values.js';

export const DEFAULT_MAX_JSON_DEPTH = 1000;

/**
 * Reads JSON into the value model. Throws a JavaException with `line` and `col` details.
 * The native parser serves wherever it gives the same result as the exact one.
 */
export function parseJson(text: string, dialect: JsonDialect = {}): Value {
  return parseJsonNatively(text, dialect) ?? exactJsonReader(text, dialect).readDocument();
}

export function exactJsonReader(text: string, dialect: JsonDialect): JsonReader {
  return new JsonReader(text, { maxDepth: DEFAULT_MAX_JSON_DEPTH, ...dialect });
}

/** `undefined` when it takes the exact reader, either to read the text or to tell what is wrong with it. */
export function parseJsonNatively(text: string, dialect: JsonDialect): Value | undefined {
  if (hasTooManyContainers(text)) return undefined;
  const inexact: RegExpExecArray[] = [];
  const keysWritten = mostKeysIn(text) ?? scanKeys(text, inexact);
  let value: Value;
  try {
    value = JSON.parse(inexact.length === 0 ? text : withStandIns(text, inexact));
  } catch {
    return undefined;
  }
  const census: Census = {
    hasEscapes: text.includes('\\'),
    keys: 0,
    isTooDeep: false,
    hasDoubtfulKey: false,
    hasListOfNumbers: false,
    hasStrayNumber: typeof value === 'number',
  };
  takeCensus(value, dialect.maxDepth ?? DEFAULT_MAX_JSON_DEPTH, census);
  if (census.isTooDeep || census.hasDoubtfulKey || hasInexactItem(text, census)) return undefined;
  // The native parser lets a repeated key pass.
  if (!dialect.allowDuplicateKeys && keysWritten > census.keys && hasMoreKeys(text, census.keys)) return undefined;
  if (inexact.length > 0) restoreNumbers(value);
  return value;
}

// A number that would lose its type or digits as a plain number: 1.0, 1e3, -0, or sixteen digits and more.
const INEXACT_NUMBER = /(?:-0|-?(?:\d+\.0+|[\d.]+[eE][-+]?\d+|[\d.]{16,}))(?=\s*(?:[,\]}]|$))/y;
const INEXACT_ITEM = new RegExp(`(?:^|[,[])\\s*${INEXACT_NUMBER.source}`);
/** Every list of numbers with an inexact one matches this, which is many times faster as it starts only at a bracket. */
const DOUBTFUL_LIST = /\[[-\d\s,.]*(?:-0[\s,\]]|\.0+[\s,\]]|\d[eE]|[\d.]{16})/;

/** Numbers that have no key escape `scanKeys`. */
function hasInexactItem(text: string, { hasListOfNumbers, hasStrayNumber }: Census): boolean {
  return (hasStrayNumber || (hasListOfNumbers && DOUBTFUL_LIST.test(text))) && INEXACT_ITEM.test(text);
}

const SPACE = 0x20;
const QUOTE = 0x22;
const NINE = 0x39;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

/**
 * Counts the keys, and notes the inexact numbers that they have. Now and then it takes part of a string for a key,
 * which costs only time.
 */
function scanKeys(text: string, inexact: RegExpExecArray[]): number {
  let keys = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let before = colon - 1;
    while (text.charCodeAt(before) <= SPACE) before--;
    if (text.charCodeAt(before) !== QUOTE || isEscaped(text, before)) continue;
    keys++;

    const after = afterSpace(text, colon + 1);
    const first = text.charCodeAt(after);
    if (first === QUOTE || first > NINE) continue;
    INEXACT_NUMBER.lastIndex = after;
    const number = INEXACT_NUMBER.exec(text);
    if (number !== null) inexact.push(number);
  }
  return keys;
}

/** For valid JSON in which a scan may have taken a string such as "::1" for a key. It leaps from quote to quote. */
function hasMoreKeys(text: string, count: number): boolean {
  let keys = 0;
  for (let quote = text.indexOf('"'); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    do quote = text.indexOf('"', quote + 1);
    while (isEscaped(text, quote));
    if (text.charCodeAt(afterSpace(text, quote + 1)) === COLON) keys++;
  }
  return keys > count;
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
  return backslashes % 2 === 1;
}

function afterSpace(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= SPACE) at++;
  return at;
}

interface Census {
  readonly hasEscapes: boolean;
  keys: number;
  isTooDeep: boolean;
  /**
   * Node.js 24 and 26 can read a key with an escape as a key of an earlier text (nodejs/node#63785). They compare it
   * before decoding it, so the wrong key always holds a backslash.
   */
  hasDoubtfulKey: boolean;
  /** Whether a list starts with a number. */
  hasListOfNumbers: boolean;
  /** Whether a number stands alone, or in a list after something else. */
  hasStrayNumber: boolean;
}

function takeCensus(value: Value, depthLeft: number, census: Census): void {
  if (typeof value !== 'object' || value === null) return;
  if (depthLeft === 0) {
    census.isTooDeep = true;
  } else if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item = value[index];
      if (typeof item !== 'number') takeCensus(item, depthLeft - 1, census);
      else if (index === 0) census.hasListOfNumbers = true;
      else if (typeof value[index - 1] !== 'number') census.hasStrayNumber = true;
    }
  } else {
    for (const key in value) {
      const item = (value as Record<string, Value>)[key];
      census.keys++;
      if (census.hasEscapes && key.includes('\\')) census.hasDoubtfulKey = true;
      if (typeof item === 'object') takeCensus(item, depthLeft - 1, census);
    }
  }
}

/** Each takes about a hundred bytes, and nothing can stop the native parser, however much time or memory it takes. */
const MAX_NATIVE_CONTAINERS = 300_000;

function hasTooManyContainers(text: string): boolean {
  if (text.length < 2 * MAX_NATIVE_CONTAINERS) return false;
  let count = 0;
  for (const opening of '{[') {
    for (let at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
      if (++count > MAX_NATIVE_CONTAINERS) return true;
    }
  }
  return false;
}
