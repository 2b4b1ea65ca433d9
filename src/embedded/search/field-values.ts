import { isNumber, toDouble } from '../../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { valuesAt } from '../../java/values-at.js';
import { entriesOf } from '../../rest/bodies.js';

/** The values of a field, with lists opened and nulls left out. `name.keyword` reads `name`, as dynamic mapping has it. */
export function fieldValues(source: JavaMap, field: string): Value[] {
  const values = valuesAt(source, field);
  return values.length === 0 && field.endsWith('.keyword') ? valuesAt(source, field.replace(/\.keyword$/, '')) : values;
}

export function holdsAValue(value: Value): boolean {
  if (Array.isArray(value)) return value.some(holdsAValue);
  return isMap(value) ? entriesOf(value).some(([, child]) => holdsAValue(child)) : value !== null;
}

/** Whole numbers beyond 2^53 keep their digits. */
function numberIn(value: Value): number | bigint {
  const text = String(value);
  if (/^-?\d{16,}$/.test(text)) return BigInt(text);
  if (isNumber(value)) return toDouble(value);
  return text.trim() === '' ? Number.NaN : Number(text);
}

function order<Key>(a: Key, b: Key): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** As numbers where one is a number and the other reads as one, else as text. */
export function compareValues(a: Value, b: Value): number {
  if (isNumber(a) || isNumber(b)) {
    const [left, right] = [numberIn(a), numberIn(b)];
    if (!Number.isNaN(left) && !Number.isNaN(right)) return order(left, right);
  }
  return order(String(a), String(b));
}
