import type { EnrichTable } from '../../engine/resources.js';
import { illegalArgument, type JavaException } from '../../java/exception.js';
import { stringOf } from '../../java/objects.js';
import type { Value } from '../../java/values.js';
import { valuesAt } from '../../java/values-at.js';
import { RangeIndex } from './range-index.js';
import { pointOf, rangeOf } from './ranges.js';

/** Gives the numbers of the rows that match a value, in ascending order. */
export type TableIndex = (value: Value) => readonly number[] | JavaException;

const indexes = new WeakMap<EnrichTable, TableIndex>();

export function indexOf(table: EnrichTable, warn: (message: string) => void): TableIndex {
  let index = indexes.get(table);
  if (index === undefined) {
    const keysByRow = table.rows.map((row) => valuesAt(row, table.matchField));
    index = table.type === 'match' ? indexTerms(keysByRow) : indexRanges(keysByRow, warn);
    indexes.set(table, index);
  }
  return index;
}

export function inRowOrder(rows: readonly number[]): readonly number[] {
  return rows.length < 2 ? rows : [...new Set(rows)].sort((a, b) => a - b);
}

function indexTerms(keysByRow: Value[][]): TableIndex {
  const rowsByTerm = new Map<string, number[]>();
  keysByRow.forEach((keys, row) => {
    for (const term of keys.map(stringOf)) {
      const rows = rowsByTerm.get(term);
      if (rows === undefined) rowsByTerm.set(term, [row]);
      else if (rows.at(-1) !== row) rows.push(row);
    }
  });
  return (value) => rowsByTerm.get(stringOf(value)) ?? [];
}

function indexRanges(keysByRow: Value[][], warn: (message: string) => void): TableIndex {
  const ranges = keysByRow.flatMap((keys, row) => keys.map((key) => rangeOf(key, row)));
  const readable = ranges.filter((range) => range !== undefined);
  if (readable.length < ranges.length) {
    warn(
      `${ranges.length - readable.length} of its ranges will never match: their ends are not numbers, IP addresses or ISO 8601 dates`,
    );
  }
  const index = new RangeIndex(readable);
  return (value) => {
    const point = pointOf(value);
    if (point !== undefined) return inRowOrder(index.rowsAt(point));
    return illegalArgument(`[${stringOf(value)}] is not a number, an IP address or an ISO 8601 date`);
  };
}
