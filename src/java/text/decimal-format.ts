import { OpaqueObject } from '../collections/collection.js';
import type { JavaEnum } from '../enum.js';
import { illegalArgument } from '../exception.js';
import type { Locale } from '../locale.js';
import { BigDecimal } from '../math/big-decimal.js';
import { isNegative } from '../math/floating-point.js';
import { HALF_EVEN, MathContext } from '../math/rounding.js';
import { digitValue } from '../number-parse.js';
import { boxDouble, boxLong, isNumber, type JavaNumber, longOf, toDouble } from '../numbers.js';
import type { ParsePosition, TextFormat } from '../text-format.js';
import type { Value } from '../values.js';
import { type DecimalPattern, expandAffix, parseDecimalPattern } from './decimal-pattern.js';
import { DecimalFormatSymbols } from './decimal-symbols.js';
import { localizeDigits } from './number-symbols.js';

export type NumberStyle = 'number' | 'integer' | 'percent' | 'currency';

/** Java pads a double with no more zeros than this. */
const MOST_PADDING = 340;

/** The settings that every number format has, whether or not it heeds them. */
export abstract class NumberFormat extends OpaqueObject {
  roundingMode: JavaEnum = HALF_EVEN;
  parseIntegerOnly = false;
  parseBigDecimal = false;

  constructor(
    public pattern: DecimalPattern,
    public symbols: DecimalFormatSymbols,
  ) {
    super();
  }
}

export class DecimalFormat extends NumberFormat implements TextFormat {
  static of(style: NumberStyle, locale: Locale): DecimalFormat {
    const symbols = new DecimalFormatSymbols(locale);
    const format = new DecimalFormat(parseDecimalPattern(patternFor(style, symbols)), symbols);
    format.parseIntegerOnly = style === 'integer';
    return format;
  }

  get className(): string {
    return 'java.text.DecimalFormat';
  }

  override copy(): DecimalFormat {
    return Object.assign(new DecimalFormat(this.pattern, this.symbols), this, {
      pattern: { ...this.pattern },
      symbols: this.symbols.copy(),
    });
  }

  format(value: Value): string {
    if (!isNumber(value)) throw illegalArgument('Cannot format given Object as a Number');
    const scaled = toDouble(value) * this.pattern.multiplier;
    if (Number.isNaN(scaled)) return this.symbols.naN;
    const [prefix, suffix] = this.affixes(isNegative(scaled));
    return prefix + (this.digitsOf(value, scaled) ?? this.symbols.infinity) + suffix;
  }

  parse(text: string, position: ParsePosition): Value {
    const [positive, negative] = [this.affixes(false), this.affixes(true)];
    const readings = [positive, negative].map(([prefix, suffix]) => {
      const read = text.startsWith(prefix, position.index)
        ? this.readNumber(text, position.index + prefix.length)
        : undefined;
      return read && text.startsWith(suffix, read.end) ? { ...read, end: read.end + suffix.length } : undefined;
    });
    const isMinus = (readings[1]?.end ?? -1) > (readings[0]?.end ?? -1);
    const reading = readings[isMinus ? 1 : 0];
    if (reading === undefined) {
      position.errorIndex = position.index;
      return null;
    }
    position.index = reading.end;
    return this.numberFor(isMinus ? `-${reading.plain}` : reading.plain);
  }

  private affixes(negative: boolean): string[] {
    const { positivePrefix, positiveSuffix, negativePrefix, negativeSuffix } = this.pattern;
    return (negative ? [negativePrefix, negativeSuffix] : [positivePrefix, positiveSuffix]).map((affix) =>
      expandAffix(affix, this.symbols),
    );
  }

  /** `undefined` for infinity. */
  private digitsOf(value: JavaNumber, scaled: number): string | undefined {
    const whole = typeof value === 'number' ? undefined : value.toWhole();
    if (whole !== undefined) {
      const exact = (value instanceof BigDecimal ? value : new BigDecimal(whole)).multiply(
        new BigDecimal(BigInt(this.pattern.multiplier)),
      );
      return this.layOut(exact, exact);
    }
    return Number.isFinite(scaled) ? this.layOut(BigDecimal.ofDouble(scaled), BigDecimal.exactly(scaled)) : undefined;
  }

