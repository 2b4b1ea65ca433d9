import { JavaArray } from '../../../java/arrays.js';
import { BoxedCharacter } from '../../../java/character.js';
import { compareValues } from '../../../java/collections/compare.js';
import { digitValue } from '../../../java/number-parse.js';
import { lowerCaseChar, upperCaseChar, WHITESPACE } from '../../../java/strings.js';
import {
  codePointAt,
  codePointBefore,
  codePointCount,
  copyUnits,
  fromCodePoint,
  fromUnits,
  offsetByCodePoints,
  unitsIn,
  unitsOf,
} from '../../../java/text/code-points.js';
import { type CharSequence, textOf } from '../../../java/text/string-builder.js';
import { defineClass } from '../define-class.js';
import { constants, forAll, itself } from '../members.js';

/** Java's name and Unicode's for each general category, in the order of Java's numbers. There is no 17. */
const CATEGORIES = `UNASSIGNED:Cn UPPERCASE_LETTER:Lu LOWERCASE_LETTER:Ll TITLECASE_LETTER:Lt MODIFIER_LETTER:Lm
  OTHER_LETTER:Lo NON_SPACING_MARK:Mn ENCLOSING_MARK:Me COMBINING_SPACING_MARK:Mc DECIMAL_DIGIT_NUMBER:Nd
  LETTER_NUMBER:Nl OTHER_NUMBER:No SPACE_SEPARATOR:Zs LINE_SEPARATOR:Zl PARAGRAPH_SEPARATOR:Zp CONTROL:Cc FORMAT:Cf
  PRIVATE_USE:Co SURROGATE:Cs DASH_PUNCTUATION:Pd START_PUNCTUATION:Ps END_PUNCTUATION:Pe CONNECTOR_PUNCTUATION:Pc
  OTHER_PUNCTUATION:Po MATH_SYMBOL:Sm CURRENCY_SYMBOL:Sc MODIFIER_SYMBOL:Sk OTHER_SYMBOL:So
  INITIAL_QUOTE_PUNCTUATION:Pi FINAL_QUOTE_PUNCTUATION:Pf`
  .split(/\s+/)
  .map((pair, index) => {
    const [name, category] = pair.split(':');
    return { name, number: index < 17 ? index : index + 1, includes: isIn(`\\p{${category}}`) };
  });

const IGNORABLE = String.raw`\0-\x08\x0e-\x1b\x7f-\x9f\p{Cf}`;

/** The tests of a code point, as character classes. */
const PROPERTIES = {
  Alphabetic: String.raw`\p{Alphabetic}`,
  BmpCodePoint: String.raw`\0-\uffff`,
  Defined: String.raw`\P{Cn}`,
  Digit: String.raw`\p{Nd}`,
  ISOControl: String.raw`\p{Cc}`,
  IdentifierIgnorable: IGNORABLE,
  Ideographic: String.raw`\p{Ideographic}`,
  JavaIdentifierPart: String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}${IGNORABLE}`,
  JavaIdentifierStart: String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}`,
  Letter: String.raw`\p{L}`,
  LetterOrDigit: String.raw`\p{L}\p{Nd}`,
  LowerCase: String.raw`\p{Lowercase}`,
  Mirrored: String.raw`\p{Bidi_Mirrored}`,
  SpaceChar: String.raw`\p{Z}`,
  SupplementaryCodePoint: String.raw`^\0-\uffff`,
  TitleCase: String.raw`\p{Lt}`,
  UnicodeIdentifierPart: String.raw`\p{ID_Continue}${IGNORABLE}`,
  UnicodeIdentifierStart: String.raw`\p{ID_Start}`,
  UpperCase: String.raw`\p{Uppercase}`,
  ValidCodePoint: '^',
  Whitespace: WHITESPACE,
};

export function isIn(characterClass: string): (codePoint: number) => boolean {
  // Built on first use: Unicode's classes would slow down loading.
  let pattern: RegExp | undefined;
  return (codePoint) => {
    pattern ??= new RegExp(`[${characterClass}]`, 'u');
    return codePoint >= 0 && codePoint <= 0x10ffff && pattern.test(String.fromCodePoint(codePoint));
  };
}

const isHigh = (unit: number) => (unit & 0xfc00) === 0xd800;
const isLow = (unit: number) => (unit & 0xfc00) === 0xdc00;
const isOtherNumber = isIn(String.raw`\p{No}\p{Nl}`);

/** -2 for a number that is not whole. Roman numerals, superscripts and circled digits are known. */
function numericValue(codePoint: number): number {
  if (!isOtherNumber(codePoint)) return digitValue(codePoint, 36);
  if (codePoint >= 0x2160 && codePoint <= 0x217f)
    return [50, 100, 500, 1000][(codePoint & 15) - 12] ?? (codePoint & 15) + 1;
  return Number(/^\(?(\d+)[.)]?$/.exec(String.fromCodePoint(codePoint).normalize('NFKD'))?.[1] ?? -2);
}

