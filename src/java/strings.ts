/** The methods of java.lang.String that differ from JavaScript's of the same name. */

/** Strips control characters and spaces, but no other white space. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (start < end && text.charCodeAt(end - 1) <= 0x20) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** `compareTo`: the difference of the first code units that differ, or else of the lengths. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const difference = a.charCodeAt(index) - b.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

export function compareIgnoringCase(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const [left, right] = [a.charCodeAt(index), b.charCodeAt(index)];
    const difference = left === right ? 0 : lowerCaseChar(upperCaseChar(left)) - lowerCaseChar(upperCaseChar(right));
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** `Character.toUpperCase`, which leaves alone what would become several characters. */
export function upperCaseChar(unit: number): number {
  if (unit < 0x80) return unit >= 0x61 && unit <= 0x7a ? unit - 0x20 : unit;
  const upper = String.fromCharCode(unit).toUpperCase();
  return upper.length === 1 ? upper.charCodeAt(0) : unit;
}

export function lowerCaseChar(unit: number): number {
  if (unit < 0x80) return unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
  return String.fromCharCode(unit).toLowerCase().charCodeAt(0);
}

/** Java writes `?` for half a surrogate pair. */
export function utf8Bytes(text: string): Buffer {
  return Buffer.from(text.replace(/\p{Cs}/gu, '?'));
}

/** What `Character.isWhitespace` takes, as the inside of a character class. The no-break spaces are not among them. */
export const WHITESPACE = String.raw`\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000`;