  /** A double shows the digits that it prints as, but its exact value decides which way a seeming tie rounds. */
  private layOut(shortest: BigDecimal, exact: BigDecimal): string {
    const { exponentDigits, minimumIntegerDigits, maximumIntegerDigits, minimumFractionDigits, maximumFractionDigits } =
      this.pattern;
    const mode = this.roundingMode;
    const source = mode.name.startsWith('HALF') ? exact : shortest;
    if (exponentDigits === 0) {
      // Java takes for zero what starts beyond the first dropped digit, whatever the rounding mode.
      const visible = shortest.exponent < -maximumFractionDigits - 1 ? new BigDecimal(0n) : source;
      const rounded =
        shortest.scale <= maximumFractionDigits ? shortest : visible.setScale(maximumFractionDigits, mode);
      return this.fixed(rounded, minimumIntegerDigits, minimumFractionDigits);
    }
    const digits = maximumIntegerDigits + maximumFractionDigits;
    const rounded =
      shortest.stripZeros().digits.length <= digits ? shortest : source.round(new MathContext(digits, mode));
    // More integer digits than are required asks for engineering notation.
    const step = maximumIntegerDigits > Math.max(minimumIntegerDigits, 1) ? maximumIntegerDigits : 0;
    const natural = step > 0 ? Math.floor(rounded.exponent / step) * step : rounded.exponent + 1 - minimumIntegerDigits;
    const exponent = rounded.signum() === 0 ? 0 : natural;
    const power = localizeDigits(String(Math.abs(exponent)).padStart(exponentDigits, '0'), this.symbols, 0);
    const integerDigits =
      step === 0 ? minimumIntegerDigits : rounded.signum() === 0 ? 1 : rounded.exponent - exponent + 1;
    const fractionDigits = minimumIntegerDigits + minimumFractionDigits - integerDigits;
    const mantissa = this.fixed(rounded.shift(-exponent), integerDigits, fractionDigits);
    return mantissa + this.symbols.exponentSeparator + (exponent < 0 ? this.symbols.minusSign : '') + power;
  }

  private fixed(value: BigDecimal, leastIntegerDigits: number, leastFractionDigits: number): string {
    const { maximumIntegerDigits, decimalSeparatorAlwaysShown, groupingUsed, groupingSize } = this.pattern;
    const [wholeDigits, fractionDigits = ''] = value.abs().stripZeros().toPlainString().split('.');
    const padded = wholeDigits.replace(/^0/, '').padStart(Math.min(leastIntegerDigits, MOST_PADDING), '0');
    const whole = padded.slice(Math.max(padded.length - maximumIntegerDigits, 0));
    const fraction = fractionDigits.padEnd(Math.min(leastFractionDigits, MOST_PADDING), '0');
    const plain = fraction === '' ? (whole || '0') + (decimalSeparatorAlwaysShown ? '.' : '') : `${whole}.${fraction}`;
    return localizeDigits(plain, this.symbols, groupingUsed ? groupingSize : 0);
  }

  private readNumber(text: string, start: number): { plain: string; end: number } | undefined {
    const { decimalSeparator, groupingSeparator, exponentSeparator } = this.symbols;
    let plain = '';
    let end = start;
    for (let index = start; index < text.length; index++) {
      const digit = digitValue(text.charCodeAt(index), 10);
      if (digit >= 0) plain += digit;
      else if (plain.includes('.')) break;
      else if (text[index] === groupingSeparator && this.pattern.groupingUsed) continue;
      else if (text[index] === decimalSeparator && !this.parseIntegerOnly) plain += '.';
      else break;
      end = index + 1;
    }
    if (!/\d/.test(plain)) return undefined;
    const exponent = text.startsWith(exponentSeparator, end)
      ? /^-?\d{1,9}/.exec(text.slice(end + exponentSeparator.length))
      : null;
    return exponent
      ? { plain: `${plain}e${exponent[0]}`, end: end + exponentSeparator.length + exponent[0].length }
      : { plain, end };
  }

  /** A Long where one can hold the number, else a Double. */
  private numberFor(plain: string): JavaNumber {
    const { multiplier } = this.pattern;
    const exact = BigDecimal.parse(plain);
    if (this.parseBigDecimal) return exact.divide(new BigDecimal(BigInt(multiplier)), new MathContext(0));
    const value = Number(plain) / multiplier;
    const isWhole = multiplier === 1 ? exact.stripZeros().scale <= 0 : Number.isInteger(value);
    if (!isWhole || Object.is(value, -0) || Math.abs(value) > 2 ** 63) return boxDouble(value);
    const whole = exact.toWhole() / BigInt(multiplier);
    return BigInt.asIntN(64, whole) === whole ? boxLong(longOf(whole)) : boxDouble(value);
  }
}

function patternFor(style: NumberStyle, { locale, currency }: DecimalFormatSymbols): string {
  if (style === 'number') return '#,##0.###';
  if (style === 'integer') return '#,##0';
  const format =
    style === 'percent' ? new Intl.NumberFormat([locale.toLanguageTag(), 'en'], { style }) : currency.formatIn(locale);
  const placeholders: Record<string, string> = { integer: '#,##0', decimal: '.', currency: '¤', percentSign: '%' };
  return format
    .formatToParts(0)
    .map(({ type, value }) => placeholders[type] ?? (type === 'fraction' ? '0'.repeat(value.length) : value))
    .join('');
}
