import { illegalArgument, type JavaException } from '../exception.js';

export const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;
const ESCAPES = /(?:%[\da-f]{2})+/gi;
const ESCAPED_SURROGATE = /%ed%[ab].(?:%[89ab].)?/gi;

const NON_ASCII_ESCAPE = /%[89a-f]/i;

/** `URLDecoder.decode` with UTF-8: a plus is a space, and a broken escape fails. */
export function urlDecode(text: string): string | JavaException {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  const broken = text.search(BROKEN_ESCAPE);
  if (broken < 0) return decodeEscapes(spaced);
  if (broken + 2 >= text.length) return illegalArgument('URLDecoder: Incomplete trailing escape (%) pattern');
  const culprit = /[\da-f]/i.test(text[broken + 1]) ? text[broken + 2] : text[broken + 1];
  return illegalArgument(
    `URLDecoder: Illegal hex characters in escape (%) pattern - not a hexadecimal digit: "${culprit}" = ${culprit.charCodeAt(0)}`,
  );
}

/** For text whose every `%` starts a whole escape. Bytes that are not UTF-8 become U+FFFD. */
export function decodeEscapes(text: string): string {
  if (!text.includes('%')) return text;
  if (!NON_ASCII_ESCAPE.test(text)) return decodeURIComponent(text);
  // Java replaces an encoded surrogate with one character, where Node would write one for each byte.
  return text.replace(ESCAPES, (escapes) =>
    Buffer.from(escapes.replace(ESCAPED_SURROGATE, '%efbfbd').replaceAll('%', ''), 'hex').toString(),
  );
}
