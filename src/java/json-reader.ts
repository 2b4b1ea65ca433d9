import type { JavaException } from './exception.js';
import { describeCharacter, jsonError, locationIn } from './json-errors.js';
import { getKey, putKey } from './maps.js';
import { BigInteger, BoxedLong, DoubleLiteral, type JavaNumber, longOf } from './numbers.js';
import type { JavaMap, Value } from './values.js';

export interface JsonDialect {
  /** The last value wins. Elasticsearch refuses a repeated key unless told otherwise. */
  allowDuplicateKeys?: boolean;
  /** Whatever follows the first value is left unread. */
  allowTrailingText?: boolean;
  /** Kibana's `"""` strings, in which nothing is escaped. */
  allowTripleQuotes?: boolean;
  maxDepth?: number;
  /** Errors quote the text and wrap Jackson's own, as where Elasticsearch parses a field. */
  quoteSource?: boolean;
  /** Told where each key and list item starts, for messages that point into a file. */
  onMember?: (container: JavaMap | Value[], key: string | number, offset: number) => void;
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?/y;
const WORD = /[\p{ID_Start}\p{Sc}_][\p{ID_Continue}\p{Sc}]{0,255}/uy;
const NOT_A_NUMBER = /NaN|[-+]?Infinity/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids these in a string
const STRING_STOP = /["\\\u0000-\u001f]/g;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
const KEYWORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ANY_VALUE = "(JSON String, Number, Array, Object or token 'null', 'true' or 'false')";
const MAX_NUMBER_LENGTH = 1000;

/** The exact JSON parser: it keeps number types, skips comments, and words its errors as Jackson does. */
export class JsonReader {
  private at = 0;
  /** Where each map or list that is still open starts. */
  private readonly openings: number[] = [];

  constructor(
    private readonly text: string,
    private readonly dialect: JsonDialect,
  ) {}

  readDocument(): Value {
    const value = this.readValue();
    if (!this.dialect.allowTrailingText && this.peek() !== undefined)
      throw this.unexpected('expected the end of input');
    return value;
  }

  /** The text that has not been read. */
  get rest(): string {
    return this.text.slice(this.at);
  }

  /** The next character that is neither white space nor comment. */
  peek(): string | undefined {
    for (;;) {
      const character = this.text[this.at];
      if (character === ' ' || character === '\n' || character === '\r' || character === '\t') this.at++;
      else if (character === '/') this.skipComment();
      else return character;
    }
  }

  readValue(): Value {
    const character = this.peek();
    if (character === '"') return this.readString();
    if (character === '{') return this.readMap();
    if (character === '[') return this.readList();
    if (character === '-' || character === '+' || isDigit(character)) return this.readNumber();
    return this.readKeyword();
  }

  private readKeyword(): Value {
    this.refuseNotANumber();
    const word = this.match(WORD)?.[0];
    if (word === undefined) {
      const character = this.text[this.at];
      if (this.openings.length === 0 && (character === ']' || character === '}')) throw this.wrongCloser();
      throw this.unexpected(`expected a valid value ${ANY_VALUE}`);
    }
    const value = KEYWORDS.get(word);
    if (value !== undefined) return value;
    throw this.error(`Unrecognized token '${word}${word.length < 256 ? '' : '...'}': was expecting ${ANY_VALUE}`);
  }

  private readMap(): JavaMap {
    const map: JavaMap = {};
    for (let more = this.enter('}'); more; more = this.next('}', 'Object')) {
      if (this.peek() !== '"') throw this.unexpected('was expecting double-quote to start field name');
      const start = this.at;
      const key = this.readString('name');
      if (!this.dialect.allowDuplicateKeys && getKey(map, key) !== undefined)
        throw this.error(`Duplicate field '${key}'`);
      if (this.peek() !== ':') throw this.unexpected('was expecting a colon to separate field name and value');
      this.at++;
      this.dialect.onMember?.(map, key, start);
      putKey(map, key, this.readValue());
    }
    return map;
  }

  private readList(): Value[] {
    const list: Value[] = [];
    for (let more = this.enter(']'); more; more = this.next(']', 'Array')) {
      this.peek();
      this.dialect.onMember?.(list, list.length, this.at);
      list.push(this.readValue());
    }
    return list;
  }

  /** Opens a map or list, and tells whether it has a member. */
  private enter(closer: string): boolean {
    const { maxDepth = Number.POSITIVE_INFINITY } = this.dialect;
    const depth = this.openings.push(this.at);
    if (depth > maxDepth)
      throw this.error(`Document nesting depth (${depth}) exceeds the maximum allowed (${maxDepth})`);
    this.at++;
    return !this.leave(closer);
  }

  private next(closer: string, kind: string): boolean {
    if (this.leave(closer)) return false;
    if (this.peek() !== ',') throw this.unexpected(`was expecting comma to separate ${kind} entries`);
    this.at++;
    if (this.peek() === undefined) throw this.error(`Unexpected end-of-input within/between ${kind} entries`);
    return true;
  }

  private leave(closer: string): boolean {
    const character = this.peek();
    if (character === undefined) {
      const { kind, start } = this.innermost();
      throw this.endOfInput(`: expected close marker for ${kind} (start marker at ${start})`);
    }
    if (character !== '}' && character !== ']') return false;
    if (character !== closer) throw this.wrongCloser();
    this.at++;
    this.openings.pop();
    return true;
  }

  private readString(role: 'name' | 'string value' = 'string value'): string {
    if (this.dialect.allowTripleQuotes && this.text.startsWith('"""', this.at)) return this.readTripleQuoted();
    const start = this.at++;
    let escaped = false;
    for (;;) {
      STRING_STOP.lastIndex = this.at;
      this.at = STRING_STOP.test(this.text) ? STRING_STOP.lastIndex - 1 : this.text.length;
      const stop = this.text[this.at];
      if (stop === undefined)
        throw this.endOfInput(role === 'name' ? ' in field name' : ': was expecting closing quote for a string value');
      if (stop < ' ') {
        throw this.error(
          `Illegal unquoted character (${describeCharacter(stop)}): has to be escaped using backslash to be included in ${role}`,
        );
      }
      this.at++;
      if (stop === '"')
        return escaped ? JSON.parse(this.text.slice(start, this.at)) : this.text.slice(start + 1, this.at - 1);
      escaped = true;
      if (!this.match(ESCAPE)) throw this.brokenEscape();
    }
  }

  private brokenEscape(): JavaException {
    const isUnicode = this.match(/u[\da-fA-F]*/y) !== null;
    if (this.at >= this.text.length) return this.endOfInput(' in character escape sequence');
    const found = describeCharacter(this.text[this.at]);
    if (!isUnicode) return this.error(`Unrecognized character escape ${found}`);
    return this.error(`Unexpected character (${found}): expected a hex-digit for character escape sequence`);
  }

  private readTripleQuoted(): string {
    const start = this.at + 3;
    let end = this.text.indexOf('"""', start);
    if (end < 0) throw this.error('Unexpected end-of-input: was expecting """ to close the string');
    while (this.text[end + 3] === '"') end++;
    this.at = end + 3;
    // Like Kibana, leave out the line breaks that only set the quotes apart from the text.
    return this.text
      .slice(start, end)
      .replace(/^[ \t\r]*\n/, '')
      .replace(/\r?\n[ \t]*$/, '');
  }

  private readNumber(): JavaNumber {
    const match = this.match(NUMBER);
    if (!match) throw this.brokenSign();
    const [literal, fraction, exponent] = match;
    const next = this.text[this.at];
    if (isDigit(next)) throw this.error('Invalid numeric value: Leading zeroes not allowed');
    if (exponent === undefined && (next === 'e' || next === 'E')) {
      this.match(/.[-+]?/y);
      throw this.brokenNumber('Exponent indicator not followed by a digit');
    }
    if (next === '.' && (fraction ?? exponent) === undefined) {
      throw this.brokenNumber('Decimal point not followed by a digit', this.text[this.at + 1] ?? next);
    }
    if (this.openings.length === 0 && next > ' ') throw this.unexpected('Expected space separating root-level values');
    if (literal.length > MAX_NUMBER_LENGTH) {
      throw this.error(`Number value length (${literal.length}) exceeds the maximum allowed (${MAX_NUMBER_LENGTH})`);
    }
    return fraction === undefined && exponent === undefined ? wholeNumber(literal) : decimalNumber(literal);
  }

  private refuseNotANumber(): void {
    const token = this.match(NOT_A_NUMBER)?.[0];
    if (!token) return;
    const advice = this.advice('ALLOW_NON_NUMERIC_NUMBERS', 'JSON has no such number, so send null or a string');
    throw this.error(`Non-standard token '${token}': ${advice}`);
  }

  /** Jackson's advice is of no use to a sender. It stays only where a pipeline may copy the error into a document. */
  private advice(feature: string, forSender: string): string {
    return this.dialect.quoteSource ? `enable \`JsonReadFeature.${feature}\` to allow` : forSender;
  }

  private brokenSign(): JavaException {
    this.refuseNotANumber();
    // The missing space is Jackson's.
    if (this.at + 1 === this.text.length) return this.endOfInput('No digit following sign');
    if (this.text[this.at++] === '-')
      return this.brokenNumber('expected digit (0-9) to follow minus sign, for valid numeric value');
    const advice = this.advice('ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS', 'leave the sign out');
    return this.brokenNumber(`JSON spec does not allow numbers to have plus signs: ${advice}`, '+');
  }

  private brokenNumber(problem: string, character: string | undefined = this.text[this.at]): JavaException {
    if (character === undefined) return this.endOfInput(` in numeric value: ${problem}`);
    return this.error(`Unexpected character (${describeCharacter(character)}) in numeric value: ${problem}`);
  }

  private skipComment(): void {
    const closer = { '/': '\n', '*': '*/' }[this.text.charAt(this.at + 1)];
    if (closer === undefined) {
      if (++this.at === this.text.length) throw this.endOfInput(' in a comment');
      throw this.unexpected("was expecting either '*' or '/' for a comment");
    }
    const end = this.text.indexOf(closer, this.at + 2);
    if (end < 0 && closer === '*/') throw this.endOfInput(' in a comment');
    this.at = end < 0 ? this.text.length : end + closer.length;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private innermost(): { kind: string; start: string } {
    const offset = this.openings.at(-1) ?? -1;
    const kind = offset < 0 ? 'root' : this.text[offset] === '{' ? 'Object' : 'Array';
    return { kind, start: locationIn(this.text, offset, this.dialect.quoteSource) };
  }

  private wrongCloser(): JavaException {
    const { kind, start } = this.innermost();
    const found = this.text[this.at];
    return this.error(
      `Unexpected close marker '${found}': expected '${found === '}' ? ']' : '}'}' (for ${kind} starting at ${start})`,
    );
  }

  private unexpected(expectation: string): JavaException {
    const character = this.text[this.at];
    if (character === undefined) {
      return this.endOfInput(this.openings.length > 0 ? ' within/between Object entries' : `: ${expectation}`);
    }
    if (character >= ' ') return this.error(`Unexpected character (${describeCharacter(character)}): ${expectation}`);
    this.at++;
    return this.error(
      `Illegal character (${describeCharacter(character)}): only regular white space (\\r, \\n, \\t) is allowed between tokens`,
    );
  }

  private endOfInput(detail: string): JavaException {
    const reason = `Unexpected end-of-input${detail}`;
    return jsonError(this.text, this.text.length, reason, { quoteSource: this.dialect.quoteSource, isCutShort: true });
  }

  private error(reason: string): JavaException {
    return jsonError(this.text, this.at, reason, { quoteSource: this.dialect.quoteSource });
  }
}

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

export function wholeNumber(literal: string): JavaNumber {
  const number = Number(literal);
  if (Number.isSafeInteger(number)) return number + 0;
  const exact = BigInt(literal);
  return longOf(exact) === exact ? new BoxedLong(exact) : new BigInteger(exact);
}

export function decimalNumber(literal: string): JavaNumber {
  const number = Number(literal);
  const readsBack = literal.length < (literal[0] === '-' ? 17 : 16) || String(number) === literal;
  return readsBack && Number.isFinite(number) && !Number.isInteger(number) ? number : new DoubleLiteral(literal);
}
