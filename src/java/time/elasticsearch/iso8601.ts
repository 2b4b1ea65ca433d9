/** Elasticsearch's own parser for ISO 8601, which differs from java.time's in what it takes and in its errors. */
import { JavaException } from '../../exception.js';
import { nanoOfDayOf } from '../days.js';
import { dateTimeParseError } from '../errors.js';
import { DAY_OF_MONTH, MONTH_OF_YEAR, YEAR } from '../fields.js';
import { digitAt } from '../format/offset-elements.js';
import { Parsed } from '../format/parsed.js';
import { findZone, MAX_OFFSET, offsetOf, UTC, type ZoneId } from '../zone.js';
import type { DateParser } from './date-parser.js';

/** Where each part ends in `2024-03-10T07:30:00.1`. */
export const ENDS = { year: 4, month: 7, day: 10, hour: 13, minute: 16, second: 19, fraction: 21 } as const;

export interface IsoShape {
  /** Whether a text may stop after the part that ends here. */
  mayEndAt(end: number): boolean;
  readonly zone: 'optional' | 'required' | 'forbidden';
  readonly allowsComma: boolean;
}

const [PLUS, COMMA, MINUS, POINT, COLON, LETTER_T, LETTER_Z] = [...'+,-.:TZ'].map((symbol) => symbol.charCodeAt(0));
const MATCHED = -1;
const NANOS_PER_DIGITS = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

function twoDigitsAt(text: string, position: number): number {
  return digitAt(text, position) * 10 + digitAt(text, position + 1);
}

export class Iso8601Parser implements DateParser {
  constructor(private readonly shape: IsoShape) {}

  tryParse(parsed: Parsed, text: string): boolean {
    return this.readSigned(parsed, text) === MATCHED;
  }

  whyNot(text: string): JavaException {
    return dateTimeParseError('Could not fully parse datetime', text, this.readSigned(new Parsed(), text));
  }

  private readSigned(parsed: Parsed, text: string): number {
    if (text.charCodeAt(0) !== MINUS) return this.readDate(parsed, text, 1);
    const fault = this.readDate(parsed, text.slice(1), -1);
    return fault > 0 ? fault + 1 : fault;
  }

  /** Gives MATCHED or the position of the fault. A comparison with NaN is false, which catches what is no digit. */
  private readDate(parsed: Parsed, text: string, sign: number): number {
    const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
    if (!(year >= 0)) return 0;
    parsed.reset();
    parsed.put(YEAR, (year * sign) | 0);
    if (text.length === 4 || text.charCodeAt(4) !== MINUS) return this.finishDate(text, 4);
    const month = twoDigitsAt(text, 5);
    if (!(month <= 12)) return 5;
    parsed.put(MONTH_OF_YEAR, month);
    if (text.length === 7 || text.charCodeAt(7) !== MINUS) return this.finishDate(text, 7);
    const day = twoDigitsAt(text, 8);
    if (!(day <= 31)) return 8;
    parsed.put(DAY_OF_MONTH, day);
    if (text.length === 10 || text.charCodeAt(10) !== LETTER_T) return this.finishDate(text, 10);
    return text.length === 11 ? this.finishDate(text, 11) : this.readTime(parsed, text);
  }

  private finishDate(text: string, end: number): number {
    return text.length === end && this.shape.mayEndAt(end) ? MATCHED : end;
  }

  private readTime(parsed: Parsed, text: string): number {
    const hour = twoDigitsAt(text, 11);
    if (!(hour <= 23)) return 11;
    let end: number = ENDS.hour;
    let seconds = 0;
    for (let size = 60; end < ENDS.second && end < text.length && text.charCodeAt(end) === COLON; size = 1) {
      const part = twoDigitsAt(text, end + 1);
      if (!(part <= 59)) return end + 1;
      seconds += part * size;
      end += 3;
    }
    let nano = 0;
    const separator = end === ENDS.second && end < text.length ? text.charCodeAt(end) : 0;
    if (separator === POINT || (separator === COMMA && this.shape.allowsComma)) {
      for (end++; end < 29 && digitAt(text, end) >= 0; end++) nano = nano * 10 + text.charCodeAt(end) - 48;
      if (end === 20) return end;
      nano *= NANOS_PER_DIGITS[end - 20];
    }
    parsed.nanoOfDay = nanoOfDayOf(hour, 0, seconds, nano);
    if (!this.shape.mayEndAt(Math.min(end, ENDS.fraction))) return end;
    if (end === text.length) return this.shape.zone === 'required' ? end : MATCHED;
    parsed.zone = this.shape.zone === 'forbidden' ? undefined : readZone(text, end);
    return parsed.zone === undefined ? end : MATCHED;
  }
}

function readZone(text: string, start: number): ZoneId | undefined {
  const first = text.charCodeAt(start);
  if (first === LETTER_Z && text.length === start + 1) return UTC;
  if (first !== PLUS && first !== MINUS) {
    const zone = /[A-Za-z]/.test(text[start]) ? findZone(text.slice(start)) : undefined;
    return zone instanceof JavaException ? undefined : zone;
  }
  let size = twoDigitsAt(text, start + 1) * 3600;
  let position = start + 3;
  const colons = position < text.length && text.charCodeAt(position) === COLON;
  for (let unit = 60; unit >= 1 && position < text.length; unit /= 60) {
    if (colons && text.charCodeAt(position++) !== COLON) return undefined;
    const part = twoDigitsAt(text, position);
    if (!(part <= 59)) return undefined;
    size += part * unit;
    position += 2;
  }
  return position === text.length && size <= MAX_OFFSET ? offsetOf((first === MINUS ? -size : size) | 0) : undefined;
}
