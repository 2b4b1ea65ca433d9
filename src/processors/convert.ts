import { defineProcessor } from '../engine/define-processor.js';
import { cannotCast } from '../java/collections/compare.js';
import { illegalArgument, JavaException, nullPointer, numberFormat } from '../java/exception.js';
import { notAnIp, parseIp } from '../java/net/ip-address.js';
import { parseDouble, parseFloat32, parseInt32, parseLong } from '../java/number-parse.js';
import { boxDouble, boxFloat, boxLong, isInt } from '../java/numbers.js';
import { stringOf } from '../java/objects.js';
import type { Value } from '../java/values.js';
import { field, ignoreMissing, targetField } from './shared-options.js';

type Conversion = (value: NonNullable<Value>) => Value | JavaException;

const CONVERSIONS = new Map<string, Conversion>(
  Object.entries({
    integer: toInteger,
    long: toLong,
    float: toFloat,
    double: toDouble,
    boolean: toBoolean,
    ip: toIp,
    string: stringOf,
    auto: toAnything,
  }),
);

export const convert = defineProcessor({
  name: 'convert',
  summary: 'Converts a value, or each item of a list, to another type.',
  notes:
    'Whole numbers may be hexadecimal, as in `0x1f`. `ip` only checks the text. `auto` tries boolean, integer, long and float on a string, and leaves it as it is when none fits.',
  options: {
    required: ['field', 'type'],
    properties: {
      field,
      type: {
        type: 'string',
        description: 'One of `integer`, `long`, `float`, `double`, `boolean`, `ip`, `string` and `auto`.',
      },
      target_field: targetField,
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    { title: 'A number', options: { field: 'port', type: 'integer' }, input: { port: '443' }, output: { port: 443 } },
    {
      title: 'Whatever fits',
      options: { field: 'cells', type: 'auto' },
      input: { cells: ['7', 'TRUE', '0.5', 'n/a'] },
      output: { cells: [7, true, 0.5, 'n/a'] },
    },
    {
      title: 'An address is checked',
      options: { field: 'client', type: 'ip' },
      input: { client: 'localhost' },
      error: { type: 'illegal_argument_exception', reason: "'localhost' is not an IP string literal." },
    },
  ],
  compile(options, context) {
    const type = options.type.toLowerCase();
    const conversion = CONVERSIONS.get(type);
    if (conversion === undefined)
      throw context.refusal('type', `type [${options.type}] not supported, cannot convert field.`);
    const inPlace = options.target_field === undefined;

    const whenNull = `Field [${options.field}] is null, cannot be converted to type [${type}]`;
    return context.transform(options, whenNull, (value) => {
      if (Array.isArray(value)) return convertItems(value, conversion);
      const result = conversion(value);
      return inPlace && result === value ? undefined : result;
    });
  },
});

function convertItems(items: Value[], conversion: Conversion): Value[] | JavaException {
  const converted: Value[] = [];
  for (const item of items) {
    if (item === null && conversion !== toAnything)
      return nullPointer('Cannot invoke "Object.toString()" because "value" is null');
    const result = item === null ? null : conversion(item);
    if (result instanceof JavaException) return result;
    converted.push(result);
  }
  return converted;
}

function toInteger(value: NonNullable<Value>): Value | JavaException {
  if (isInt(value)) return value;
  const number = readWhole(stringOf(value), parseInt32);
  return number instanceof JavaException ? unable(value, 'integer', number) : number;
}

function toLong(value: NonNullable<Value>): Value | JavaException {
  if (typeof value === 'number' && Number.isInteger(value)) return boxLong(value);
  const number = readWhole(stringOf(value), parseLong);
  return number instanceof JavaException ? unable(value, 'long', number) : boxLong(number);
}

function readWhole<Whole>(text: string, parse: (text: string, radix: number) => Whole): Whole | JavaException {
  const signLength = text[0] === '-' ? 1 : 0;
  if (text[signLength + 1] !== 'x' || text[signLength] !== '0') return parse(text, 10);
  const digits = text.slice(signLength + 2);
  if (digits[0] === '-' || digits[0] === '+') return numberFormat('Sign character in wrong position');
  return parse(text.slice(0, signLength) + digits, 16);
}

function toFloat(value: NonNullable<Value>): Value | JavaException {
  const number = parseFloat32(stringOf(value));
  return number instanceof JavaException ? unable(value, 'float', number) : boxFloat(number);
}

function toDouble(value: NonNullable<Value>): Value | JavaException {
  const number = typeof value === 'number' ? value : parseDouble(stringOf(value));
  return number instanceof JavaException ? unable(value, 'double', number) : boxDouble(number);
}

function toBoolean(value: NonNullable<Value>): Value | JavaException {
  const text = stringOf(value);
  const word = text.toLowerCase();
  if (word === 'true' || word === 'false') return word === 'true';
  return illegalArgument(`[${text}] is not a boolean value, cannot convert to boolean`);
}

function toIp(value: NonNullable<Value>): Value | JavaException {
  if (typeof value !== 'string') return cannotCast(value, 'java.lang.String');
  return parseIp(value) === undefined ? notAnIp(value) : value;
}

const AUTOMATIC_CONVERSIONS = [toBoolean, toInteger, toLong, toFloat];

function toAnything(value: NonNullable<Value>): Value {
  if (typeof value !== 'string') return value;
  for (const conversion of AUTOMATIC_CONVERSIONS) {
    const result = conversion(value);
    if (!(result instanceof JavaException)) return result;
  }
  return value;
}

function unable(value: Value, type: string, cause: JavaException): JavaException {
  return illegalArgument(`unable to convert [${stringOf(value)}] to ${type}`, { cause });
}
