/**
 * The memory that bulks travel in, which all threads share. A body lies at the start of its region, and the worker
 * writes the bulk to forward behind it. Messages name only the place: V8 counts a buffer in a message as new memory on
 * every trip, and answers each few of them with a full garbage collection.
 */
import { emptyNursery } from './v8-tuning.js';

/** A page costs nothing until it is written to, and is then kept. A bulk that finds no room gets ordinary buffers. */
const MAX_BYTES = 64 << 20;
const SHARE_OF_PROCESS = 1 / 32;
/** For the body, for documents that have grown in their pipelines, and for putting those back in order. */
const ROOM_PER_BYTE = 7;
const SMALLEST_REGION = 256 << 10;
const GARBAGE_PER_COLLECTION = 8 << 20;
const LARGE_BYTES = 4 << 20;
const ALWAYS_GIVEN_BACK_BYTES = 33 << 20;

interface Region {
  start: number;
  end: number;
}

let memory: SharedArrayBuffer | undefined;
/** On the main thread, in order of address. */
const lent: Region[] = [];
let garbageBytes = 0;

/** The main thread makes it with the first call, to fit the memory that the process may have. */
export function bulkMemory(processBytes = Number.POSITIVE_INFINITY): SharedArrayBuffer {
  memory ??= new SharedArrayBuffer(Math.min(MAX_BYTES, Math.floor(processBytes * SHARE_OF_PROCESS)));
  return memory;
}

/** A worker is given it when it starts. */
export function adoptBulkMemory(shared: SharedArrayBuffer): void {
  memory = shared;
}

export function isInBulkMemory(bytes: Uint8Array): boolean {
  return bytes.buffer === memory;
}

const regionBytesFor = (bodyBytes: number) => Math.max(SMALLEST_REGION, bodyBytes * ROOM_PER_BYTE);

/**
 * `join` gives the chunks as one body, anew for each worker that tries it. Once `use` has ended, no thread or socket
 * may touch that body or what was written behind it, as the next request gets the memory.
 */
export async function withBulkMemory<Result>(
  chunks: readonly Uint8Array[],
  use: (join: () => Buffer) => Promise<Result>,
): Promise<Result> {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const region = takeRegion(regionBytesFor(length));
  try {
    return await use(() => joinInto(region ? Buffer.from(bulkMemory(), region.start) : ordinaryBuffer(length), chunks));
  } finally {
    if (region) lent.splice(lent.indexOf(region), 1);
    letChunksGo(length);
  }
}

/** The free part of the region of a body, which must be the very one that `join` made. */
export function roomBehind(body: Uint8Array): Buffer | undefined {
  const { buffer, byteOffset, length } = body;
  return isInBulkMemory(body) ? Buffer.from(buffer, byteOffset + length, regionBytesFor(length) - length) : undefined;
}

/** The first gap that is large enough, so that the same few pages serve again and again. */
function takeRegion(bytes: number): Region | undefined {
  let start = 0;
  let place = 0;
  while (place < lent.length && start + bytes > lent[place].start) start = lent[place++].end;
  if (start + bytes > bulkMemory().byteLength) return undefined;
  const region = { start, end: start + bytes };
  lent.splice(place, 0, region);
  return region;
}

function joinInto(room: Buffer, chunks: readonly Uint8Array[]): Buffer {
  let end = 0;
  for (const chunk of chunks) end = copyBytes(chunk, room, end);
  return room.subarray(0, end);
}

/** Of at least that size. glibc keeps a freed block of up to 32 MB for the process, so a large one is made larger. */
export function ordinaryBuffer(bytes: number): Buffer {
  return Buffer.allocUnsafe(bytes < LARGE_BYTES ? bytes : Math.max(bytes, ALWAYS_GIVEN_BACK_BYTES));
}

/** Returns where the copy ends. In shared memory `set` and `copy` may go byte by byte, which `fill` does not. */
export function copyBytes(bytes: Uint8Array, to: Buffer, at: number): number {
  const end = at + bytes.length;
  if (end > at) to.fill(bytes, at, end);
  return end;
}

/** A quick collection frees the chunks that requests came in, before V8 starts a full one for their sake. */
function letChunksGo(bodyBytes: number): void {
  // Decompressing takes buffers of its own, however small the body.
  garbageBytes += 2 * bodyBytes + SMALLEST_REGION;
  if (garbageBytes < GARBAGE_PER_COLLECTION) return;
  garbageBytes = 0;
  // Once the reply has gone, since a chunk that survives is soon kept until a full collection.
  setImmediate(emptyNursery);
}
