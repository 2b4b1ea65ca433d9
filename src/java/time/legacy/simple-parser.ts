import { JavaException } from '../../exception.js';
import { caught } from '../errors.js';
import { zoneWords } from '../format/zone-text.js';
import { zoneCatalog } from '../zone-catalog.js';
import { fromIsoWeekday } from './calendar-fields.js';
import type { SimpleDateFormat } from './simple-date-format.js';
import { namesFor, type Run } from './simple-pattern.js';
import { TimeZone } from './time-zone.js';

const NUMBER = /^-?\d+/;
const RFC_OFFSET = /^(?:GMT([-+])(\d\d?):(\d\d)|([-+])(\d\d)(\d\d)|GMT(?![-+]))/i;
const ISO_OFFSETS = [/^(?:Z|([-+])(\d\d))/, /^(?:Z|([-+])(\d\d)(\d\d))/, /^(?:Z|([-+])(\d\d):(\d\d))/];
/** The abbreviations BST and IST mean these here, though not in java.time. */
const PREFERRED_ZONES = ['Europe/London', 'Asia/Jerusalem'];

/** One parse by a SimpleDateFormat, into the format's calendar. */
export class SimpleParser {
  private hasShortYear = false;
  private weekDate: { year?: number; week?: number; day?: number } = {};

  /** `position` ends up after the date, or at the fault. */
  constructor(
    private readonly format: SimpleDateFormat,
    private readonly text: string,
    public position: number,
  ) {}

  /** The epoch milliseconds, or `undefined` when the text does not fit. */
  parse(): number | undefined {
    const { calendar, parts } = this.format;
    calendar.clear();
    const fits = parts.every((part, index) =>
      typeof part === 'string' ? this.readLiteral(part) : this.readRun(part, parts[index + 1]),
    );
    const millis = fits ? caught(() => this.finish()) : undefined;
    return millis instanceof JavaException ? undefined : millis;
  }

  private finish(): number {
    const { calendar } = this.format;
    const { year, week, day } = this.weekDate;
    if (year !== undefined) calendar.setWeekDate(year, week ?? 1, day ?? fromIsoWeekday(calendar.weeks.firstDay));
    if (this.hasShortYear && calendar.millis < this.format.centuryStart.millis) calendar.add('YEAR', 100);
    return calendar.millis;
  }

  private readLiteral(literal: string): boolean {
    for (const character of literal) {
      const isLikeSpace =
        this.format.calendar.lenient && /^\p{Zs}{2}$/u.test(character + this.text.charAt(this.position));
      if (!isLikeSpace && !this.text.startsWith(character, this.position)) return false;
      this.position += character.length;
    }
    return true;
  }

  private readRun(run: Run, next: Run | string | undefined): boolean {
    const start = this.position;
    const { text } = this;
    let first = start;
    while (text[first] === ' ' || text[first] === '\t') first++;
    const names = namesFor(run, this.format.symbols);
    // Only a number that touches the next one is held to its width.
    const touches = typeof next === 'object' && next.field !== 'ZONE_OFFSET' && !namesFor(next, this.format.symbols);
    let length: number | undefined;
    if (names) length = this.readName(run, names, text.slice(start));
    else if (run.field === 'ZONE_OFFSET') length = this.readZone(run, text.slice(first));
    else if (!touches) length = this.readNumber(run, text.slice(first));
    else if (start + run.count <= text.length) length = this.readNumber(run, text.slice(first, start + run.count));
    this.position = (names && length !== undefined ? start : first) + (length ?? 0);
    return length !== undefined;
  }

  private readName(run: Run, lists: (readonly string[])[], rest: string): number | undefined {
    const lowered = rest.toLowerCase();
    const matches = lists
      .flatMap((names) => [...names.entries()])
      .filter(([, name]) => name !== '' && lowered.startsWith(name.toLowerCase()));
    const [longest] = matches.sort(([, a], [, b]) => b.length - a.length);
    if (longest !== undefined) this.store(run, longest[0]);
    return longest?.[1].length;
  }

  private readNumber(run: Run, rest: string): number | undefined {
    const digits = NUMBER.exec(rest)?.[0];
    if (digits === undefined) return undefined;
    const value = Number(digits) | 0;
    const clockHours = run.letter === 'k' ? 24 : run.letter === 'h' ? 12 : undefined;
    if (clockHours !== undefined && !this.format.calendar.lenient && (value < 1 || value > clockHours))
      return undefined;
    if (run.field === 'YEAR' && run.count <= 2 && /^\d\d$/.test(digits)) this.store(run, this.expandYear(value));
    else if (run.letter === 'u') this.store(run, fromIsoWeekday(value));
    else this.store(run, run.field === 'MONTH' ? value - 1 : value === clockHours ? 0 : value);
    return digits.length;
  }

  private expandYear(twoDigits: number): number {
    const startYear = this.format.centuryStart.get('YEAR');
    this.hasShortYear = twoDigits === startYear % 100;
    return startYear - (startYear % 100) + twoDigits + (twoDigits < startYear % 100 ? 100 : 0);
  }

  private store({ letter, field }: Run, value: number): void {
    if (letter === 'Y') this.weekDate.year = value;
    else this.format.calendar.set(field, value);
    if (letter === 'y') this.weekDate.year = undefined;
    if (field === 'WEEK_OF_YEAR') this.weekDate.week = value;
    if (field === 'DAY_OF_WEEK') this.weekDate.day = value;
  }

  private readZone({ letter, count }: Run, rest: string): number | undefined {
    const match = (letter === 'X' ? ISO_OFFSETS[count - 1] : RFC_OFFSET).exec(rest);
    if (match === null) return letter === 'X' ? undefined : this.readZoneName(rest);
    const [sign, hours = 0, minutes = 0] = match.slice(1).filter((group) => group !== undefined);
    if (Number(hours) > 23 || Number(minutes) > 59) return undefined;
    const size = (Number(hours) * 60 + Number(minutes)) * 60_000;
    this.format.calendar.set('ZONE_OFFSET', sign === '-' ? -size : size);
    this.format.calendar.set('DST_OFFSET', 0);
    return match[0].length;
  }

  /** As in Java, the zone that is named becomes the format's own. */
  private readZoneName(rest: string): number | undefined {
    const { calendar, locale } = this.format;
    const word =
      zoneWords('long', locale).longestAt(rest, 0, false) ?? zoneWords('short', locale).longestAt(rest, 0, false);
    const meant = [calendar.zone.id, 'UTC', ...PREFERRED_ZONES, word?.meaning?.id ?? 'UTC'].filter((id) =>
      zoneCatalog().namesById.has(id),
    );
    for (const zone of meant.map(TimeZone.named)) {
      for (const long of [true, false]) {
        const names = [false, true].map((daylight) => zone.displayName(daylight, long, locale).toLowerCase());
        const found = names.findIndex((name) => rest.toLowerCase().startsWith(name));
        if (found < 0) continue;
        calendar.zone = zone;
        calendar.set('DST_OFFSET', found === 0 ? 0 : zone.daylightSavings || 3_600_000);
        return names[found].length;
      }
    }
    return undefined;
  }
}
