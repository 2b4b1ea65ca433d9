import { OpaqueObject } from '../../collections/collection.js';
import { illegalArgument } from '../../exception.js';
import { stringHashCode } from '../../hash.js';
import { Locale } from '../../locale.js';
import { isNumber, toDouble } from '../../numbers.js';
import type { ParsePosition, TextFormat } from '../../text-format.js';
import type { Value } from '../../values.js';
import { padded } from '../iso-text.js';
import { Calendar } from './calendar.js';
import { toIsoWeekday } from './calendar-fields.js';
import { JavaDate } from './date.js';
import { DateFormatSymbols } from './date-format-symbols.js';
import { SimpleParser } from './simple-parser.js';
import { compileSimplePattern, namesFor, type Run } from './simple-pattern.js';

export class SimpleDateFormat extends OpaqueObject implements TextFormat {
  parts: readonly (Run | string)[];
  calendar: Calendar;
  symbols: DateFormatSymbols;
  private startOfCentury: Calendar | undefined;

  constructor(
    public pattern: string,
    readonly locale = Locale.US,
  ) {
    super();
    this.parts = compileSimplePattern(pattern);
    this.calendar = new Calendar(undefined, locale);
    this.symbols = new DateFormatSymbols(locale);
  }

  get className(): string {
    return 'java.text.SimpleDateFormat';
  }

  /** A year of two digits lies within the hundred years from here. */
  get centuryStart(): Calendar {
    if (this.startOfCentury === undefined) {
      const start = new Calendar();
      start.add('YEAR', -80);
      this.startOfCentury = start;
    }
    return this.startOfCentury;
  }

  applyPattern(pattern: string): void {
    this.parts = compileSimplePattern(pattern);
    this.pattern = pattern;
  }

  parse(text: string, position: ParsePosition): Value {
    const parser = new SimpleParser(this, text, position.index);
    const millis = parser.parse();
    position[millis === undefined ? 'errorIndex' : 'index'] = parser.position;
    return millis === undefined ? null : new JavaDate(millis);
  }

  format(value: Value): string {
    if (!(value instanceof JavaDate) && !isNumber(value)) throw illegalArgument('Cannot format given Object as a Date');
    this.calendar.millis = value instanceof JavaDate ? Number(value.millis) : Math.trunc(toDouble(value));
    return this.parts.map((part) => (typeof part === 'string' ? part : this.print(part))).join('');
  }

  override equals(other: Value): boolean {
    return (
      other instanceof SimpleDateFormat &&
      other.pattern === this.pattern &&
      other.calendar.zone.equals(this.calendar.zone) &&
      other.symbols.equals(this.symbols)
    );
  }

  override hashCode(): number {
    return stringHashCode(this.pattern);
  }

  override copy(): SimpleDateFormat {
    return Object.assign(new SimpleDateFormat(this.pattern), this, {
      calendar: this.calendar.copy(),
      symbols: this.symbols.copy(),
      startOfCentury: this.startOfCentury?.copy(),
    });
  }

  private print(run: Run): string {
    const { letter, count, field } = run;
    if (field === 'ZONE_OFFSET') return this.printZone(run);
    const value = this.calendar.get(field);
    const names = namesFor(run, this.symbols);
    if (names) return names[count >= 4 ? 0 : 1][value];
    if (field === 'YEAR') {
      const year = letter === 'Y' ? this.calendar.weeks.weekBasedYear.read(this.calendar.epochDay) : value;
      return padded(count === 2 ? year % 100 : year, count);
    }
    if (letter === 'k' || letter === 'h') return padded(value || (letter === 'k' ? 24 : 12), count);
    return padded(field === 'MONTH' ? value + 1 : letter === 'u' ? toIsoWeekday(value) : value, count);
  }

  private printZone({ letter, count }: Run): string {
    const { zone, millis } = this.calendar;
    if (letter === 'z') return zone.displayName(zone.daylightOffsetAt(millis) !== 0, count >= 4, this.locale);
    const offset = zone.offsetAt(millis);
    if (letter === 'X' && offset === 0) return 'Z';
    const minutes = Math.floor(Math.abs(offset) / 60_000);
    const hours = (offset < 0 ? '-' : '+') + padded(Math.floor(minutes / 60), 2);
    if (letter === 'X' && count === 1) return hours;
    return hours + (letter === 'X' && count === 3 ? ':' : '') + padded(minutes % 60, 2);
  }
}
