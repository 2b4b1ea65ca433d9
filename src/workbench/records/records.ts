/** Cuts sample text, a file's or the playground's, into the pieces that each become one document. */

import type { Processor } from '../../engine/processor.js';
import type { SimulationInput } from '../../engine/simulate.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { syntaxFault } from '../explain/reasons.js';
import {
  type Assembler,
  type Emit,
  IndentedJson,
  type Line,
  Multiline,
  NOT_TEXT,
  OnePerLine,
  type Output,
  type RecordDetails,
} from './assemblers.js';
import { ExportReader } from './exports.js';
import type { LinePattern } from './line-pattern.js';
import { isHeaderFor, Table } from './table.js';

/** `csv` also reads TSV, and `json` a `_bulk` body or a `_search` reply. */
export type Format = 'lines' | 'json' | 'csv';

export interface InputRecord extends RecordDetails {
  path: string;
  /** Where it starts, counting from 1. */
  line: number;
  text: Line;
}

export interface CuttingOptions {
  format?: Format;
  /** Matches the first line of each event. */
  multiline?: LinePattern;
  keepBlankLines?: boolean;
  /** All that will run. If they read `message`, a row of CSV is handed to them as that. */
  processors?: readonly Processor[];
  warn?: Output['warn'];
}

const STARTS_AS_JSON = /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:\{|$))/;
const REQUEST_LINE = /^(?:POST|PUT) \S*_bulk\b/;
const STARTS_INDENTED_JSON = /^\s*\[|[{[,]\s*$/;

export class RecordCutter {
  lineCount = 0;
  private readonly records: InputRecord[] = [];
  private assembler: Assembler | undefined;
  private exports: ExportReader | undefined;

  constructor(
    private readonly path: string,
    private readonly options: CuttingOptions,
  ) {}

  /** Returns the records that these lines complete. */
  add(lines: Line[]): InputRecord[] {
    for (const line of lines) {
      this.assembler ??= this.assemblerFor(line);
      this.assembler?.add(this.lineCount + 1, line);
      this.lineCount++;
    }
    return this.records.splice(0);
  }

  finish(): InputRecord[] {
    this.assembler?.finish();
    this.exports?.finish();
    return this.records.splice(0);
  }

  /** None for a line that tells nothing: a blank one, or a comment or request line above JSON. */
  private assemblerFor(line: Line): Assembler | undefined {
    const { path, options } = this;
    const { multiline, keepBlankLines = false, processors = [], warn = () => {} } = options;
    if (line?.trim() === '' && !keepBlankLines) return undefined;
    const firstLine = line ?? '';
    const format = options.format ?? (multiline === undefined ? formatOf(path, firstLine, processors) : 'lines');
    if (format === 'json' && (firstLine.trimStart().startsWith('//') || REQUEST_LINE.test(firstLine))) return undefined;
    let emit: Emit = (number, text, details) => {
      this.records.push({ path, line: number, format: format === 'json' ? 'json' : 'lines', text, ...details });
    };
    if (format === 'csv') return new Table({ emit, warn }, processors);
    if (format === 'json') {
      this.exports = new ExportReader(emit);
      if (multiline === undefined) emit = this.exports.add;
      if (STARTS_INDENTED_JSON.test(firstLine)) return new IndentedJson(emit);
    }
    return multiline ? new Multiline({ emit, warn }, multiline, keepBlankLines) : new OnePerLine(emit, keepBlankLines);
  }
}

/** For a text that is at hand as a whole. */
export function cutRecords(text: string, options: CuttingOptions = {}, path = ''): InputRecord[] {
  const cutter = new RecordCutter(path, options);
  return [...cutter.add(linesOf(text)), ...cutter.finish()];
}

export function linesOf(text: string): string[] {
  return text.replace(/^\uFEFF|\r?\n$/g, '').split(text.includes('\n') ? /\r*\n/ : '\r');
}

function formatOf(path: string, firstLine: string, processors: readonly Processor[]): Format {
  if (/\.log(?:\.\d+)?(?:\.gz)?$/i.test(path)) return 'lines';
  if (/\.[ct]sv(?:\.gz)?$/i.test(path) || isHeaderFor(processors, firstLine)) return 'csv';
  return /\.(?:json|ndjson|jsonl)(?:\.gz)?$/i.test(path) ||
    STARTS_AS_JSON.test(firstLine) ||
    REQUEST_LINE.test(firstLine)
    ? 'json'
    : 'lines';
}

/**
 * Gives a new source each time, or throws a JavaException. A line becomes `message`. An object with a `_source`, such
 * as a search hit, brings its metadata along. With no index at all, it is `_index`, as in `_simulate`.
 */
export function parseRecord({ text, format, fault, metadata }: InputRecord, index?: string): SimulationInput {
  if (text === undefined) throw illegalArgument(NOT_TEXT);
  if (fault !== undefined) throw illegalArgument(fault);
  const object = format === 'lines' ? { message: text } : parseObject(text);
  if (metadata) return { source: object, metadata: { ...metadata, _index: index ?? metadata._index ?? '_index' } };
  if (!isMap(object._source)) return { source: object, metadata: { _index: index ?? '_index' } };
  const { _source, _index, _id, _routing } = object;
  return { source: _source, metadata: { _index: index ?? _index ?? '_index', _id, _routing } };
}

function parseObject(text: string): JavaMap {
  try {
    const value = parseJson(text);
    if (isMap(value)) return value;
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw thrown;
    throw illegalArgument(`this is not valid JSON: ${syntaxFault(thrown).reason}`);
  }
  throw illegalArgument('a document must be a JSON object; for plain text, choose the format [lines]');
}