/** The digraphs Dž, Lj, Nj and Dz have a title case between their upper and lower. */
const DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];

export const CHARACTER_CLASS = defineClass({
  name: 'java.lang.Character',
  extends: ['Comparable'],
  members: {
    ...forAll(CATEGORIES, ({ name, number }) => ({ [`static byte ${name}`]: number })),
    ...forAll(Object.entries(PROPERTIES), ([name, characters]) => ({
      [`static boolean is${name}(int)`]: isIn(characters),
    })),
    ...constants('char', { MIN_VALUE: 0, MAX_VALUE: 0xffff, MIN_SURROGATE: 0xd800, MAX_SURROGATE: 0xdfff }),
    ...constants('char', { MIN_HIGH_SURROGATE: 0xd800, MAX_HIGH_SURROGATE: 0xdbff }),
    ...constants('char', { MIN_LOW_SURROGATE: 0xdc00, MAX_LOW_SURROGATE: 0xdfff }),
    ...constants('int', { MIN_CODE_POINT: 0, MAX_CODE_POINT: 0x10ffff, MIN_SUPPLEMENTARY_CODE_POINT: 0x10000 }),
    ...constants('int', { SIZE: 16, BYTES: 2, MIN_RADIX: 2, MAX_RADIX: 36 }),
    'char charValue()': (self: BoxedCharacter) => self.value,
    'int compareTo(Character)': compareValues,
    'static Character valueOf(char)': (unit: number) => new BoxedCharacter(unit),
    'static String toString(char)': (unit: number) => String.fromCharCode(unit),
    'static boolean isHighSurrogate(char)': isHigh,
    'static boolean isSurrogate(char)': (unit: number) => isHigh(unit) || isLow(unit),
    'static boolean isSurrogatePair(char, char)': (high: number, low: number) => isHigh(high) && isLow(low),
    'static char forDigit(int, int)': (digit: number, radix: number) =>
      radix >= 2 && radix <= 36 && digit >= 0 && digit < radix ? digit.toString(radix).charCodeAt(0) : 0,
    'static char highSurrogate(int)': (codePoint: number) => ((codePoint >>> 10) + 0xd7c0) & 0xffff,
    'static char lowSurrogate(int)': (codePoint: number) => (codePoint & 0x3ff) + 0xdc00,
    'static char reverseBytes(char)': (unit: number) => ((unit & 0xff) << 8) | (unit >> 8),
    'static char toLowerCase(char)': lowerCaseChar,
    'static char toTitleCase(char)': (unit: number) =>
      DIGRAPHS.find((title) => Math.abs(title - unit) <= 1) ?? upperCaseChar(unit),
    'static char toUpperCase(char)': upperCaseChar,
    'static char[] toChars(int)': (codePoint: number) => new JavaArray('char', unitsOf(fromCodePoint(codePoint))),
    'static int toChars(int, char[], int)': (codePoint: number, target: JavaArray<number>, at: number) =>
      copyUnits(fromCodePoint(codePoint), target.items, at),
    'static int charCount(int)': unitsIn,
    'static int codePointAt(CharSequence, int)': (text: CharSequence, index: number) =>
      codePointAt(textOf(text), index),
    'static int codePointAt(char[], int, int)': ({ items }: JavaArray<number>, index: number, limit: number) =>
      codePointAt(fromUnits(items.slice(0, limit)), index),
    'static int codePointBefore(CharSequence, int)': (text: CharSequence, index: number) =>
      codePointBefore(textOf(text), index),
    'static int codePointBefore(char[], int, int)': ({ items }: JavaArray<number>, index: number, start: number) =>
      codePointBefore(fromUnits(items.slice(start)), index - start),
    'static int codePointCount(CharSequence, int, int)': (text: CharSequence, from: number, to: number) =>
      codePointCount(textOf(text), from, to),
    'static int offsetByCodePoints(CharSequence, int, int)': (text: CharSequence, index: number, offset: number) =>
      offsetByCodePoints(textOf(text), index, offset),
    'static int offsetByCodePoints(char[], int, int, int, int)': (
      { items }: JavaArray<number>,
      start: number,
      count: number,
      index: number,
      offset: number,
    ) => start + offsetByCodePoints(fromUnits(items.slice(start, start + count)), index - start, offset),
    'static int compare(char, char)': (a: number, b: number) => a - b,
    'static int digit(int, int)': (codePoint: number, radix: number) =>
      radix >= 2 && radix <= 36 ? digitValue(codePoint, radix) : -1,
    'static int getNumericValue(int)': numericValue,
    'static int getType(int)': (codePoint: number) =>
      CATEGORIES.find(({ includes }) => includes(codePoint))?.number ?? 0,
    'static int hashCode(char)': itself,
    'static int toCodePoint(char, char)': (high: number, low: number) =>
      ((high - 0xd800) << 10) + (low - 0xdc00) + 0x10000,
  },
});
