import { bytes, countKeys, TEXT } from './memory.js';

const MAX_LENGTH = (TEXT.end - TEXT.start) / 3;

/** At least the number of keys in a JSON text, provided that no key has an inexact number. Otherwise `undefined`. */
export function mostKeysIn(text: string): number | undefined {
  if (countKeys === undefined || text.length > MAX_LENGTH) return undefined;
  const count = countKeys(TEXT.start, TEXT.start + bytes.utf8Write(text, TEXT.start));
  return count < 0 ? undefined : count;
}
