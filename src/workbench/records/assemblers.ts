/** The ways in which lines make up records. */
import type { Metadata } from '../../engine/metadata.js';
import { illegalArgument } from '../../java/exception.js';
import type { LinePattern } from './line-pattern.js';

/** `undefined` stands for a line that is not valid text. */
export type Line = string | undefined;

export const NOT_TEXT = 'this is not UTF-8 text; name its encoding, as in --encoding windows-1252';

/** Elasticsearch takes no larger request, and memory must stay bounded. */
export const MAX_RECORD_LENGTH = 100 * 2 ** 20;

export interface Assembler {
  add(number: number, line: Line): void;
  finish(): void;
}

export interface RecordDetails {
  /** How its text becomes a document. */
  format: 'lines' | 'json';
  /** Why it can become none. */
  fault?: string;
  /** What its `_bulk` action says. */
  metadata?: Metadata;
}

export type Emit = (firstLine: number, text: Line, details?: Partial<RecordDetails>) => void;

export interface Output {
  emit: Emit;
  /** For what is read, but perhaps not as it was meant. */
  warn(line: number, message: string): void;
}

export class OnePerLine implements Assembler {
  constructor(
    private readonly emit: Emit,
    private readonly keepBlank: boolean,
  ) {}

  add(number: number, line: Line): void {
    if (this.keepBlank || line?.trim() !== '') this.emit(number, line);
  }

  finish(): void {}
}

/** A record of several lines, while it grows. */
export class Draft {
  firstLine = 0;
  text: Line = '';

  append(number: number, piece: Line): void {
    if (this.text === undefined || piece === undefined) this.text = undefined;
    else this.text = this.text === '' ? piece : `${this.text}\n${piece}`;
    if (this.text !== '') this.firstLine ||= number;
    if (this.text !== undefined && this.text.length > MAX_RECORD_LENGTH) {
      throw illegalArgument(`the record that starts on line ${this.firstLine} has no end within 100 MiB`);
    }
  }

  flush(emit: Emit): void {
    if (this.text !== '') emit(this.firstLine, this.text);
    [this.firstLine, this.text] = [0, ''];
  }
}

/** Filebeat cuts an event off here, unless told otherwise. */
const MANY_LINES = 500;

export class Multiline implements Assembler {
  private readonly draft = new Draft();
  private lineCount = 0;
  private hasMatched = false;

  constructor(
    private readonly output: Output,
    private readonly firstLine: LinePattern,
    /** As `elastic-package` reads its tests: every line is kept, and nothing is questioned. */
    private readonly isVerbatim: boolean,
  ) {}

  add(number: number, line: Line): void {
    if (line !== undefined && this.firstLine.test(line)) {
      if (!this.hasMatched && this.lineCount > 0 && !this.isVerbatim) {
        const reason = `the multiline pattern first matches on line ${number}, so all before that is one document`;
        this.output.warn(this.draft.firstLine, reason);
      }
      this.hasMatched = true;
      this.finish();
    }
    this.draft.append(number, line);
    this.lineCount++;
  }

  finish(): void {
    const { lineCount, isVerbatim, output } = this;
    this.lineCount = 0;
    this.draft.flush((number, text) => {
      if (isVerbatim) return output.emit(number, text);
      const event = withoutBlankEnd(text);
      if (!this.hasMatched && event?.includes('\n')) {
        const fault = `the multiline pattern matches none of the ${lineCount} lines; it must match the first line of each event`;
        return output.emit(number, event, { fault });
      }
      if (lineCount > MANY_LINES)
        output.warn(number, `the multiline pattern joins ${lineCount} lines into one document`);
      output.emit(number, event);
    });
  }
}

function withoutBlankEnd(text: Line): Line {
  const end = text?.indexOf('\n', text.trimEnd().length) ?? -1;
  return end < 0 ? text : text?.slice(0, end);
}

/** Objects that span lines, one after another or in a list. Only the object being read is held. */
export class IndentedJson implements Assembler {
  private readonly draft = new Draft();
  private depth = 0;

  constructor(private readonly emit: Emit) {}

  add(number: number, line: Line): void {
    if (line === undefined) throw illegalArgument(NOT_TEXT);
    let start = 0;
    let inString = false;
    for (let at = 0; at < line.length; at++) {
      const character = line[at];
      if (!inString && line.startsWith('//', at)) break;
      if (this.depth === 0) {
        if (character === '{') [start, this.depth] = [at, 1];
        else if (!/[\s,[\]]/.test(character)) {
          // No object starts here. The rest of the line fails as a record of its own.
          this.emit(number, line.slice(at).replace(/,\s*$/, ''));
          return;
        }
      } else if (inString) {
        if (character === '\\') at++;
        else if (character === '"') inString = false;
      } else if (character === '"') {
        inString = true;
      } else if (character === '{') {
        this.depth++;
      } else if (character === '}' && --this.depth === 0) {
        this.draft.append(number, line.slice(start, at + 1));
        this.finish();
      }
    }
    if (this.depth > 0) this.draft.append(number, line.slice(start));
  }

  finish(): void {
    this.draft.flush(this.emit);
  }
}
