/** The syntax of ArcSight's Common Event Format. */

import { illegalArgument, JavaException } from '../../java/exception.js';
import { WHITESPACE } from '../../java/strings.js';

export interface CefEvent {
  /** Version, vendor, product, product version, event class, name and severity. */
  readonly header: readonly string[];
  readonly extensions: ReadonlyMap<string, string>;
}

const PREFIX = 'CEF:';
const HEADER_FIELDS = 7;
const HEADER_FIELD = /((?:[^\\|]|\\.)*)\|/sy;
const ESCAPE_OR_EQUALS = /\\(.?)|=/gs;
const ESCAPED = new Map(Object.entries({ '\\': '\\', '=': '=', n: '\n', r: '\r', t: '\t' }));
const ANY_WHITESPACE = new RegExp(`[${WHITESPACE}]`);

export function parseCef(text: string, skipsEmpty: boolean): CefEvent | JavaException {
  const header: string[] = [];
  HEADER_FIELD.lastIndex = 0;
  while (header.length < HEADER_FIELDS) {
    const field = HEADER_FIELD.exec(text)?.[1];
    if (field === undefined) break;
    header.push(field.includes('\\') ? field.replace(/\\([\\|])/g, '$1') : field);
  }
  if (!header[0]?.startsWith(PREFIX)) return illegalArgument('Invalid CEF format');
  if (header.length < HEADER_FIELDS) return illegalArgument('Incomplete CEF header');
  header[0] = header[0].slice(PREFIX.length);
  const extensions = parseExtensions(text.slice(HEADER_FIELD.lastIndex).replace(/^ +/, ''), skipsEmpty);
  return extensions instanceof JavaException ? extensions : { header, extensions };
}

/** A value runs up to the last space before the next equals sign. Only the final one loses its trailing space. */
function parseExtensions(text: string, skipsEmpty: boolean): Map<string, string> | JavaException {
  const extensions = new Map<string, string>();
  const pieces = cutAtEqualsSigns(text);
  if (pieces instanceof JavaException) return pieces;
  if (pieces.length === 1)
    return text === '' ? extensions : illegalArgument(`Invalid extensions in the CEF event: ${pieces[0]}`);

  let key = pieces[0];
  for (let index = 1; index < pieces.length; index++) {
    if (key === '' || ANY_WHITESPACE.test(key)) return illegalArgument('CEF extensions contain unescaped equals sign');
    const piece = pieces[index];
    const space = piece.lastIndexOf(' ');
    const value = index === pieces.length - 1 ? withoutTrailingWhitespace(piece) : piece.slice(0, Math.max(space, 0));
    if (value !== '' || !skipsEmpty) extensions.set(key, value);
    key = piece.slice(space + 1);
  }
  return extensions;
}

function withoutTrailingWhitespace(text: string): string {
  let end = text.length;
  while (end > 0 && ANY_WHITESPACE.test(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Resolves the escapes on the way. */
function cutAtEqualsSigns(text: string): string[] | JavaException {
  const pieces = [''];
  let from = 0;
  for (const { 0: mark, 1: escaped, index } of text.matchAll(ESCAPE_OR_EQUALS)) {
    const meant = mark === '=' ? '' : ESCAPED.get(escaped);
    if (meant === undefined) return illegalArgument(`Illegal escape sequence '${mark}'`);
    pieces[pieces.length - 1] += text.slice(from, index) + meant;
    if (mark === '=') pieces.push('');
    from = index + mark.length;
  }
  pieces[pieces.length - 1] += text.slice(from);
  return pieces;
}
