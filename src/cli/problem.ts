import { getSystemErrorMap } from 'node:util';
import { JavaException } from '../java/exception.js';
import type { Position } from '../registry/located-value.js';
import { syntaxFault } from '../workbench/explain/reasons.js';
import { bold, dim, printable, red, shownPath } from './terminal.js';

/** Something that the user can mend. Its message is ready to print. */
export class Problem extends Error {}

export interface SourceFile {
  path: string;
  text: string;
}

const FRAME_WIDTH = 110;

export function placeIn(path: string, { line, column }: Position): string {
  return `${shownPath(path)}:${line}:${column}`;
}

export function problemAt({ path, text }: SourceFile, position: Position, reason: string): Problem {
  return new Problem(`${bold(placeIn(path, position))}: ${reason}\n${codeFrame(text, position)}`);
}

function codeFrame(text: string, { line, column }: Position): string {
  const lines = text.split(/\r\n?|\n/);
  const last = Math.min(line + 1, lines.length);
  const gutter = (label: string) => dim(`${label.padStart(String(last).length + 2)} │ `);
  // A file saved on one long line is shown around the place.
  const from = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const frame: string[] = [];
  for (let number = Math.max(1, line - 2); number <= last; number++) {
    const shown = lines[number - 1].slice(from, from + FRAME_WIDTH).replace(/\p{Cc}/gu, ' ');
    if (shown !== '' || number <= line) frame.push(gutter(String(number)) + shown);
    if (number === line) frame.push(gutter('') + ' '.repeat(column - 1 - from) + red('^'));
  }
  return frame.join('\n');
}

/** Turns a reader's syntax error into a Problem that shows the place. */
export function parsing<Result>(file: SourceFile, parse: (text: string) => Result, advice?: string): Result {
  try {
    return parse(file.text);
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw thrown;
    const { reason, ...position } = syntaxFault(thrown, file.text);
    throw problemAt(
      file,
      position,
      printable(reason) + (advice === undefined || reason.includes('no pipeline') ? '' : `\n  ${advice}`),
    );
  }
}

/** Words what the user can mend, such as a missing file, and throws the rest on. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Problem) return thrown.message;
  if (thrown instanceof JavaException) return printable(thrown.message ?? thrown.className);
  const { errno, path } = thrown as NodeJS.ErrnoException;
  const description = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  if (description === undefined) throw thrown;
  return path === undefined ? description : `${shownPath(path)}: ${description}`;
}
