import type * as CsvParse from 'csv-parse/sync';
import { illegalArgument } from '../../java/exception.js';
import { lazyLibrary } from '../../java/set-up.js';

export interface CsvRow {
  /** The line on which the row ends. */
  readonly line: number;
  readonly cells: readonly string[];
}

const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_HINT = /^"?sep=(.)"?\n/i;
const SAMPLE_ROWS = 50;

/** Reads CSV as spreadsheets save it. Cells are trimmed, and empty rows are left out. */
export function csvRows(file: string, separator: string | undefined): CsvRow[] {
  const whole = file.replace(/\r+\n?/g, '\n');
  const hint = SEPARATOR_HINT.exec(whole)?.[1];
  const text = whole.replace(SEPARATOR_HINT, '\n');
  return parseRows(text, separator ?? hint ?? likelySeparator(text));
}

const csvParse = lazyLibrary<typeof CsvParse>('csv-parse/sync');

function parseRows(text: string, delimiter: string, limit = -1): CsvRow[] {
  const { parse } = csvParse();
  const records = parse(text, {
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    to_line: limit,
  });
  const rows: CsvRow[] = [];
  // The parser can count the lines too, but then takes twice as long.
  let line = 0;
  for (const record of records) {
    line++;
    for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    const cells = record.map((cell) => cell.trim());
    if (cells.some((cell) => cell !== '')) rows.push({ line, cells });
  }
  return rows;
}

/** The one that cuts the first row. Of several, it is the one that cuts the most rows into as many cells. */
function likelySeparator(text: string): string {
  const scores = SEPARATORS.map((separator) => {
    try {
      const rows = parseRows(text, separator, SAMPLE_ROWS);
      const width = rows[0]?.cells.length ?? 0;
      return width < 2 ? 0 : rows.filter(({ cells }) => cells.length === width).length;
    } catch {
      // A quoted cell that is followed by another separator fails, and so may one that is never closed.
      return text.split('\n', 1)[0].includes(separator) ? 0.5 : 0;
    }
  });
  const best = Math.max(...scores);
  if (best > 0) return SEPARATORS[scores.indexOf(best)];
  throw illegalArgument('the first row must name two or more columns, separated by commas, semicolons, tabs or bars');
}
