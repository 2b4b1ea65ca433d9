/** JavaScript knows Unicode's scripts but not its blocks. */
import { recorded } from '../recorded.js';

const blocks = recorded<Record<string, [first: number, last: number]>>('unicode-blocks');

/** Java still has three blocks under their first names. */
const RENAMED = new Map([
  ['GREEKANDCOPTIC', 'GREEK'],
  ['CYRILLICSUPPLEMENT', 'CYRILLICSUPPLEMENTARY'],
  ['COMBININGDIACRITICALMARKSFORSYMBOLS', 'COMBININGMARKSFORSYMBOLS'],
]);

export function unicodeBlockRange(name: string): readonly number[] | undefined {
  const key = name.toUpperCase().replace(/[^A-Z\d]/g, '');
  return key === '' ? undefined : blocks()[RENAMED.get(key) ?? key];
}

/** As a character class. */
export function unicodeBlock(name: string): string | undefined {
  const range = unicodeBlockRange(name);
  return range && `[\\u{${range[0].toString(16)}}-\\u{${range[1].toString(16)}}]`;
}
