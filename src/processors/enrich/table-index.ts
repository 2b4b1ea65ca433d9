import type { EnrichTable } from '../../engine/resources.js';
import { illegalArgument, type JavaException } from '../../java/exception.js';
import { stringOf } from '../../java/objects.js';
import { setUp } from '../../java/set-up.js';
import type { Value } from '../../java/values.js';
import { valuesAt } from '../../java/values-at.js';
import { RangeIndex, type Scale } from './range-index.js';
import { rangeOf, scaleOf } from './ranges.js';

/** Gives the numbers of the rows that match a value, in ascending order. */
export type TableIndex = (value: Value) => readonly number[] | JavaException;

const indexes = new WeakMap<EnrichTable, TableIndex>();

export function indexOf(table: EnrichTable, warn: (message: string) => void): TableIndex {
  return (
    indexes.get(table) ??
    setUp(() => {
      const keysByRow = table.rows.map((row) => valuesAt(row, table.matchField));
      const index =
        table.type === 'match' ? indexTerms(keysByRow) : indexRanges(keysByRow, scaleOf(table.mapping), warn);
      indexes.set(table, index);
      return index;
    })
  );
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

function indexRanges(keysByRow: Value[][], scale: Scale, warn: (message: string) => void): TableIndex {
  const ranges = keysByRow.flatMap((keys, row) => keys.map((key) => rangeOf(key, row, scale)));
  const readable = ranges.filter((range) => range !== undefined);
  if (readable.length < ranges.length) {
    warn(`${ranges.length - readable.length} of its ranges will never match: each end must be ${scale.wanted}`);
  }
  const index = new RangeIndex(readable);
  return (value) => {
    const span = scale.spanOf(value);
    if (span !== undefined) return inRowOrder(index.rowsAt(...span));
    return illegalArgument(`[${stringOf(value)}] is not ${scale.wanted}`);
  };
}
