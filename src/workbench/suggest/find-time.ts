/** Finds a date and time in a line, in any of the ways that programs write them. */

export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH = `(?:(?:${MONTHS.join('|')})[a-z]{0,6}|${MONTHS.join('|').toUpperCase()})`;
const WEEKDAY = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? +';
const ZONE_NAME = '(?:UTC|GMT|[ECMP][SD]T|AK[SD]T|[CEWM]ES?T|A[ECW][SD]T|NZ[SD]T|[BHIJK]ST|MSK|HKT|SGT|SAST|BRT)\\b';
const REGION = '(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific)/[A-Z][\\w/-]+';
const ZONE = `Z\\b| ?(?:GMT|UTC)?[+-](?:0\\d|1[0-4])(?::?[0134][05])?(?![\\d.])(?: ${ZONE_NAME})?| ${ZONE_NAME}| ${REGION}`;

/** Each way to write a date, and what its numbers may mean, the likeliest first. */
const DATES: [regex: string, ...orders: string[]][] = [
  ['\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?', 'yMd'],
  ['\\d\\d?\\.\\d\\d?\\.\\d{4}', 'dMy', 'Mdy'],
  ['\\d\\d?-\\d\\d?-\\d{4}', 'dMy', 'Mdy'],
  ['\\d\\d?/\\d\\d?/\\d{4}', 'Mdy', 'dMy'],
  ['\\d\\d?\\.\\d\\d?\\.\\d\\d', 'dMy', 'yMd', 'Mdy'],
  ['\\d\\d?/\\d\\d?/\\d\\d|\\d\\d?-\\d\\d?-\\d\\d', 'Mdy', 'dMy', 'yMd'],
  [`\\d{4}[-/ ]${MONTH}[-/ ] ?\\d\\d?`, 'yd'],
  [`\\d\\d?[-/ ]?${MONTH},?[-/ ]?\\d{4}`, 'dy'],
  [`\\d\\d?[-/]${MONTH}[-/]\\d\\d`, 'dy'],
  [`${MONTH}[-/ ] ?\\d\\d?,?[-/ ]\\d{4}`, 'dy'],
  [`${MONTH}[- ] ?\\d\\d?`, 'd'],
  [`\\d\\d? ${MONTH}`, 'd'],
  ['(?:19|20)\\d\\d[01]\\d[0-3]\\d', 'yMd'],
  ['\\d\\d[01]\\d[0-3]\\d', 'yMd'],
  ['(?<=^[A-Z])[01]\\d[0-3]\\d', 'Md'],
  ['\\d\\d[-/.]\\d\\d', 'Md', 'dM'],
];

const DATE = `(?<weekday>${WEEKDAY})?(?:${DATES.map(([regex], index) => `(?<date${index}>${regex})`).join('|')})`;
const CLOCK = [
  '(?<joint>T|, | - | at | @ | {1,2}|[-_:,|\\t]|\\] ?\\[|(?<=\\d{8})(?=\\d{6}))',
  '(?<clock>\\d\\d?:\\d\\d?(?::\\d\\d?)?|\\d\\d[-.]\\d\\d[-.]\\d\\d|(?<=\\d{6}.?)[0-2]\\d[0-5]\\d[0-5]\\d)',
  '(?<fraction>[.,:]\\d{1,9}|(?<=\\d{14})\\d{3})?(?!\\d)(?<half>[ \\u202f]?(?:[AP]M|[ap]m)\\b)?',
  `(?<zone>${ZONE})?`,
].join('');
/** As in `Sun Dec 04 04:47:44 2005`. */
const LATE_YEAR = `(?<year>(?<=(?<!\\d[-/ ])${MONTH} +\\d\\d? [^ ]+(?: [^ ]+)?) (?:19|20)\\d\\d\\b)?`;

const DATE_AND_CLOCK = new RegExp(`(?<!\\d|\\d[-:]|\\w\\.)${DATE}${CLOCK}${LATE_YEAR}`);
const DATE_ALONE = new RegExp(`^${DATE}$`);
/** Seconds, milliseconds, microseconds or nanoseconds, from 2001 to 2039. */
const EPOCH = /(?<![\w.-])(?:1\d|2[01])\d{8}(?:\.\d{1,9}|\d{3}|\d{6}|\d{9})?(?![\w.])/;
const CLOCK_ALONE = /(?<![\w:.])[0-2]?\d:[0-5]\d:[0-5]\d(?:[.,]\d{1,9})?(?![\d:]\d)(?: [AP]M\b)?/;

export interface WrittenDate {
  weekday?: string;
  date: string;
  /** What the date's numbers may mean, such as `dMy`. */
  orders: string[];
  joint?: string;
  clock?: string;
  fraction?: string;
  half?: string;
  zone?: string;
  year?: string;
}

export interface FoundTime {
  index: number;
  text: string;
  /** Equal for times that are written alike. */
  shape: 'epoch' | 'clock' | `date${number}`;
  written?: WrittenDate;
}

/** A time that starts later is part of the message. */
const LATEST_START = 160;

/** The first of each sort: a date with its time, a count since 1970, and a time of day alone. */
export function findTimes(line: string): FoundTime[] {
  const start = line.slice(0, LATEST_START + 60);
  const dated = datedTime(DATE_AND_CLOCK.exec(start));
  const clock = plainTime('clock', CLOCK_ALONE.exec(start));
  return [dated, plainTime('epoch', EPOCH.exec(start)), clock && clock.index < (dated?.index ?? Infinity) && clock]
    .flatMap((time) => time || [])
    .filter(({ index }) => index <= LATEST_START);
}

/** For the value of a field, which may also be a date alone. */
export function wholeTime(value: string): FoundTime | undefined {
  const isWhole = ({ text, shape }: FoundTime) => text === value && shape !== 'clock';
  return findTimes(value).find(isWhole) ?? (value.length >= 8 ? datedTime(DATE_ALONE.exec(value)) : undefined);
}

function plainTime(shape: FoundTime['shape'], match: RegExpExecArray | null): FoundTime | undefined {
  return match === null ? undefined : { index: match.index, text: match[0], shape };
}

function datedTime(match: RegExpExecArray | null): FoundTime | undefined {
  if (match?.groups === undefined) return undefined;
  const { groups } = match;
  const which = DATES.findIndex((_date, index) => groups[`date${index}`] !== undefined);
  const written = { ...groups, date: groups[`date${which}`], orders: DATES[which].slice(1) };
  return { index: match.index, text: match[0], shape: `date${which}`, written };
}
