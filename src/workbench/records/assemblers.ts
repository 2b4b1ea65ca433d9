/** The ways in which lines make up records. */
import { illegalArgument } from '../../java/exception.js';

/** `undefined` stands for a line that is not valid text. */
export type Line = string | undefined;

export const NOT_TEXT = 'this is not UTF-8 text; name its encoding, as in --encoding windows-1252';

/** Elasticsearch takes no larger request, and memory must stay bounded. */
export const MAX_RECORD_LENGTH = 100 * 2 ** 20;

export interface Assembler {
  add(number: number, line: Line): void;
  finish(): void;
}

type Emit = (firstLine: number, text: Line) => void;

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
class Draft {
  firstLine = 0;
  private text: Line = '';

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

export class Multiline implements Assembler {
  private readonly draft = new Draft();

  constructor(
    private readonly emit: Emit,
    private readonly firstLine: RegExp,
    private readonly keepBlank: boolean,
  ) {}

  add(number: number, line: Line): void {
    if (line !== undefined && this.firstLine.test(line)) this.finish();
    this.draft.append(number, line);
  }

  finish(): void {
    this.draft.flush((number, text) => this.emit(number, this.keepBlank ? text : withoutBlankEnd(text)));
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
