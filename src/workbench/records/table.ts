/**
 * Reads CSV and TSV as spreadsheets save them. A row becomes the fields that the header names, unless the pipeline
 * takes `message` apart itself: then it gets each row as a shipper would send it.
 */
import type { Processor } from '../../engine/processor.js';
import { type Assembler, Draft, type Line, type Output } from './assemblers.js';
import { cellsOf, looksLikeValue, separatorOf } from './cells.js';

interface Row {
  line: number;
  text: string;
  cells: string[];
}

const SEPARATOR_HINT = /^"?sep=(.)"?\s*$/i;
/** So many lines are held back, at most, in search of the header. */
const MAX_TITLE_LINES = 5;
const TOTAL = /^(?:grand |sub)?totals?:?$/i;
const MESSAGE_IN_CODE = /ctx\??\.message\b|ctx\[['"]message['"]\]|\{\{\s*message\s*\}\}/;

export class Table implements Assembler {
  private readonly draft = new Draft();
  private readonly csvProcessor: Processor | undefined;
  private separator: string | undefined;
  /** The first rows, until it is clear which of them is the header. */
  private held: Row[] = [];
  private take: ((row: Row) => void) | undefined;

  constructor(
    private readonly output: Output,
    private readonly processors: readonly Processor[],
  ) {
    this.csvProcessor = csvProcessorAmong(processors);
  }

  add(number: number, line: Line): void {
    const isOpen = this.draft.firstLine > 0;
    if (line === undefined) {
      this.settleHeader();
      this.draft.append(number, line);
      this.draft.flush(this.output.emit);
      return;
    }
    if (this.separator === undefined && this.take === undefined && !isOpen) {
      const hint = SEPARATOR_HINT.exec(line)?.[1];
      this.separator = hint ?? separatorOf(line);
      if (hint !== undefined) return;
    }
    this.draft.append(number, line);
    if (isOpen && !line.includes('"')) return;
    const cells = cellsOf(this.draft.text ?? '', this.separator ?? ',');
    if (cells !== undefined) this.draft.flush((first, text = '') => this.addRow({ line: first, text, cells }));
  }

  finish(): void {
    this.settleHeader();
    this.draft.flush((line, text) =>
      this.output.emit(line, text, { fault: 'a quote opens here and is never closed, so no later row was read' }),
    );
  }

  private addRow(row: Row): void {
    if (filled(row) === 0) return;
    if (this.take !== undefined) {
      this.take(row);
      return;
    }
    // A title may hold a comma, in a file of semicolons.
    if (this.held.length > 0 && row.cells.length === 1 && this.held.every((each) => filled(each) <= 2)) {
      this.changeSeparator(separatorOf(row.text), row);
    }
    this.held.push(row);
    if (this.held.filter((each) => filled(each) > 1).length > 1 || this.held.length > MAX_TITLE_LINES) {
      this.settleHeader();
    }
  }

  private changeSeparator(separator: string | undefined, latest: Row): void {
    if (separator === undefined) return;
    this.separator = separator;
    for (const row of [...this.held, latest]) row.cells = cellsOf(row.text, separator) ?? [row.text];
  }

  private settleHeader(): void {
    if (this.take !== undefined || this.held.length === 0) return;
    const start = Math.max(
      0,
      this.held.findIndex((row) => filled(row) > 1 && !row.text.startsWith('# ')),
    );
    const [header, ...body] = this.held.slice(start);
    const wantsText = this.csvProcessor !== undefined || (!header.cells.includes('message') && this.readsMessage());
    const hasHeader = !wantsText || this.looksLikeHeader(header, body[0]);
    const takeRow = wantsText ? this.textTaker(header) : this.fieldsTaker(header);
    // Files that were joined repeat their header.
    this.take = (row) => (hasHeader && row.text === header.text ? undefined : takeRow(row));
    if (hasHeader && start > 0) this.output.warn(this.held[0].line, 'this stands above the header, and is passed over');
    (hasHeader ? body : this.held).forEach(this.take);
    this.held = [];
  }

  private readsMessage(): boolean {
    return this.processors.some(
      ({ type, options }) =>
        (options.field === 'message' && type !== 'set' && type !== 'append') ||
        options.copy_from === 'message' ||
        [options.source, options.if, options.value].some(
          (code) => typeof code === 'string' && MESSAGE_IN_CODE.test(code),
        ),
    );
  }

  /** Without a sign of one, the first row is kept: a file that is shipped line by line often has no header. */
  private looksLikeHeader({ line, cells }: Row, next: Row | undefined): boolean {
    if (namesTargets(cells, this.csvProcessor)) return true;
    const hasWordOverValue = next?.cells.some(
      (cell, index) => looksLikeValue(cell) && /\p{L}/u.test(cells[index] ?? ''),
    );
    if (!hasWordOverValue || cells.some(looksLikeValue)) return false;
    this.output.warn(line, 'this row is taken for the header, and passed over; if it is data, read the file as lines');
    return true;
  }

  private textTaker(header: Row): (row: Row) => void {
    const expected = this.csvProcessor && String(this.csvProcessor.options.separator ?? ',');
    const [found, wanted] = [this.separator, expected].map((each) => JSON.stringify(each));
    const isCutOtherwise = expected !== undefined && this.separator !== undefined && !header.text.includes(expected);
    const fault = isCutOtherwise
      ? `the cells are separated by ${found}, but the [separator] of the csv processor is ${wanted}`
      : undefined;
    return ({ line, text }) => this.output.emit(line, text, { format: 'lines', fault });
  }

  private fieldsTaker(header: Row): (row: Row) => void {
    const { emit, warn } = this.output;
    const names = columnNames(header.cells);
    const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
    if (header.cells.some(looksLikeValue)) {
      warn(
        header.line,
        'this row is taken for the header, but looks like data; add a header, or read the file as lines',
      );
    }
    const renamed = names.filter((name, index) => header.cells[index] !== '' && name !== header.cells[index]);
    if (renamed.length > 0) warn(header.line, `the header repeats a name; the later column is [${renamed.join(', ')}]`);
    const warned = new Set<string>();
    const warnOnce = (line: number, message: string) => {
      if (!warned.has(message)) warn(line, message);
      warned.add(message);
    };
    return ({ line, text, cells }) => {
      if (cells.slice(names.length).some((cell) => cell !== '')) {
        return emit(line, text, { fault: `this row has ${cells.length} cells, but the header names ${width}` });
      }
      if (cells.length < width) warnOnce(line, `this row has fewer cells than the ${width} that the header names`);
      if (cells.some((cell, index) => cell !== '' && header.cells[index] === '')) {
        warnOnce(line, `the header on line ${header.line} does not name every column; the others are called column_N`);
      }
      if (TOTAL.test(cells[0]))
        warnOnce(line, 'this looks like a row of totals, and becomes a document like any other');
      const fields = cells.flatMap((cell, index) => (cell === '' ? [] : [[names[index], cell]]));
      emit(line, JSON.stringify(Object.fromEntries(fields)), { format: 'json' });
    };
  }
}

/** Whether a line names the columns that the pipeline reads, which marks a table whatever its file is called. */
export function isHeaderFor(processors: readonly Processor[], line: string): boolean {
  const separator = separatorOf(line);
  return separator !== undefined && namesTargets(cellsOf(line, separator) ?? [line], csvProcessorAmong(processors));
}

/** The one that reads `message`, or a copy of it. */
function csvProcessorAmong(processors: readonly Processor[]): Processor | undefined {
  const copies = processors.flatMap(({ options }) => (options.field === 'message' ? [options.target_field] : []));
  return processors.find(({ type, options }) => type === 'csv' && ['message', ...copies].includes(options.field));
}

function namesTargets(cells: readonly string[], csvProcessor: Processor | undefined): boolean {
  const plain = (name: unknown) =>
    String(name)
      .toLowerCase()
      .replace(/^.*\.|[^\p{L}\d]/gu, '');
  const targets = [csvProcessor?.options.target_fields ?? []].flat().map(plain);
  const named = cells.filter((cell) => cell !== '' && targets.includes(plain(cell)));
  return named.length >= Math.max(cells.length / 2, Math.min(2, cells.length)) && !cells.some(looksLikeValue);
}

const filled = ({ cells }: Row) => cells.filter((cell) => cell !== '').length;

/** Every column gets a name of its own, so that no cell is lost. */
export function columnNames(header: readonly string[]): string[] {
  const names: string[] = [];
  for (const [index, cell] of header.entries()) {
    let name = cell === '' ? `column_${index + 1}` : cell;
    while (names.includes(name)) name = `${name}_${index + 1}`;
    names.push(name);
  }
  return names;
}
