/** Documents repeat their keys, and mostly in the same order. So each key is turned into bytes once, and then copied. */
import { bytes, KEYS } from './memory.js';

const words = new DataView(bytes.buffer);

/** A key at one place in documents. */
export class Key {
  /** The keys that came last time, below this one and after it. Trying them first spares most look-ups. */
  firstChild: Key | undefined = undefined;
  next: Key | undefined = undefined;
  children: Map<string, Key> | undefined = undefined;

  /** Its text, from the comma before it to the colon after it, lies from `start` to `end`. */
  constructor(
    readonly name: string,
    readonly start: number,
    readonly end: number,
  ) {}
}

/** Each takes some hundred bytes of the heap too. */
const MAX_KEYS = 20_000;
const MAX_NAME_LENGTH = 200;
const PLAIN_NAME = /^[ !#-[\]-~]*$/;

let root = new Key('', 0, 0);
let count = 0;
let free = KEYS.start;

/** The parent of a document's top keys. Where keys keep changing, as when they are ids, it starts afresh here. */
export function rootKey(): Key {
  if (count >= MAX_KEYS || free >= KEYS.end) {
    root = new Key('', 0, 0);
    count = 0;
    free = KEYS.start;
  }
  return root;
}

/** `undefined` for a key that is not worth keeping, or when there is no room. */
export function keyAfter(previous: Key | undefined, parent: Key, name: string): Key | undefined {
  const expected = previous === undefined ? parent.firstChild : previous.next;
  return expected !== undefined && expected.name === name ? expected : lookUp(previous, parent, name);
}

function lookUp(previous: Key | undefined, parent: Key, name: string): Key | undefined {
  const key = parent.children?.get(name) ?? add(parent, name);
  if (previous === undefined) parent.firstChild = key;
  else previous.next = key;
  return key;
}

function add(parent: Key, name: string): Key | undefined {
  if (count >= MAX_KEYS || free >= KEYS.end || name.length > MAX_NAME_LENGTH || !PLAIN_NAME.test(name))
    return undefined;
  const key = new Key(name, free, free + bytes.write(`,"${name}":`, free));
  free = key.end;
  count++;
  parent.children ??= new Map();
  parent.children.set(name, key);
  return key;
}

/** Returns where it ends. Up to 23 bytes after that are overwritten too. */
export function writeKey({ start, end }: Key, at: number): number {
  // Eight bytes at a time, as floating-point numbers. ASCII never reads as NaN, the one value that V8 might alter.
  for (let from = start, to = at; from < end; from += 24, to += 24) {
    words.setFloat64(to, words.getFloat64(from, true), true);
    words.setFloat64(to + 8, words.getFloat64(from + 8, true), true);
    words.setFloat64(to + 16, words.getFloat64(from + 16, true), true);
  }
  return at + end - start;
}
