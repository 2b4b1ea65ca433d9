/** The date formats of java.text. */
import { type JavaArray, stringArray } from '../../../java/arrays.js';
import { illegalArgument } from '../../../java/exception.js';
import { Locale } from '../../../java/locale.js';
import { textParseException } from '../../../java/text/detailed-exception.js';
import { ParsePosition } from '../../../java/text-format.js';
import { localizedPattern } from '../../../java/time/format/locale-text.js';
import { JavaDate } from '../../../java/time/legacy/date.js';
import { DateFormatSymbols } from '../../../java/time/legacy/date-format-symbols.js';
import { SimpleDateFormat } from '../../../java/time/legacy/simple-date-format.js';
import type { TimeZone } from '../../../java/time/legacy/time-zone.js';
import type { Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { alike, constants, forAll, properties } from '../members.js';

const STYLES = { FULL: 0, LONG: 1, MEDIUM: 2, SHORT: 3, DEFAULT: 2 };

const FIELDS = `ERA YEAR MONTH DATE HOUR_OF_DAY1 HOUR_OF_DAY0 MINUTE SECOND MILLISECOND DAY_OF_WEEK DAY_OF_YEAR
  DAY_OF_WEEK_IN_MONTH WEEK_OF_YEAR WEEK_OF_MONTH AM_PM HOUR1 HOUR0 TIMEZONE`.split(/\s+/);

function styled(dateStyle: number | undefined, timeStyle: number | undefined, locale = Locale.US): SimpleDateFormat {
  for (const [part, style = 0] of Object.entries({ time: timeStyle, date: dateStyle })) {
    if (style < STYLES.FULL || style > STYLES.SHORT) throw illegalArgument(`Illegal ${part} style ${style}`);
  }
  return new SimpleDateFormat(localizedPattern(dateStyle, timeStyle, locale), locale);
}

function parse(self: SimpleDateFormat, text: string): Value {
  const position = new ParsePosition(0);
  const date = self.parse(text, position);
  if (position.index === 0) throw textParseException(`Unparseable date: "${text}"`, position.errorIndex);
  return date;
}

const shortest = () => styled(STYLES.SHORT, STYLES.SHORT);

export const DATE_FORMAT_CLASSES = [
  defineClass({
    name: 'java.text.DateFormat',
    extends: ['Format'],
    members: {
      ...constants('int', STYLES),
      ...forAll(FIELDS, (name, index) => ({ [`static int ${name}_FIELD`]: index })),
      'static DateFormat getInstance()': shortest,
      ...forAll(['', 'int', 'int, Locale'], (parameters) => ({
        [`static DateFormat getDateInstance(${parameters})`]: (style = STYLES.DEFAULT, locale?: Locale) =>
          styled(style, undefined, locale),
        [`static DateFormat getTimeInstance(${parameters})`]: (style = STYLES.DEFAULT, locale?: Locale) =>
          styled(undefined, style, locale),
        [`static DateFormat getDateTimeInstance(${parameters && `int, ${parameters}`})`]: (
          dateStyle = STYLES.DEFAULT,
          timeStyle = STYLES.DEFAULT,
          locale?: Locale,
        ) => styled(dateStyle, timeStyle, locale),
      })),
      'Date parse(String)': parse,
      'Date parse(String, ParsePosition)': (self: SimpleDateFormat, text: string, position: ParsePosition) =>
        self.parse(text, position),
      ...properties('Calendar', ['calendar']),
      ...properties('boolean', ['lenient'], (self: SimpleDateFormat) => self.calendar),
      'TimeZone getTimeZone()': (self: SimpleDateFormat) => self.calendar.zone,
      'void setTimeZone(TimeZone)': (self: SimpleDateFormat, zone: TimeZone) => {
        self.calendar.zone = zone.copy();
      },
    },
  }),
  defineClass({
    name: 'java.text.SimpleDateFormat',
    extends: ['DateFormat'],
    members: {
      'new()': shortest,
      ...alike(
        ['new(String)', 'new(String, Locale)'],
        (pattern: string, locale?: Locale) => new SimpleDateFormat(pattern, locale),
      ),
      ...alike(['String toPattern()', 'String toLocalizedPattern()'], (self: SimpleDateFormat) => self.pattern),
      ...alike(
        ['void applyPattern(String)', 'void applyLocalizedPattern(String)'],
        (self: SimpleDateFormat, pattern: string) => self.applyPattern(pattern),
      ),
      'Date get2DigitYearStart()': (self: SimpleDateFormat) => new JavaDate(self.centuryStart.millis),
      'void set2DigitYearStart(Date)': (self: SimpleDateFormat, start: JavaDate) => {
        self.centuryStart.millis = Number(start.millis);
      },
      'DateFormatSymbols getDateFormatSymbols()': (self: SimpleDateFormat) => self.symbols.copy(),
      'void setDateFormatSymbols(DateFormatSymbols)': (self: SimpleDateFormat, symbols: DateFormatSymbols) => {
        self.symbols = symbols.copy();
      },
    },
  }),
  defineClass({
    name: 'java.text.DateFormatSymbols',
    members: {
      ...alike(
        [
          'new()',
          'new(Locale)',
          'static DateFormatSymbols getInstance()',
          'static DateFormatSymbols getInstance(Locale)',
        ],
        (locale?: Locale) => new DateFormatSymbols(locale),
      ),
      ...forAll(['Eras', 'Months', 'ShortMonths', 'Weekdays', 'ShortWeekdays', 'AmPmStrings'] as const, (list) => ({
        [`String[] get${list}()`]: (self: DateFormatSymbols) => stringArray([...self.names[list]]),
        [`void set${list}(String[])`]: (self: DateFormatSymbols, names: JavaArray<string>) => {
          self.names[list] = [...names.items];
        },
      })),
      'String getLocalPatternChars()': () => 'GyMdkHmsSEDFwWahKzZ',
      'def clone()': (self: DateFormatSymbols) => self.copy(),
    },
  }),
];
