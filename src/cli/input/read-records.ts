import { createReadStream } from 'node:fs';
import { type CuttingOptions, type InputRecord, RecordCutter } from '../../workbench/records/records.js';
import { messageOf, Problem } from '../problem.js';
import { printable, shownPath } from '../terminal.js';
import { readLines } from './lines.js';

export interface InputOptions extends Omit<CuttingOptions, 'warn'> {
  /** Gets a message that is ready to print. */
  warn?(message: string): void;
  encoding?: string;
}

/** Yields batches as the bytes arrive. A Problem tells how far it got. */
export async function* readRecords(
  path: string,
  bytes: AsyncIterable<Buffer>,
  options: InputOptions,
): AsyncGenerator<InputRecord[]> {
  const warn = (line: number, message: string) => options.warn?.(`${shownPath(path)}:${line}: ${printable(message)}`);
  const cutter = new RecordCutter(path, { ...options, warn });
  let problem: Problem | undefined;
  try {
    for await (const lines of readLines(bytes, options.encoding)) yield cutter.add(lines);
  } catch (thrown) {
    const progress = cutter.lineCount === 0 ? '' : `:${cutter.lineCount + 1}`;
    problem = new Problem(`${shownPath(path)}${progress}: ${messageOf(thrown)}`);
  }
  yield problem === undefined ? cutter.finish() : cutter.add([]);
  if (problem !== undefined) throw problem;
}

export async function readAllRecords(path: string, options: InputOptions): Promise<InputRecord[]> {
  const batches: InputRecord[][] = [];
  for await (const batch of readRecords(path, createReadStream(path), options)) batches.push(batch);
  return batches.flat();
}
