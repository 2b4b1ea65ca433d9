/** The cells of one row of a CSV or TSV file. */

const SEPARATORS = ['\t', ';', ',', '|'];

/** `undefined` while a quoted cell is open, so that the row goes on in the next line. Spaces around a cell are dropped. */
export function cellsOf(row: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= row.length; ) {
    while (row[at] === ' ') at++;
    let quoted = '';
    if (row[at] === '"') {
      const close = closingQuote(row, at);
      if (close < 0) return undefined;
      quoted = row.slice(at + 1, close).replaceAll('""', '"');
      // In `"Big" Joe` the quotes are part of the text.
      if (row.slice(close + 1, cellEnd(row, separator, close)).trim() !== '') quoted = `"${quoted}"`;
      at = close + 1;
    }
    const end = cellEnd(row, separator, at);
    cells.push(quoted === '' ? row.slice(at, end).trim() : quoted + row.slice(at, end).trimEnd());
    at = end + 1;
  }
  return cells;
}

function cellEnd(row: string, separator: string, from: number): number {
  const end = row.indexOf(separator, from);
  return end < 0 ? row.length : end;
}

function closingQuote(row: string, opening: number): number {
  let quote = row.indexOf('"', opening + 1);
  while (quote >= 0 && row[quote + 1] === '"') quote = row.indexOf('"', quote + 2);
  return quote;
}

/** The one that is commonest outside quotes, if the line has any. */
export function separatorOf(line: string): string | undefined {
  const unquoted = line.replace(/"[^"]*"/g, '');
  const counts = SEPARATORS.map((separator) => unquoted.split(separator).length - 1);
  const most = Math.max(...counts);
  return most === 0 ? undefined : SEPARATORS[counts.indexOf(most)];
}

/** A number, date or address, which is seldom the name of a column. */
export function looksLikeValue(cell: string): boolean {
  return /^[-+$€£]?\d[\d\s.,:/TZ+%-]*$/.test(cell);
}
