import { illegalArgument } from '../../java/exception.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { entriesOf, listOf } from '../../rest/bodies.js';
import { needsCluster } from '../errors.js';
import { compareValues } from './field-values.js';
import type { Candidate } from './query.js';

export interface SortKey {
  field: string;
  direction: 1 | -1;
}

function sortKey(field: string, given: Value): SortKey {
  const { order = 'asc', unmapped_type, ...others }: JavaMap = isMap(given) ? given : { order: given };
  const [option] = Object.keys(others);
  if (option !== undefined) throw needsCluster(`[${option}] in a sort`);
  const word = String(order).toLowerCase();
  if (word !== 'asc' && word !== 'desc') throw illegalArgument(`Unknown SortOrder [${order}]`);
  return { field, direction: word === 'asc' ? 1 : -1 };
}

/** From the body's `sort`, or a parameter such as `sort=a:desc,b`. */
export function readSort(given: Value | undefined, parameter: string | null): SortKey[] {
  if (parameter !== null) {
    return parameter.split(',').map((part) => {
      const [field = '', order = 'asc'] = part.split(':');
      return sortKey(field, order);
    });
  }
  return listOf(given).flatMap((item) =>
    isMap(item) ? entriesOf(item).map(([field, order]) => sortKey(field, order)) : sortKey(String(item), 'asc'),
  );
}

/** Of several values, the one that sorts first stands for the document. */
export function sortValues(keys: SortKey[], candidate: Candidate): Value[] {
  return keys.map(({ field, direction }) => {
    if (field === '_doc') return candidate.document.seqNo;
    if (field === '_score') return 1;
    const values = candidate.values(field).filter((value) => !isMap(value));
    return values.sort((a, b) => direction * compareValues(a, b))[0] ?? null;
  });
}

/** Documents without the field come last, whichever the direction. */
export function compareSortValues(keys: SortKey[], left: Value[], right: Value[]): number {
  for (const [at, { direction }] of keys.entries()) {
    const [a = null, b = null] = [left[at], right[at]];
    const order = a === null || b === null ? Number(a === null) - Number(b === null) : direction * compareValues(a, b);
    if (order !== 0) return order;
  }
  return 0;
}
