/** Works out the `date` formats of a sample's times, and checks them with the processor's own reader. */
import { Locale } from '../../java/locale.js';
import { UTC } from '../../java/time/zone.js';
import { dateReader } from '../../processors/date/readers.js';
import { Bank } from '../../processors/grok/bank.js';
import { Expression } from '../../processors/grok/expression.js';
import { type FoundTime, MONTHS, type WrittenDate } from './find-time.js';
import { escaped, type TimeReading } from './plan.js';
import { commonestFirst, groupsOf, shareOf } from './shares.js';

const ISO_8601 = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-][\d:]+)?$/;
const ISO_8601_REGEX = '\\d{4}-\\d\\d-\\d\\dT[\\d:.,]+(?:Z|[+-][\\d:]+)?';
const MAX_FORMATS = 6;
const MILLIS_PER_YEAR = 365.25 * 86_400_000;

/** `undefined` if they only look like times, or have no date. */
export function readingOf(times: readonly FoundTime[]): TimeReading | undefined {
  const readings = groupsOf(times, ({ shape }) => shape).flatMap((alike) => readingOfAlike(alike) ?? []);
  return readings.length === 0 ? undefined : joinReadings(readings);
}

export function joinReadings(readings: readonly TimeReading[]): TimeReading {
  const all = (pick: (reading: TimeReading) => string | string[]) => [...new Set(readings.flatMap(pick))];
  return {
    formats: all(({ formats }) => formats),
    regex: anyOf(all(({ regex }) => regex)),
    repairs: readings[0].repairs,
    hasYear: readings.every(({ hasYear }) => hasYear),
    hasZone: readings.every(({ hasZone }) => hasZone),
    doubts: all(({ doubts }) => doubts),
  };
}

export function anyOf(regexes: readonly string[]): string {
  return regexes.length === 1 ? regexes[0] : `(?:${regexes.join('|')})`;
}

/** The name of a pattern of grok's own that matches all these times. */
export function builtInPatternFor(times: readonly string[]): string | undefined {
  return ['TIMESTAMP_ISO8601', 'SYSLOGTIMESTAMP', 'HTTPDATE', 'HTTPDERROR_DATE'].find((name) => {
    const whole = new Expression(`^%{${name}}$`, new Bank());
    return times.every((time) => whole.find(time) !== null);
  });
}

function readingOfAlike(times: FoundTime[]): TimeReading | undefined {
  const texts = times.map(({ text }) => text);
  if (times[0].shape === 'epoch') return epochReading(texts);
  const dates = times.flatMap(({ written }) => written ?? []);
  if (dates.length === 0) return undefined;
  const habits = habitsOf(dates);
  const hasSmallHalf = dates.some(({ half }) => half?.endsWith('m'));
  const hasCapitalMonth = dates.some(({ date }) => /[A-Z]{3}/.test(date));
  const repairs = [
    ...(habits.hasUnpaddedMillis ? PAD_MILLIS : []),
    ...(hasSmallHalf ? CAPITAL_HALF : []),
    ...(hasCapitalMonth ? SMALL_MONTHS : []),
  ];
  const repaired = texts.map((text) =>
    repairs.reduce((result, { pattern, replacement }) => result.replace(new RegExp(pattern), replacement), text),
  );
  const candidates = dates[0].orders.map((order) => {
    const each = dates.map((date, index) => (ISO_8601.test(texts[index]) ? 'ISO8601' : formatOf(date, order, habits)));
    const formats = commonestFirst(each).slice(0, MAX_FORMATS);
    return { formats, ...tryFormats(formats, repaired) };
  });
  // A log covers a short stretch of the recent past. Ties go to the usual order.
  const [best, ...rivals] = candidates
    .filter(({ share }) => share >= 0.8)
    .sort((a, b) => b.share - a.share || a.isFuture - b.isFuture || a.span - b.span || b.year - a.year);
  if (best === undefined) return undefined;
  const rival = rivals.find(({ share }) => share === best.share);
  const unclearZone = dates.find(({ zone }) => /^ (?:BST|IST|CST)$/.test(zone ?? ''))?.zone;
  return {
    formats: best.formats,
    regex: anyOf([...new Set(best.formats.map(regexOf))]),
    repairs,
    hasYear: best.formats.every((format) => /y|ISO/.test(format)),
    hasZone: dates.every(({ zone }) => zone !== undefined),
    doubts: [
      rival &&
        `"${texts[0]}" is read as ${best.formats[0]}, but ${rival.formats[0]} fits the sample too. Check which is meant.`,
      unclearZone && `Several time zones are called${unclearZone}. Check that @timestamp is right.`,
    ].flatMap((doubt) => doubt || []),
  };
}

function epochReading(texts: string[]): TimeReading {
  const isSeconds = shareOf(texts, /^\d{10}(?:\.|$)/) > 0.5;
  const isFiner = texts.some((text) => /^\d{14}/.test(text));
  return {
    formats: [isSeconds ? 'UNIX' : 'UNIX_MS'],
    regex: isSeconds ? '\\d{10}(?:\\.\\d+)?' : '\\d{13,19}',
    repairs: isFiner ? [{ pattern: '^(\\d{13})\\d+$', replacement: '$1' }] : [],
    hasYear: true,
    hasZone: true,
    doubts: [],
  };
}

function tryFormats(formats: string[], texts: string[]) {
  const readers = formats.map((format) => dateReader(format, Locale.ENGLISH));
  const millis = texts.flatMap((text) => {
    const time = readers.map((reader) => reader.read(text, UTC)).find((read) => read !== undefined);
    return time === undefined ? [] : time.epochSecond * 1000;
  });
  const [first, last] = [Math.min(...millis), Math.max(...millis)];
  return {
    share: millis.length / texts.length,
    span: last - first,
    year: new Date(last).getUTCFullYear(),
    isFuture: Number(last > Date.now() + MILLIS_PER_YEAR),
  };
}

