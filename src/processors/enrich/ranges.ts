/** Reads the values of Elasticsearch's range fields. A table does not tell its field's type, so each value's form does. */
import { JavaException } from '../../java/exception.js';
import { type IpAddress, parseCidr, parseIp } from '../../java/net/ip-address.js';
import { parseDouble, parseLong } from '../../java/number-parse.js';
import { stringOf } from '../../java/objects.js';
import { Temporal } from '../../java/time/temporal.js';
import { isMap, type Value } from '../../java/values.js';
import type { Point, Range } from './range-index.js';

const IPV4_START = 0xffff_0000_0000;
const ISO_DATE = /^\d{4}-\d\d(?:-\d\d(T\d\d:\d\d[\d:.]*)?)?(Z|[-+]\d\d:?\d\d)?$/;

export function pointOf(value: Value): Point | undefined {
  if (typeof value === 'number') return value;
  const text = stringOf(value instanceof Temporal ? (value.toDocumentValue() ?? null) : value);
  const address = parseIp(text);
  if (address !== undefined) return pointOfAddress(address);
  const date = ISO_DATE.exec(text);
  // JavaScript would take a time without an offset as local.
  if (date) return known(Date.parse(date[1] && !date[2] ? `${text}Z` : text));
  const whole = parseLong(text);
  return whole instanceof JavaException ? known(parseDouble(text)) : whole;
}

function known(number: number | JavaException): number | undefined {
  return number instanceof JavaException || Number.isNaN(number) ? undefined : number;
}

function pointOfAddress(address: IpAddress): Point {
  if (typeof address === 'number') return IPV4_START + (address >>> 0);
  return address.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n);
}

/** Takes `{ "gte": 1, "lt": 5 }` or a CIDR block. */
export function rangeOf(value: Value, row: number): Range | undefined {
  if (!isMap(value)) {
    const block = parseCidr(stringOf(value));
    if (block instanceof JavaException) return undefined;
    return {
      from: pointOfAddress(block.first),
      to: pointOfAddress(block.last),
      includesFrom: true,
      includesTo: true,
      row,
    };
  }
  const from = pointOf(value.gte ?? value.gt ?? Number.NEGATIVE_INFINITY);
  const to = pointOf(value.lte ?? value.lt ?? Number.POSITIVE_INFINITY);
  if (from === undefined || to === undefined) return undefined;
  return { from, to, includesFrom: value.gt === undefined, includesTo: value.lt === undefined, row };
}
