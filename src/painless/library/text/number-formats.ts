import { HashSet } from '../../../java/collections/hash-set.js';
import { Locale } from '../../../java/locale.js';
import { Currency } from '../../../java/text/currency.js';
import { DecimalFormat } from '../../../java/text/decimal-format.js';
import {
  expandAffix,
  parseDecimalPattern,
  quoteAffix,
  translatePattern,
  writeDecimalPattern,
} from '../../../java/text/decimal-pattern.js';
import { DecimalFormatSymbols } from '../../../java/text/decimal-symbols.js';
import type { ParsePosition, TextFormat } from '../../../java/text-format.js';
import { defineClass } from '../define-class.js';
import { alike, constants, forAll, type Members, properties, titled } from '../members.js';
import { parseOrThrow } from './formats.js';

const STYLES = {
  '': 'number',
  Number: 'number',
  Integer: 'integer',
  Percent: 'percent',
  Currency: 'currency',
} as const;

const patternOf = (self: DecimalFormat) => self.pattern;
const symbolsOf = (self: DecimalFormat) => self.symbols;

/** Setting one bound moves the other if they would cross. */
function digitBounds(part: 'Integer' | 'Fraction'): Members {
  const [minimum, maximum] = [`minimum${part}Digits`, `maximum${part}Digits`] as const;
  return {
    ...properties('int', [minimum, maximum], patternOf),
    [`void setMinimum${part}Digits(int)`]: ({ pattern }: DecimalFormat, count: number) => {
      pattern[minimum] = Math.max(count, 0);
      pattern[maximum] = Math.max(count, pattern[maximum]);
    },
    [`void setMaximum${part}Digits(int)`]: ({ pattern }: DecimalFormat, count: number) => {
      pattern[maximum] = Math.max(count, 0);
      pattern[minimum] = Math.min(pattern[maximum], pattern[minimum]);
    },
  };
}

function applyPattern(self: DecimalFormat, pattern: string): void {
  self.pattern = parseDecimalPattern(pattern);
}

const optionallyLocalized = (signature: string, implementation: unknown) =>
  alike([`${signature}()`, `${signature}(Locale)`], implementation);
const newSymbols = (locale = Locale.US) => new DecimalFormatSymbols(locale);

export const NUMBER_FORMAT_CLASSES = [
  defineClass({
    name: 'java.text.NumberFormat',
    extends: ['Format'],
    members: {
      ...constants('int', { INTEGER_FIELD: 0, FRACTION_FIELD: 1 }),
      ...forAll(Object.entries(STYLES), ([name, style]) =>
        optionallyLocalized(`static NumberFormat get${name}Instance`, (locale = Locale.US) =>
          DecimalFormat.of(style, locale),
        ),
      ),
      ...digitBounds('Integer'),
      ...digitBounds('Fraction'),
      ...properties('boolean', ['groupingUsed'], patternOf),
      ...properties('boolean', ['parseIntegerOnly']),
      ...properties('RoundingMode', ['roundingMode']),
      ...properties('Currency', ['currency'], symbolsOf),
      'Number parse(String)': (self: TextFormat, text: string) =>
        parseOrThrow(self, text, `Unparseable number: "${text}"`),
      'Number parse(String, ParsePosition)': (self: TextFormat, text: string, position: ParsePosition) =>
        self.parse(text, position),
    },
  }),
  defineClass({
    name: 'java.text.DecimalFormat',
    extends: ['NumberFormat'],
    members: {
      'new()': () => DecimalFormat.of('number', Locale.US),
      ...alike(
        ['new(String)', 'new(String, DecimalFormatSymbols)'],
        (pattern: string, symbols = newSymbols()) => new DecimalFormat(parseDecimalPattern(pattern), symbols.copy()),
      ),
      ...forAll(['positivePrefix', 'positiveSuffix', 'negativePrefix', 'negativeSuffix'] as const, (affix) => ({
        [`String get${titled(affix)}()`]: ({ pattern, symbols }: DecimalFormat) => expandAffix(pattern[affix], symbols),
        [`void set${titled(affix)}(String)`]: ({ pattern }: DecimalFormat, text: string) => {
          pattern[affix] = quoteAffix(text);
        },
      })),
      ...properties('boolean', ['decimalSeparatorAlwaysShown'], patternOf),
      ...properties('boolean', ['parseBigDecimal']),
      ...properties('int', ['groupingSize', 'multiplier'], patternOf),
      'DecimalFormatSymbols getDecimalFormatSymbols()': (self: DecimalFormat) => self.symbols.copy(),
      'void setDecimalFormatSymbols(DecimalFormatSymbols)': (self: DecimalFormat, symbols: DecimalFormatSymbols) => {
        self.symbols = symbols.copy();
      },
      'String toPattern()': (self: DecimalFormat) => writeDecimalPattern(self.pattern),
      'String toLocalizedPattern()': (self: DecimalFormat) =>
        translatePattern(writeDecimalPattern(self.pattern), self.symbols, 'to'),
      'void applyPattern(String)': applyPattern,
      'void applyLocalizedPattern(String)': (self: DecimalFormat, pattern: string) =>
        applyPattern(self, translatePattern(pattern, self.symbols, 'from')),
    },
  }),
  defineClass({
    name: 'java.text.DecimalFormatSymbols',
    members: {
      ...optionallyLocalized('new', newSymbols),
      ...optionallyLocalized('static DecimalFormatSymbols getInstance', newSymbols),
      ...properties('char', ['decimalSeparator', 'monetaryDecimalSeparator', 'groupingSeparator', 'patternSeparator']),
      ...properties('char', ['digit', 'zeroDigit', 'minusSign', 'percent', 'perMill']),
      ...properties('String', [
        'currencySymbol',
        'internationalCurrencySymbol',
        'exponentSeparator',
        'infinity',
        'naN',
      ]),
      ...properties('Currency', ['currency']),
      'def clone()': (self: DecimalFormatSymbols) => self.copy(),
    },
  }),
  defineClass({
    name: 'java.util.Currency',
    members: {
      'static Currency getInstance(String)': Currency.of,
      'static Set getAvailableCurrencies()': () => new HashSet(Currency.codes().map((code) => new Currency(code))),
      'String getCurrencyCode()': (self: Currency) => self.code,
      ...optionallyLocalized('String getSymbol', (self: Currency, locale = Locale.US) => self.symbolIn(locale)),
      ...optionallyLocalized(
        'String getDisplayName',
        ({ code }: Currency, locale = Locale.US) =>
          new Intl.DisplayNames([locale.toLanguageTag(), 'en'], { type: 'currency' }).of(code) ?? code,
      ),
      'int getDefaultFractionDigits()': (self: Currency) =>
        self.formatIn(Locale.US).resolvedOptions().maximumFractionDigits ?? -1,
    },
  }),
];
