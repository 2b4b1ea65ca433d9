/** Reads a file of any size as lines: gzipped or not, in any encoding, with any line ends. */
import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { encodingOf } from '../../java/decode-text.js';
import { type Line, MAX_RECORD_LENGTH } from '../../workbench/records/assemblers.js';
import { Problem } from '../problem.js';

type Chunks = AsyncIterable<Buffer>;

const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const UNREADABLE_FORMATS = new Map([
  ['504b0304', 'a zip archive'],
  ['28b52ffd', 'compressed with zstd'],
  ['fd377a58', 'compressed with xz'],
  ['425a6839', 'compressed with bzip2'],
  ['fffe0000', 'in UTF-32'],
  ['0000feff', 'in UTF-32'],
]);

/** Yields the lines in batches, as they arrive. */
export async function* readLines(bytes: Chunks, encoding: string | undefined): AsyncGenerator<Line[]> {
  let { head, all } = await peek(bytes);
  if (head[0] === 0x1f && head[1] === 0x8b) ({ head, all } = await peek(gunzip(all)));
  const format = UNREADABLE_FORMATS.get(head.toString('hex', 0, 4));
  if (format !== undefined) throw new Problem(`the file is ${format}; give it as UTF-8 text, plain or gzipped`);
  const actual = encodingOf(head, encoding);
  yield* splitLines(actual === 'utf-8' ? all : toUtf8(all, actual));
}

/** `all` still starts with `head`, which is long enough to hold a signature. */
async function peek(chunks: Chunks): Promise<{ head: Buffer; all: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 4) {
    const { done, value } = await iterator.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* all() {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, all: all() };
}

async function* gunzip(chunks: Chunks): Chunks {
  try {
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: 2 ** 16 }), () => {});
  } catch (thrown) {
    throw new Problem(`the gzip data is damaged or cut short: ${(thrown as Error).message}`);
  }
}

async function* toUtf8(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new Problem(`the rest of the file is not valid ${encoding} text`);
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}

async function* splitLines(chunks: Chunks): AsyncGenerator<Line[]> {
  let unfinished: Buffer[] = [];
  let unfinishedLength = 0;
  let lineEnd: number | undefined;
  for await (const chunk of chunks) {
    lineEnd ??= lineEndOf(chunk);
    const end = lineEnd === undefined ? -1 : chunk.lastIndexOf(lineEnd);
    if (end >= 0) {
      yield decodeLines(Buffer.concat([...unfinished, chunk.subarray(0, end)]), lineEnd);
      [unfinished, unfinishedLength] = [[], 0];
    }
    unfinished.push(chunk.subarray(end + 1));
    unfinishedLength += chunk.length - end - 1;
    if (unfinishedLength > MAX_RECORD_LENGTH) throw new Problem('the line is longer than 100 MiB');
  }
  if (unfinishedLength > 0) yield decodeLines(Buffer.concat(unfinished), lineEnd);
}

/** A carriage return alone ends lines only in a file that starts so; elsewhere it is part of its line. */
function lineEndOf(chunk: Buffer): number | undefined {
  if (chunk.includes(LINE_FEED)) return LINE_FEED;
  return chunk.subarray(0, -1).includes(CARRIAGE_RETURN) ? CARRIAGE_RETURN : undefined;
}

function decodeLines(bytes: Buffer, lineEnd = LINE_FEED): Line[] {
  const separator = String.fromCharCode(lineEnd);
  if (isUtf8(bytes)) return bytes.toString().split(separator).map(trimMarks);
  return bytes
    .toString('latin1')
    .split(separator)
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => (isUtf8(line) ? trimMarks(line.toString()) : undefined));
}

/** Files joined by `cat` keep their byte-order marks, so any line may start with one. */
function trimMarks(line: string): string {
  let end = line.length;
  while (line.charCodeAt(end - 1) === CARRIAGE_RETURN) end--;
  return line.slice(line.charCodeAt(0) === 0xfeff ? 1 : 0, end);
}
