/** Java's checked ways into the code units and code points of a text. */
import {
  arrayIndexOutOfBounds,
  checkIndex,
  checkRange,
  checkSpan,
  indexOutOfBounds,
  stringIndexOutOfBounds,
} from '../collections/errors.js';
import { illegalArgument } from '../exception.js';

export function charAt(text: string, index: number): number {
  return text.charCodeAt(checkIndex(index, text.length, stringIndexOutOfBounds));
}

export function substring(text: string, from: number, to = text.length): string {
  checkRange(from, to, text.length, stringIndexOutOfBounds);
  return text.slice(from, to);
}

export function codePointAt(text: string, index: number): number {
  return text.codePointAt(index) ?? charAt(text, index);
}

export function codePointBefore(text: string, index: number): number {
  const unit = charAt(text, index - 1);
  const pair = text.codePointAt(index - 2) ?? 0;
  return pair > 0xffff ? pair : unit;
}

export function codePointCount(text: string, from: number, to: number): number {
  checkRange(from, to, text.length);
  return [...text.slice(from, to)].length;
}

export function offsetByCodePoints(text: string, start: number, offset: number): number {
  let index = start;
  if (index < 0 || index > text.length) throw indexOutOfBounds(null);
  for (let left = Math.abs(offset); left > 0; left--) {
    if (index === (offset > 0 ? text.length : 0)) throw indexOutOfBounds(null);
    index += offset > 0 ? unitsIn(codePointAt(text, index)) : -unitsIn(codePointBefore(text, index));
  }
  return index;
}

export function unitsIn(codePoint: number): number {
  return codePoint > 0xffff ? 2 : 1;
}

export function fromCodePoint(codePoint: number): string {
  if (codePoint >= 0 && codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
  throw illegalArgument(`Not a valid Unicode code point: 0x${(codePoint >>> 0).toString(16).toUpperCase()}`);
}

export function unitsOf(text: string): number[] {
  const units: number[] = [];
  for (let index = 0; index < text.length; index++) units.push(text.charCodeAt(index));
  return units;
}

export function fromUnits(units: readonly number[]): string {
  return units.map((unit) => String.fromCharCode(unit)).join('');
}

export function copyUnits(text: string, target: number[], at: number): number {
  checkSpan(at, text.length, target.length, arrayIndexOutOfBounds);
  for (let index = 0; index < text.length; index++) target[at + index] = text.charCodeAt(index);
  return text.length;
}
