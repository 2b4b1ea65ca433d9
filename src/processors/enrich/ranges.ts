/** Reads the values of Elasticsearch's range fields. */
import type { EnrichTable } from '../../engine/resources.js';
import { JavaException } from '../../java/exception.js';
import { type IpAddress, parseCidr, parseIp } from '../../java/net/ip-address.js';
import { parseDouble, parseLong } from '../../java/number-parse.js';
import { stringOf } from '../../java/objects.js';
import { Temporal } from '../../java/time/temporal.js';
import { isMap, type Value } from '../../java/values.js';
import { dateScale } from './date-scale.js';
import type { Point, Range, Scale } from './range-index.js';

const IPV4_START = 0xffff_0000_0000;
const ISO_DATE = /^\d{4}-\d\d(?:-\d\d(T\d\d:\d\d[\d:.]*)?)?(Z|[-+]\d\d:?\d\d)?$/;

export function scaleOf(mapping: EnrichTable['mapping']): Scale {
  switch (mapping?.type) {
    case 'date_range':
      return dateScale(mapping.format);
    case 'ip_range':
      return scaleOfPoints('an IP address', (value) => {
        const address = parseIp(stringOf(value));
        return address === undefined ? undefined : pointOfAddress(address);
      });
    case 'integer_range':
    case 'long_range':
      return scaleOfPoints('a number', (value) => numberOf(stringOf(value), Math.trunc));
    case 'float_range':
      return scaleOfPoints('a number', (value) => numberOf(stringOf(value), Math.fround));
    case 'double_range':
      return scaleOfPoints('a number', (value) => numberOf(stringOf(value)));
    default:
      return scaleOfPoints('a number, an IP address or an ISO 8601 date', guessPoint);
  }
}

function scaleOfPoints(wanted: string, pointOf: (value: Value) => Point | undefined): Scale {
  return {
    wanted,
    spanOf(value) {
      const point = pointOf(value);
      return point === undefined ? undefined : [point, point];
    },
  };
}

/** For a table that does not tell its field's type. */
function guessPoint(value: Value): Point | undefined {
  if (typeof value === 'number') return value;
  const text = stringOf(value instanceof Temporal ? (value.toDocumentValue() ?? null) : value);
  const address = parseIp(text);
  if (address !== undefined) return pointOfAddress(address);
  const date = ISO_DATE.exec(text);
  // JavaScript would take a time without an offset as local.
  if (date) return known(Date.parse(date[1] && !date[2] ? `${text}Z` : text));
  return numberOf(text);
}

function numberOf(text: string, round = (number: number) => number): Point | undefined {
  const whole = parseLong(text);
  if (typeof whole === 'bigint') return whole;
  const number = known(parseDouble(text));
  return number && round(number);
}

function known(number: number | JavaException): number | undefined {
  return number instanceof JavaException || Number.isNaN(number) ? undefined : number;
}

function pointOfAddress(address: IpAddress): Point {
  if (typeof address === 'number') return IPV4_START + (address >>> 0);
  return address.reduce((sum, group) => (sum << 16n) | BigInt(group), 0n);
}

/** Takes `{ "gte": 1, "lt": 5 }` or a CIDR block. */
export function rangeOf(value: Value, row: number, scale: Scale): Range | undefined {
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
  const { gte = null, gt = null, lte = null, lt = null } = value;
  const from = (gte ?? gt) === null ? Number.NEGATIVE_INFINITY : scale.spanOf(gte ?? gt)?.[gte === null ? 1 : 0];
  const to = (lte ?? lt) === null ? Number.POSITIVE_INFINITY : scale.spanOf(lte ?? lt)?.[lte === null ? 0 : 1];
  if (from === undefined || to === undefined) return undefined;
  return { from, to, includesFrom: gt === null, includesTo: lt === null, row };
}
