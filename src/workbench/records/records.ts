/** Cuts sample text, a file's or the playground's, into the pieces that each become one document. */

import type { SimulationInput } from '../../engine/simulate.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { syntaxFault } from '../explain/reasons.js';
import { type Assembler, IndentedJson, type Line, Multiline, NOT_TEXT, OnePerLine } from './assemblers.js';

export type Format = 'lines' | 'json';

export interface InputRecord {
  path: string;
  /** Where it starts, counting from 1. */
  line: number;
  format: Format;
  text: Line;
}

export interface CuttingOptions {
  format?: Format;
  /** Matches the first line of each event. */
  multiline?: RegExp;
  keepBlankLines?: boolean;
}

const STARTS_AS_JSON = /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:\{|$))/;
const STARTS_INDENTED_JSON = /^\s*\[|[{[,]\s*$/;

export class RecordCutter {
  lineCount = 0;
  private readonly records: InputRecord[] = [];
  private assembler: Assembler | undefined;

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
    return this.records.splice(0);
  }

  /** None for a line that tells nothing: a blank one, or a comment above JSON. */
  private assemblerFor(line: Line): Assembler | undefined {
    const { path, options } = this;
    const { multiline, keepBlankLines = false } = options;
    if (line?.trim() === '' && !keepBlankLines) return undefined;
    const firstLine = line ?? '';
    const format = options.format ?? (multiline === undefined ? formatOf(path, firstLine) : 'lines');
    if (format === 'json' && firstLine.trimStart().startsWith('//')) return undefined;
    const emit = (number: number, text: Line) => this.records.push({ path, line: number, format, text });
    if (format === 'json' && STARTS_INDENTED_JSON.test(firstLine)) return new IndentedJson(emit);
    return multiline ? new Multiline(emit, multiline, keepBlankLines) : new OnePerLine(emit, keepBlankLines);
  }
}

function formatOf(path: string, firstLine: string): Format {
  if (/\.log(?:\.\d+)?(?:\.gz)?$/i.test(path)) return 'lines';
  return /\.(?:json|ndjson|jsonl)(?:\.gz)?$/i.test(path) || STARTS_AS_JSON.test(firstLine) ? 'json' : 'lines';
}

/**
 * Gives a new source each time, or throws a JavaException. A line becomes `message`. An object with a `_source`, such
 * as a search hit, brings its metadata along. With no index at all, it is `_index`, as in `_simulate`.
 */
export function parseRecord({ text, format }: InputRecord, index?: string): SimulationInput {
  if (text === undefined) throw illegalArgument(NOT_TEXT);
  const object = format === 'lines' ? { message: text } : parseObject(text);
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
