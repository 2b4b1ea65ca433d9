/** DateTimeFormatter and its styles. */

import type { JavaArray } from '../../../java/arrays.js';
import { notNull } from '../../../java/collections/errors.js';
import { HashSet } from '../../../java/collections/hash-set.js';
import { type JavaIterable, listOf } from '../../../java/collections/iterate.js';
import type { JavaEnum } from '../../../java/enum.js';
import { illegalArgument, JavaException } from '../../../java/exception.js';
import type { Locale } from '../../../java/locale.js';
import { numberSymbolsOf } from '../../../java/text/number-symbols.js';
import { type CharSequence, type StringBuilder, textOf } from '../../../java/text/string-builder.js';
import type { ParsePosition, TextFormat } from '../../../java/text-format.js';
import { caught, dateTimeError } from '../../../java/time/errors.js';
import type { TemporalField } from '../../../java/time/fields.js';
import { DateTimeFormatterBuilder } from '../../../java/time/format/builder.js';
import type { DateTimeFormatter } from '../../../java/time/format/formatter.js';
import { Parsed } from '../../../java/time/format/parsed.js';
import { localizedElement, ofPattern } from '../../../java/time/format/pattern.js';
import { STANDARD_FORMATTERS } from '../../../java/time/format/standard.js';
import {
  DecimalStyle,
  FORMAT_STYLES,
  RESOLVER_STYLES,
  SIGN_STYLES,
  TEXT_STYLES,
} from '../../../java/time/format/styles.js';
import { Period } from '../../../java/time/period.js';
import type { TemporalAccessor } from '../../../java/time/temporal.js';
import type { ZoneId } from '../../../java/time/zone.js';
import { JavaObject, type Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { constants, enumClass, forAll, hiddenClass, itself } from '../members.js';
import { ISO } from './chronology.js';
import { enumWith, type Query } from './temporal.js';

const CLASSIC_FORMAT = 'java.time.format.DateTimeFormatter$ClassicFormat';

/** A formatter as a java.text.Format. */
class ClassicFormat extends JavaObject implements TextFormat {
  constructor(
    private readonly formatter: DateTimeFormatter,
    private readonly query: Query = itself,
  ) {
    super();
  }

  get className(): string {
    return CLASSIC_FORMAT;
  }

  format(value: Value): string {
    if (value instanceof JavaObject && 'getLong' in value) return this.formatter.format(value as TemporalAccessor);
    throw illegalArgument('Format target must implement TemporalAccessor');
  }

  parse(text: string, position: ParsePosition): Value {
    const start = position.index;
    if (parseUnresolved(this.formatter, text, position) === null) return null;
    return this.formatter.parse(text.slice(start, position.index), this.query);
  }

  toString(): string {
    return this.formatter.toString();
  }
}

function parseUnresolved(formatter: DateTimeFormatter, text: CharSequence, position: ParsePosition): Parsed | null {
  const parsed = new Parsed();
  const end = formatter.readFields(parsed, textOf(text), position.index);
  if (end < 0) position.errorIndex = ~end;
  else position.index = end;
  return end < 0 ? null : parsed;
}

function parseBest(formatter: DateTimeFormatter, text: CharSequence, { items }: JavaArray): Value {
  if (items.length < 2) throw illegalArgument('At least two queries must be specified');
  return formatter.parse(textOf(text), (parsed) => {
    for (const query of items as unknown as Query[]) {
      const result = caught(() => query(parsed));
      if (!(result instanceof JavaException)) return result;
    }
    throw dateTimeError('Unable to convert parsed text using any of the specified queries');
  });
}

function localized(dateStyle?: JavaEnum, timeStyle?: JavaEnum): DateTimeFormatter {
  return new DateTimeFormatterBuilder()
    .append(localizedElement(dateStyle?.ordinal, timeStyle?.ordinal))
    .toFormatter()
    .with({ hasChronology: true });
}

function decimalStyleOf(locale: Locale): DecimalStyle {
  const { zeroDigit, minusSign, decimalSeparator } = numberSymbolsOf(locale);
  return new DecimalStyle(
    zeroDigit.charCodeAt(0),
    DecimalStyle.STANDARD.plus,
    minusSign.charCodeAt(0),
    decimalSeparator.charCodeAt(0),
  );
}

const DECIMAL_SYMBOLS = {
  ZeroDigit: 'zero',
  PositiveSign: 'plus',
  NegativeSign: 'minus',
  DecimalSeparator: 'point',
} as const;

export const FORMATTER_CLASSES = [
  defineClass({
    name: 'java.time.format.DateTimeFormatter',
    members: {
      ...constants('DateTimeFormatter', STANDARD_FORMATTERS),
      'static DateTimeFormatter ofPattern(String)': ofPattern,
      'static DateTimeFormatter ofPattern(String, Locale)': ofPattern,
      'static DateTimeFormatter ofLocalizedDate(FormatStyle)': localized,
      'static DateTimeFormatter ofLocalizedTime(FormatStyle)': (style: JavaEnum) => localized(undefined, style),
      'static DateTimeFormatter ofLocalizedDateTime(FormatStyle)': (style: JavaEnum) => localized(style, style),
      'static DateTimeFormatter ofLocalizedDateTime(FormatStyle, FormatStyle)': localized,
      'static TemporalQuery parsedExcessDays()': (): Query => (parsed) =>
        new Period(0, 0, parsed instanceof Parsed ? parsed.excessDays : 0),
      'static TemporalQuery parsedLeapSecond()': (): Query => (parsed) => parsed instanceof Parsed && parsed.leapSecond,
      'String format(TemporalAccessor)': (self: DateTimeFormatter, value: TemporalAccessor) => self.format(value),
      'void formatTo(TemporalAccessor, Appendable)': (
        self: DateTimeFormatter,
        value: TemporalAccessor,
        target: StringBuilder,
      ) => {
        target.become(target.text + self.format(value));
      },
      'TemporalAccessor parse(CharSequence)': (self: DateTimeFormatter, text: CharSequence) =>
        self.parse(textOf(text), itself),
      'def parse(CharSequence, TemporalQuery)': (self: DateTimeFormatter, text: CharSequence, query: Query) =>
        self.parse(textOf(text), query),
      'TemporalAccessor parseBest(CharSequence, TemporalQuery[])': parseBest,
      'TemporalAccessor parseUnresolved(CharSequence, ParsePosition)': parseUnresolved,
      'Format toFormat()': (self: DateTimeFormatter) => new ClassicFormat(self),
      'Format toFormat(TemporalQuery)': (self: DateTimeFormatter, query: Query) => new ClassicFormat(self, query),
      ...forAll(
        [
          ['Locale', 'locale'],
          ['DecimalStyle', 'decimalStyle'],
          ['ResolverStyle', 'resolverStyle'],
        ] as const,
        ([type, setting]) => ({
          [`${type} get${type}()`]: (self: DateTimeFormatter) => self.settings[setting],
          [`DateTimeFormatter with${type}(${type})`]: (self: DateTimeFormatter, value: Value) =>
            self.with({ [setting]: notNull(value) }),
        }),
      ),
      'ZoneId getZone()': (self: DateTimeFormatter) => self.settings.zone ?? null,
      'DateTimeFormatter withZone(ZoneId)': (self: DateTimeFormatter, zone: ZoneId | null) =>
        self.with({ zone: zone ?? undefined }),
      'Chronology getChronology()': (self: DateTimeFormatter) => (self.settings.hasChronology ? ISO : null),
      'DateTimeFormatter withChronology(Chronology)': (self: DateTimeFormatter, chronology: Value) =>
        self.with({ hasChronology: chronology !== null }),
      'Set getResolverFields()': ({ settings: { resolverFields } }: DateTimeFormatter) =>
        resolverFields ? new HashSet(resolverFields) : null,
      'DateTimeFormatter withResolverFields(Set)': (self: DateTimeFormatter, fields: JavaIterable | null) =>
        self.with({ resolverFields: fields ? (listOf(fields) as TemporalField[]) : undefined }),
    },
  }),
  hiddenClass('java.time.format.Parsed', 'TemporalAccessor'),
  hiddenClass(CLASSIC_FORMAT, 'Format'),
  defineClass({
    name: 'java.time.format.DecimalStyle',
    members: {
      'static DecimalStyle STANDARD': DecimalStyle.STANDARD,
      'static DecimalStyle ofDefaultLocale()': () => DecimalStyle.STANDARD,
      'static DecimalStyle of(Locale)': decimalStyleOf,
      ...forAll(Object.entries(DECIMAL_SYMBOLS), ([name, symbol]) => ({
        [`char get${name}()`]: (self: DecimalStyle) => self[symbol],
        [`DecimalStyle with${name}(char)`]: (self: DecimalStyle, code: number) => {
          const { zero, plus, minus, point } = Object.assign({ ...self }, { [symbol]: code });
          return new DecimalStyle(zero, plus, minus, point);
        },
      })),
    },
  }),
  enumClass(FORMAT_STYLES),
  enumClass(RESOLVER_STYLES),
  enumClass(SIGN_STYLES),
  // Each style is followed by its stand-alone form.
  enumWith(TEXT_STYLES, [], {
    'TextStyle asNormal()': ({ ordinal }: JavaEnum) => TEXT_STYLES[ordinal & ~1],
    'TextStyle asStandalone()': ({ ordinal }: JavaEnum) => TEXT_STYLES[ordinal | 1],
    'boolean isStandalone()': ({ ordinal }: JavaEnum) => ordinal % 2 === 1,
  }),
];
