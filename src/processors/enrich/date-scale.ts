import { JavaException } from '../../java/exception.js';
import { Locale } from '../../java/locale.js';
import { stringOf } from '../../java/objects.js';
import { MILLIS_PER_DAY } from '../../java/time/days.js';
import { completed } from '../../java/time/elasticsearch/complete.js';
import { DateFormat } from '../../java/time/elasticsearch/date-format.js';
import { caught } from '../../java/time/errors.js';
import { INSTANT_SECONDS } from '../../java/time/fields.js';
import { Parsed } from '../../java/time/format/parsed.js';
import { Temporal } from '../../java/time/temporal.js';
import { UTC } from '../../java/time/zone.js';
import type { Scale } from './range-index.js';

/** How many milliseconds a time stands for, by the last part that it spells out. */
const PRECISIONS: [RegExp, number][] = [
  [/\d:\d\d:\d\d[.,]\d/, 1],
  [/(?<![-+]\d?)\d:\d\d:\d\d/, 1000],
  [/(?<![-+]\d?)\d:\d\d/, 60_000],
  [/T\d\d(?!\d)/, 3_600_000],
];

/** As in Elasticsearch, a date without a time is the whole day, but a month or a year is only its first day. */
export function dateScale(pattern = 'strict_date_optional_time||epoch_millis'): Scale {
  const format = new DateFormat(pattern);
  const parsed = new Parsed();
  return {
    wanted: `a date in the format [${pattern}]`,
    spanOf(value) {
      const text = stringOf(value instanceof Temporal ? (value.toDocumentValue() ?? null) : value);
      const date = format.tryParse(parsed, text) ? caught(() => completed(parsed, Locale.ROOT, UTC)) : undefined;
      if (date === undefined || date instanceof JavaException) return undefined;
      const first = date.epochSecond * 1000 + Math.floor((date.nanoOfDay % 1e9) / 1e6);
      const isWholeDay = !parsed.hasTime && !parsed.has(INSTANT_SECONDS);
      const length = isWholeDay ? MILLIS_PER_DAY : (PRECISIONS.find(([form]) => form.test(text))?.[1] ?? 1);
      return [first, first + length - 1];
    },
  };
}
