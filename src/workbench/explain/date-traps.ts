/** Date formats that Elasticsearch accepts, and that then give a wrong date or fail every document. */
import type { Location, Processor } from '../../engine/processor.js';
import { JavaException } from '../../java/exception.js';
import { Locale } from '../../java/locale.js';
import { caught } from '../../java/time/errors.js';
import { findZone } from '../../java/time/zone.js';
import { dateReader } from '../../processors/date/readers.js';

export interface Trap {
  location: Location;
  message: string;
}

const FORMAT_OPTIONS = new Map([
  ['date', ['formats', 'output_format']],
  ['date_index_name', ['date_formats', 'index_name_format']],
]);

/** Each is tried on a pattern without its quoted text. */
const TRAPS: [sign: RegExp, message: string][] = [
  [/^(?!.*w)(?=.*Y).*[Md]/, 'Y is the year of the week, which gives wrong dates beside a month or day; write yyyy'],
  [/^(?!.*[aB]).*h/, 'h counts 1 to 12, and without AM or PM (a) the time of day is lost; write HH'],
  [/^(?=.*M).*D/, 'D is the day of the year; write dd for the day of the month'],
  [/^(?!.*M).*(?:[yu][-/.]?mm|mm[-/.]?[dyu])/, 'mm is the minute; write MM for the month'],
  [/[Hh]:MM/, 'MM is the month; write mm for the minute'],
  [/mm:SS(?!S)/, 'SS is a fraction of a second; write ss for the second'],
];
const NAMED_FORMAT = /^(?:ISO8601|UNIX|UNIX_MS|TAI64N|[a-z\d]+(?:_[a-z\d]+)+|iso8601|date|time|year|hour|weekyear)$/;

export function dateTraps({ type, options, location }: Processor): Trap[] {
  const formatTraps = (FORMAT_OPTIONS.get(type) ?? []).flatMap((option) =>
    [options[option] ?? []].flat().flatMap((format, index) =>
      trapsIn(String(format)).map((message) => ({
        location: [...location, type, option, index],
        message: `in [${format}], ${message}`,
      })),
    ),
  );
  const { timezone } = options;
  const isFixedZone = FORMAT_OPTIONS.has(type) && typeof timezone === 'string' && !timezone.includes('{{');
  if (!isFixedZone || !(findZone(timezone) instanceof JavaException)) return formatTraps;
  const message = `[${timezone}] is no time zone, so every document fails; write it as Europe/Paris or +02:00`;
  return [...formatTraps, { location: [...location, type, 'timezone'], message }];
}

function trapsIn(format: string): string[] {
  if (format.includes('{{')) return [];
  const reader = caught(() => dateReader(format, Locale.ENGLISH));
  if (reader instanceof JavaException)
    return [`the pattern is not valid, and matches nothing: ${reader.rootCause.message}`];
  const patterns = format.split('||').filter((pattern) => !NAMED_FORMAT.test(pattern));
  const letters = patterns.map((pattern) => pattern.replace(/'[^']*'/g, ' '));
  return TRAPS.filter(([sign]) => letters.some((each) => sign.test(each))).map(([, message]) => message);
}