/** In `9:05:07:42` the last number counts milliseconds, which no pattern letter reads unless it has three digits. */
const PAD_MILLIS = [
  { pattern: ':(\\d+)$', replacement: ':00$1' },
  { pattern: ':0*(\\d{3})$', replacement: ':$1' },
];

const CAPITAL_HALF = ['AM', 'PM'].map((half) => ({ pattern: `${half.toLowerCase()}\\b`, replacement: half }));

/** Java reads `Mar`, but not `MAR`. */
const SMALL_MONTHS = MONTHS.map((month) => ({ pattern: month.toUpperCase(), replacement: month }));

/** What only all the times together show. */
interface Habits {
  padsDate: boolean;
  padsHour: boolean;
  padsMinutes: boolean;
  hasUnpaddedMillis: boolean;
  /** The format of a fraction whose length varies. */
  anyFraction: string | undefined;
}

function habitsOf(dates: WrittenDate[]): Habits {
  const none = (regex: RegExp, part: 'date' | 'clock') => !dates.some((date) => regex.test(date[part] ?? ''));
  // Dates that start with the year are padded by custom. Of others, the sample may show only two-digit days.
  const startsWithYear = /^\d{4}\D\d/.test(dates[0].date);
  const lengths = new Set(dates.map(({ fraction = '' }) => fraction.length));
  const mark = dates.find(({ fraction }) => fraction)?.fraction?.[0];
  const longest = Math.max(...lengths) - 1;
  const hasUnpaddedMillis = lengths.size > 1 && mark === ':' && longest <= 3;
  const sections = Array.from(
    { length: Math.max(0, longest) },
    (_each, less) => `[${mark}${'S'.repeat(longest - less)}]`,
  );
  return {
    padsDate: startsWithYear && none(/\b\d\b/, 'date'),
    padsHour: startsWithYear && none(/^\d\b/, 'clock'),
    padsMinutes: none(/:\d\b/, 'clock'),
    hasUnpaddedMillis,
    anyFraction: hasUnpaddedMillis ? ':SSS' : lengths.size > 1 ? sections.join('') : undefined,
  };
}

function formatOf(written: WrittenDate, order: string, habits: Habits): string {
  const { weekday = '', date, joint = '', clock, fraction = '', half = '', zone = '', year } = written;
  return [
    weekday.replace(/\w+/, (name) => (name.length > 3 ? 'EEEE' : 'EEE')),
    dateFormat(date, order, habits),
    joint.replace(/[A-Za-z]+|[[\]]/g, "'$&'").replace("''", ''),
    clock === undefined ? '' : clockFormat(clock, half === '' ? 'H' : 'h', habits),
    habits.anyFraction ?? fraction.replace(/\d/g, 'S'),
    half.replace(/[AP]M/i, 'a'),
    zone.replace(/(?<prefix>GMT|UTC)(?=[+-])|\w+\/.*|Z$|[+-][\d:]+|[A-Z]+/g, (part, prefix, at) => {
      if (part.includes('/')) return 'VV';
      if (/^[Z+-]/.test(part)) return part.includes(':') || part === 'Z' ? 'XXX' : part.length > 3 ? 'XX' : 'X';
      // After an offset the name adds nothing, but Java would let it win.
      return prefix !== undefined || at > 1 ? `'${part}'` : 'z';
    }),
    year === undefined ? '' : ' yyyy',
  ].join('');
}

function dateFormat(date: string, order: string, { padsDate }: Habits): string {
  if (/^\d+$/.test(date)) return 'yyyyMMdd'.slice(-date.length);
  const letters = [...order];
  const format = date.replace(/\d+|[A-Za-z]+/g, (part) => {
    if (/\D/.test(part)) return part.length > 3 ? 'MMMM' : 'MMM';
    const letter = letters.shift() ?? '';
    return letter.repeat(letter === 'y' ? part.length : padsDate ? 2 : 1);
  });
  // Syslog pads the day with a space.
  return format.replace(/MMM +d(?!,)/, 'MMM [ ]d');
}

function clockFormat(clock: string, hour: string, { padsHour, padsMinutes }: Habits): string {
  if (/^\d+$/.test(clock)) return 'HHmmss';
  const parts = [padsHour ? hour + hour : hour, ...(padsMinutes ? ['mm', 'ss'] : ['m', 's'])];
  return clock.replace(/\d+/g, () => parts.shift() ?? '');
}

const LETTER_REGEXES: [RegExp, string][] = [
  [/^yyyy$/, '\\d{4}'],
  [/^(?:MMM|EEE)/, '[A-Z][A-Za-z]+'],
  [/^S/, '\\d+'],
  [/^a$/, '[APap][Mm]'],
  [/^VV$/, '[A-Za-z]+/[\\w/-]+'],
  [/^X/, '(?:Z|[+-]\\d\\d(?::?\\d\\d)?)'],
  [/^z$/, '[A-Z]{3,4}'],
  [/^\w\w$/, '\\d\\d'],
  [/^\w$/, '\\d\\d?'],
];

function regexOf(format: string): string {
  if (format === 'ISO8601') return ISO_8601_REGEX;
  return format.replace(/'([^']*)'|(?:\[(.)S+\])+|\[ \]|([A-Za-z])\3*|./gs, (part, quoted, mark, letter) => {
    if (mark !== undefined) return `(?:${escaped(mark)}\\d+)?`;
    if (letter !== undefined) return LETTER_REGEXES.find(([letters]) => letters.test(part))?.[1] ?? '';
    return part === '[ ]' ? ' ?' : escaped(quoted ?? part);
  });
}
