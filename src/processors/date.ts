import { defineProcessor } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { Template } from '../engine/templates/template.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { Locale } from '../java/locale.js';
import { DateFormat } from '../java/time/elasticsearch/date-format.js';
import { parseLocale } from '../java/time/elasticsearch/parse-locale.js';
import { TIMESTAMP_PATTERN } from '../java/time/elasticsearch/print-timestamp.js';
import { caught } from '../java/time/errors.js';
import { cachedByText } from '../java/time/text-cache.js';
import { findZone, UTC } from '../java/time/zone.js';
import { type DateReader, dateInputOf, dateReader, unableToParse, unreadable } from './date/readers.js';
import { field } from './shared-options.js';

export const date = defineProcessor({
  name: 'date',
  summary: 'Reads a date in one of several formats, and writes it as a timestamp.',
  notes:
    'A date without a year gets the current one. A pattern, time zone or locale that is not valid fails each document, ' +
    'not the pipeline, as in Elasticsearch. [Dates](../dates.md) lists the formats.',
  options: {
    required: ['field', 'formats'],
    properties: {
      field,
      formats: {
        type: 'array',
        items: { type: 'string' },
        description: 'Tried in order: `ISO8601`, `UNIX`, `UNIX_MS`, `TAI64N`, a named format or a `java.time` pattern.',
      },
      target_field: { type: 'string', default: '@timestamp', description: 'Where the result goes.' },
      timezone: {
        type: 'string',
        description: 'The zone of the result, and of a date that names none. UTC by default. May hold templates.',
      },
      locale: {
        type: 'string',
        description:
          'The language of the names of months and days, such as `de` or `pt-BR`. English by default. May hold templates.',
      },
      output_format: {
        type: 'string',
        default: TIMESTAMP_PATTERN,
        description: 'A named format or a pattern for the result.',
      },
    },
  },
  examples: [
    {
      title: 'The first format that fits is used',
      options: { field: 'time', formats: ['ISO8601', 'dd/MMM/yyyy:HH:mm:ss Z'] },
      input: { time: '17/May/2025:10:05:03 +0200' },
      output: { time: '17/May/2025:10:05:03 +0200', '@timestamp': '2025-05-17T08:05:03.000Z' },
    },
    {
      title: 'A German date, in the zone that the document names',
      options: { field: 'day', target_field: 'day', formats: ['d. MMMM yyyy'], locale: 'de', timezone: '{{zone}}' },
      input: { day: '3. Oktober 2025', zone: 'Europe/Berlin' },
      output: { day: '2025-10-03T00:00:00.000+02:00', zone: 'Europe/Berlin' },
    },
    {
      title: 'Epoch seconds to a day',
      options: { field: 'seen', target_field: 'day', formats: ['UNIX'], output_format: 'basic_date' },
      input: { seen: 1750000000 },
      output: { seen: 1750000000, day: '20250615' },
    },
    {
      title: 'No format fits',
      options: { field: 'time', formats: ['ISO8601'] },
      input: { time: 'yesterday' },
      error: { type: 'illegal_argument_exception', reason: 'unable to parse date [yesterday]' },
    },
  ],
  compile(options, context) {
    const source = context.field(options.field);
    const target = context.field(options.target_field);
    const output = caught(() => new DateFormat(options.output_format));
    if (output instanceof JavaException)
      throw illegalArgument(`invalid output format [${options.output_format}]`, { cause: output });

    const readersIn = (locale: Locale) => options.formats.map((format) => readerOrFailure(format, locale));
    const byLocale = cachedByText(16, (name) => caught(() => readersIn(parseLocale(name))));
    const zoneFor = derived(context.template(options.timezone ?? UTC.id), findZone);
    const readersFor = derived(context.template(options.locale ?? Locale.ENGLISH.language), byLocale);

    return (document) => {
      const value = source.get(document);
      if (value === undefined) return source.whyMissing(document);
      const zone = zoneFor(document);
      if (zone instanceof JavaException) return unableToParse(value, zone);
      const readers = readersFor(document);
      if (readers instanceof JavaException) return unableToParse(value, readers);
      if (value !== null) {
        const input = dateInputOf(value);
        for (let index = 0; index < readers.length; index++) {
          const dateTime = readers[index].read(input, zone);
          if (dateTime !== undefined) return target.set(document, output.print(dateTime));
        }
      }
      return unreadable(value, readers[0], zone);
    };
  },
});

/** A format that is not valid matches nothing, and the others still get their turn. */
function readerOrFailure(format: string, locale: Locale): DateReader {
  const reader = caught(() => dateReader(format, locale));
  return reader instanceof JavaException ? { read: () => undefined, whyNot: () => reader } : reader;
}

/** For a template without tags it is derived once, by the first document: zones and locales may need loading. */
function derived<Result>(template: Template, derive: (text: string) => Result): (document: IngestDocument) => Result {
  const { constant } = template;
  if (constant === undefined) return (document) => derive(template.render(document));
  let result: Result | undefined;
  return () => {
    result ??= derive(constant);
    return result;
  };
}
