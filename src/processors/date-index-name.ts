import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { Locale } from '../java/locale.js';
import { dateFormatOf } from '../java/time/elasticsearch/date-format.js';
import { UTC, zoneOf } from '../java/time/zone.js';
import { dateInputOf, dateReader, unreadable } from './date/readers.js';
import { field } from './shared-options.js';

export const dateIndexName = defineProcessor({
  name: 'date_index_name',
  summary: 'Sends a document to an index that is named after a date in it.',
  notes: '`_index` becomes a date math expression, which is resolved when the document is written.',
  options: {
    required: ['field', 'date_rounding'],
    properties: {
      field,
      date_rounding: {
        type: 'string',
        description: 'The period that one index covers: `y`, `M`, `w`, `d`, `h`, `m` or `s`. May hold templates.',
      },
      index_name_prefix: {
        type: 'string',
        default: '',
        description: 'What comes before the date. May hold templates.',
      },
      index_name_format: {
        type: 'string',
        default: 'yyyy-MM-dd',
        description: 'The pattern of the date in the name. May hold templates.',
      },
      date_formats: {
        type: 'array',
        items: { type: 'string' },
        default: ["yyyy-MM-dd'T'HH:mm:ss.SSSXX"],
        description: 'The formats of `field`, as for the `date` processor. Of several that fit, the last is used.',
      },
      timezone: {
        type: 'string',
        description: 'The zone in which periods begin, and of a date that names none. UTC by default.',
      },
      locale: { type: 'string', description: 'The language tag for the names of months and days. English by default.' },
    },
  },
  examples: [
    {
      title: 'An index for each month',
      options: { field: 'time', date_rounding: 'M', index_name_prefix: 'orders-' },
      input: { time: '2025-04-25T12:02:01.789Z' },
      output: { time: '2025-04-25T12:02:01.789Z' },
      metadata: { _index: '<orders-{2025-04-25||/M{yyyy-MM-dd|UTC}}>' },
    },
    {
      title: 'Days that begin in Tokyo',
      options: {
        field: 'time',
        date_formats: ['UNIX'],
        date_rounding: 'd',
        index_name_prefix: '{{app}}-',
        index_name_format: 'yyyy.MM.dd',
        timezone: 'Asia/Tokyo',
      },
      input: { time: 1750000000, app: 'shop' },
      output: { time: 1750000000, app: 'shop' },
      metadata: { _index: '<shop-{2025.06.16||/d{yyyy.MM.dd|Asia/Tokyo}}>' },
    },
  ],
  compile(options, context) {
    const zone = options.timezone === undefined ? UTC : zoneOf(options.timezone);
    const zoneName = zone === UTC ? 'UTC' : zone.id;
    const locale = options.locale === undefined ? Locale.ENGLISH : Locale.forWellFormedTag(options.locale);
    if (locale === undefined) throw illegalArgument(`Invalid language tag specified: ${options.locale}`);
    const readers = options.date_formats.map((format) => dateReader(format, locale));
    const source = context.field(options.field);
    const index = context.field('_index');
    const [prefix, rounding, nameFormat] = [
      options.index_name_prefix,
      options.date_rounding,
      options.index_name_format,
    ].map((text) => context.template(text));

    return (document) => {
      const value = source.get(document);
      if (value === undefined) return source.whyMissing(document);
      for (let last = readers.length - 1; last >= 0 && value !== null; last--) {
        const dateTime = readers[last].read(dateInputOf(value), zone);
        if (dateTime === undefined) continue;
        const format = nameFormat.render(document);
        const math = `${dateFormatOf(format).print(dateTime)}||/${rounding.render(document)}`;
        return index.set(document, `<${prefix.render(document)}{${math}{${format}|${zoneName}}}>`);
      }
      return unreadable(value, readers[0], zone);
    };
  },
});
