/**
 * Writes JSON straight to UTF-8, byte for byte as `writeJson` would. V8's fast serialiser gives up on a whole document
 * when one string was cut from another or one number is boxed, and pipelines leave few documents without either.
 */
import { MarkedMap } from '../collections/marks.js';
import { writeJson } from '../json-write.js';
import { BoxedLong, BoxedNumber } from '../numbers.js';
import { type JavaMap, JavaObject } from '../values.js';
import { type Key, keyAfter, rootKey, writeKey } from './keys.js';
import * as memory from './memory.js';

// V8 builds a module's own constants into its code, but not those that it imports.
const { bytes, copyEscaped, ESCAPES, OUTPUT, TEXT } = memory;

/** Larger documents are left to `writeJson`, as are deeper ones, which may hold themselves. */
const ROOM = OUTPUT.end;
const MAX_DEPTH = 100;
/** An offset that makes every later check for room fail. */
const GIVEN_UP = ROOM + 1;
/** From this length on, a call into Node.js copies a string faster than a loop does. */
const LONG_TEXT = 32;
const MAX_BYTES_PER_CHARACTER = 3;
const LONGEST_ESCAPE = 6;

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_LIST = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_LIST = 0x5d;
const OPEN_MAP = 0x7b;
const CLOSE_MAP = 0x7d;
const LAST_ASCII = 0x7f;

/** The result is valid until the next call. Throws as `writeJson` does. */
export function writeJsonBytes(value: unknown): Uint8Array {
  const end = writeValue(value, OUTPUT.start, 0, rootKey());
  return end > ROOM ? Buffer.from(writeJson(value)) : new Uint8Array(bytes.buffer, OUTPUT.start, end - OUTPUT.start);
}

/**
 * Like the functions below, it takes the offset to write at and returns the offset after what it wrote.
 * `under` is the key that leads here.
 */
function writeValue(value: unknown, at: number, depth: number, under: Key): number {
  if (at > ROOM) return GIVEN_UP;
  if (typeof value === 'string') return writeString(value, at);
  if (typeof value === 'number') return writeNumber(value, at);
  if (typeof value === 'boolean') return writeAscii(value ? 'true' : 'false', at);
  if (value === null) return writeAscii('null', at);
  if (typeof value !== 'object' || depth > MAX_DEPTH) return GIVEN_UP;
  if (Array.isArray(value)) return writeList(value, at, depth + 1, under);
  if (value instanceof JavaObject) return writeObject(value, at);
  if (value instanceof MarkedMap) return writeText(writeJson(value), at);
  return writeMap(value as JavaMap, at, depth + 1, under);
}

function writeMap(map: JavaMap, start: number, depth: number, under: Key): number {
  // Each member is written with a comma before it, and the brace then takes the place of the first.
  let at = start;
  let previous: Key | undefined;
  for (const name in map) {
    const value = map[name];
    if (value === undefined) continue;
    const key = keyAfter(previous, under, name);
    previous = key;
    at = key === undefined ? writeUnusualKey(name, at) : writeKey(key, at);
    at = typeof value === 'string' ? writeString(value, at) : writeValue(value, at, depth, key ?? under);
    if (at > ROOM) return GIVEN_UP;
  }
  return enclose(OPEN_MAP, CLOSE_MAP, start, at);
}

function writeUnusualKey(name: string, at: number): number {
  bytes[at] = COMMA;
  const end = writeString(name, at + 1);
  bytes[end] = COLON;
  return end + 1;
}

function writeList(list: readonly unknown[], start: number, depth: number, under: Key): number {
  let at = start;
  for (let index = 0; index < list.length; index++) {
    bytes[at] = COMMA;
    at = writeValue(list[index], at + 1, depth, under);
    if (at > ROOM) return GIVEN_UP;
  }
  return enclose(OPEN_LIST, CLOSE_LIST, start, at);
}

function enclose(opener: number, closer: number, start: number, end: number): number {
  const at = end === start ? start + 1 : end;
  bytes[start] = opener;
  bytes[at] = closer;
  return at + 1;
}

function writeObject(object: JavaObject, at: number): number {
  if (object instanceof BoxedLong && typeof object.value === 'number') return writeNumber(object.value, at);
  return writeText(object instanceof BoxedNumber ? object.toJsonText() : writeJson(object), at);
}

function writeNumber(value: number, at: number): number {
  if ((value | 0) !== value || value < 0) return Number.isFinite(value) ? writeAscii(String(value), at) : GIVEN_UP;
  let end = at + 1;
  for (let rest = value | 0; rest >= 10; rest = (rest / 10) | 0) end++;
  for (let rest = value | 0, place = end - 1; place >= at; rest = (rest / 10) | 0) bytes[place--] = ZERO + (rest % 10);
  return end;
}

function writeString(text: string, start: number): number {
  const { length } = text;
  if (length >= LONG_TEXT) return writeLongString(text, start);
  let at = start;
  bytes[at++] = QUOTE;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < SPACE || code > LAST_ASCII) return writeText(JSON.stringify(text), start);
    if (code === QUOTE || code === BACKSLASH) bytes[at++] = BACKSLASH;
    bytes[at++] = code;
  }
  bytes[at] = QUOTE;
  return at + 1;
}

function writeLongString(text: string, start: number): number {
  const fits =
    text.length * MAX_BYTES_PER_CHARACTER <= TEXT.end - TEXT.start && start + text.length * LONGEST_ESCAPE <= ROOM;
  if (!fits || copyEscaped === undefined) return writeText(JSON.stringify(text), start);
  const length = bytes.utf8Write(text, TEXT.start);
  // UTF-8 has no form for half a surrogate pair, but JSON has an escape.
  if (length !== text.length && !text.isWellFormed()) return writeText(JSON.stringify(text), start);
  const end = copyEscaped(TEXT.start, TEXT.start + length, start + 1, ESCAPES.start);
  bytes[start] = QUOTE;
  bytes[end] = QUOTE;
  return end + 1;
}

function writeAscii(text: string, at: number): number {
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}

function writeText(text: string, at: number): number {
  return at + text.length * MAX_BYTES_PER_CHARACTER > ROOM ? GIVEN_UP : at + bytes.utf8Write(text, at);
}
