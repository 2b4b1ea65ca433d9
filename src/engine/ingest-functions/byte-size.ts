import { arithmetic, illegalArgument, JavaException, parseException } from '../../java/exception.js';
import { parseLong } from '../../java/number-parse.js';
import { type Long, longOf } from '../../java/numbers.js';
import { trim } from '../../java/strings.js';

const FAILED = 'failed to parse setting [Ingest Field]';
const UNIT_LETTERS = 'kmgtp';
const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,9}))?$/;
const LARGEST_LONG = 2n ** 63n - 1n;

/** Reads a size such as `1.5gb`, as Elasticsearch's ByteSizeValue does. Units are powers of 1024. */
export function parseByteSize(text: string): Long | JavaException {
  if (text === '0' || text === '-1') return Number(text);
  const size = trim(text.toLowerCase());
  const withoutB = size.endsWith('b') ? size.slice(0, -1) : size;
  const power = withoutB === '' ? 0 : UNIT_LETTERS.indexOf(withoutB[withoutB.length - 1]) + 1;
  if (power === 0 && withoutB === size) return failure(text, ' as a size in bytes: unit is missing or unrecognized');

  const amount = trim(power === 0 ? withoutB : withoutB.slice(0, -1));
  const whole = parseLong(amount);
  if (!(whole instanceof JavaException)) return scale(text, whole, power);
  const decimal = power === 0 ? null : DECIMAL.exec(amount);
  return decimal === null ? failure(text, '', whole) : scaleDecimal(text, decimal, power);
}

function scale(text: string, amount: Long, power: number): Long | JavaException {
  if (amount < (power === 0 ? -1 : 0)) return outOfRange(text, 'less than -1', amount, power);
  const bytes = Number(amount) * 1024 ** power;
  if (Number.isSafeInteger(bytes)) return bytes;
  const exact = BigInt(amount) << BigInt(10 * power);
  return exact > LARGEST_LONG ? outOfRange(text, `greater than ${LARGEST_LONG}`, amount, power) : exact;
}

/** A part of a byte is rounded up. */
function scaleDecimal(text: string, decimal: RegExpExecArray, power: number): Long | JavaException {
  const [, sign, whole, fraction = '', exponent = '0'] = decimal;
  const digits = BigInt(whole + fraction);
  const decimals = fraction.length - Number(exponent);
  if (sign === '-' && digits > 0n) return failure(text, '');
  if (decimals > 2) return parseException(`${FAILED} with more than two decimals in value [${text}]`);
  // Thirty zeros are too many already, and more would only take long.
  const hundredths = digits * 10n ** BigInt(Math.min(2 - decimals, 30));
  const bytes = ((hundredths << BigInt(10 * power)) + 99n) / 100n;
  if (bytes <= LARGEST_LONG) return longOf(bytes);
  return parseException(`${FAILED} with value beyond ${LARGEST_LONG}: [${text}]`, { cause: arithmetic('Overflow') });
}

function outOfRange(text: string, limit: string, amount: Long, power: number): JavaException {
  const size = `${amount}${UNIT_LETTERS.charAt(power - 1)}b`;
  return failure(text, ' as a size in bytes', illegalArgument(`Values ${limit} bytes are not supported: ${size}`));
}

function failure(text: string, detail: string, cause?: JavaException): JavaException {
  return parseException(`${FAILED} with value [${text}]${detail}`, { cause });
}
