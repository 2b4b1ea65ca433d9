/** From the groups of a match to the values of fields. */
import { JavaException } from '../../java/exception.js';
import { parseDouble, parseFloat32, parseInt32, parseLong } from '../../java/number-parse.js';
import { boxDouble, boxFloat, boxLong } from '../../java/numbers.js';
import type { Value } from '../../java/values.js';
import type { Translation } from './translate.js';

type Convert = (text: string) => Value;

const boxed =
  <Parsed>(parse: (text: string) => Parsed | JavaException, box: (parsed: Parsed) => Value): Convert =>
  (text) => {
    const parsed = parse(text);
    return parsed instanceof JavaException ? parsed : box(parsed);
  };

/** Any other type leaves the text as it is. */
const CONVERSIONS = new Map<string, Convert>([
  ['int', parseInt32],
  ['long', boxed(parseLong, boxLong)],
  ['float', boxed(parseFloat32, boxFloat)],
  ['double', boxed(parseDouble, boxDouble)],
  ['boolean', (text) => text.toLowerCase() === 'true'],
]);

interface Capture {
  /** JavaScript's number for the group. */
  readonly number: number;
  /** The index of its field. */
  readonly slot: number;
  readonly convert: Convert | undefined;
  /** It is passed over when one of these groups took part. */
  readonly yieldsTo: readonly number[] | undefined;
}

/** A group's name is `field`, `PATTERN:field` or `PATTERN:field:type`. */
export function fieldOf(groupName: string): string {
  const parts = groupName.split(':');
  return parts[1] || parts[0];
}

function conversionOf(groupName: string): Convert | undefined {
  const parts = groupName.split(':');
  return parts.length === 3 ? CONVERSIONS.get(parts[2]) : undefined;
}

function anyTookPart(match: RegExpExecArray, numbers: readonly number[]): boolean {
  return numbers.some((number) => match[number] !== undefined);
}

export class Captures {
  readonly fields: readonly string[];
  private readonly captures: readonly Capture[];

  /** Elasticsearch takes groups by name, in `nameOrder`, which shows in the list for a field that is captured twice. */
  constructor(
    groups: Translation['groups'],
    numbers: readonly number[],
    nameOrder: readonly string[],
    firstOnly = false,
  ) {
    const ordered = groups.toSorted((a, b) => nameOrder.indexOf(a.name) - nameOrder.indexOf(b.name));
    this.fields = [...new Set(ordered.map(({ name }) => fieldOf(name)))];
    this.captures = ordered.map(({ group, name }, place) => ({
      number: numbers[group],
      slot: this.fields.indexOf(fieldOf(name)),
      convert: conversionOf(name),
      yieldsTo: firstOnly
        ? ordered.slice(0, place).flatMap((earlier) => (earlier.name === name ? numbers[earlier.group] : []))
        : undefined,
    }));
  }

  /** One value for each of `fields`, and `undefined` for those whose groups took no part. */
  valuesOf(match: RegExpExecArray): (Value | undefined)[] | JavaException {
    const values = new Array<Value | undefined>(this.fields.length);
    for (const { number, slot, convert, yieldsTo } of this.captures) {
      const text = match[number];
      if (text === undefined || (yieldsTo !== undefined && anyTookPart(match, yieldsTo))) continue;
      let value: Value = text;
      if (convert !== undefined) {
        value = convert(text);
        if (value instanceof JavaException) return value;
      }
      const earlier = values[slot];
      if (earlier === undefined) values[slot] = value;
      else if (Array.isArray(earlier)) earlier.push(value);
      else values[slot] = [earlier, value];
    }
    return values;
  }
}
