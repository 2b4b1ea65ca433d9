/** What `?human` adds to statistics. */
import { isNumber, toDouble } from '../java/numbers.js';
import { isMap, type Value } from '../java/values.js';
import { entriesOf } from './bodies.js';

interface Measure {
  ending: string;
  zero: string;
  /** The largest first. */
  units: Record<string, number>;
}

const MEASURES: Measure[] = [
  { ending: '_in_millis', zero: '0s', units: { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 } },
  { ending: '_in_bytes', zero: '0b', units: { pb: 2 ** 50, tb: 2 ** 40, gb: 2 ** 30, mb: 2 ** 20, kb: 2 ** 10, b: 1 } },
];

/** A copy in which `time_in_millis: 1500` has `time: "1.5s"` before it, and likewise for bytes. */
export function withHumanUnits(value: Value): Value {
  if (Array.isArray(value)) return value.map(withHumanUnits);
  if (!isMap(value)) return value;
  const entries = entriesOf(value).flatMap(([key, member]): [string, Value][] => {
    const measure = MEASURES.find(({ ending }) => key.endsWith(ending));
    if (measure === undefined || !isNumber(member)) return [[key, withHumanUnits(member)]];
    return [
      [key.slice(0, -measure.ending.length), inLargestUnit(toDouble(member), measure)],
      [key, member],
    ];
  });
  return Object.fromEntries(entries);
}

function inLargestUnit(amount: number, { zero, units }: Measure): string {
  const unit = Object.keys(units).find((name) => amount >= units[name]);
  return unit === undefined ? zero : `${Math.floor((amount * 10) / units[unit]) / 10}${unit}`;
}
