import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../java/decode-text.js';
import { JavaException } from '../java/exception.js';
import type { Value } from '../java/values.js';
import { readLocatedJson, readLocatedYaml } from '../registry/located-value.js';
import { messageOf, Problem, parsing, type SourceFile } from './problem.js';
import { shownPath } from './terminal.js';

export function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Sorted, and without hidden files such as editors leave. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path));
}

/** The folder itself and all below it. */
export function foldersUnder(folder: string): string[] {
  const children = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name));
  return [folder, ...children.sort().flatMap(foldersUnder)];
}

/** The first bytes, or none of what is no plain file or may not be read. */
export function headOf(path: string, length: number): Uint8Array {
  const head = Buffer.alloc(length);
  let descriptor: number | undefined;
  try {
    descriptor = statSync(path).isFile() ? openSync(path, 'r') : undefined;
    return head.subarray(0, descriptor === undefined ? 0 : readSync(descriptor, head));
  } catch {
    return head.subarray(0, 0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readSourceFile(path: string): SourceFile {
  if (isFolder(path)) throw new Problem(`${shownPath(path)} is a folder, where a file is needed`);
  try {
    return { path, text: decodeText(readFileSync(path)).replace(/\r\n?/g, '\n') };
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw thrown;
    // `--encoding` is for inputs only.
    throw new Problem(`${shownPath(path)}: ${messageOf(thrown).replace(/, or name its encoding.*/, '')}`);
  }
}

/** JSON or YAML, by the file's name. */
export function readValueFile(path: string, { allowDuplicateKeys = false } = {}): Value {
  const read = path.endsWith('.json') ? readLocatedJson : readLocatedYaml;
  return parsing(readSourceFile(path), (text) => read(text, { allowDuplicateKeys })).value;
}
