import { emptyNursery } from './v8-tuning.js';

/** Below this size, reuse gains nothing. */
const SMALLEST_BODY = 64 << 10;
const MAX_SPARE_BYTES = 32 << 20;
const CHUNK_BYTES_PER_COLLECTION = 4 << 20;
/** Documents usually grow in a pipeline, and room that is never written to costs nothing. */
const ROOM_PER_BYTE = 5;

/**
 * Memory for a bulk's trip to a worker and back: the body lies at its start, and the worker writes the bulk to forward
 * behind it. V8 answers every few new megabytes of buffers with a full garbage collection, so the memory is reused.
 */
export class SpareBuffers {
  private readonly spares: ArrayBuffer[] = [];
  private spareBytes = 0;
  private chunkBytes = 0;

  /** As `Buffer.concat`. */
  join(chunks: readonly Uint8Array[]): Buffer {
    const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
    this.letChunksGo(length);
    if (length < SMALLEST_BODY || length * ROOM_PER_BYTE > MAX_SPARE_BYTES) return Buffer.concat(chunks, length);
    const body = Buffer.from(this.take(length) ?? Buffer.allocUnsafeSlow(length * ROOM_PER_BYTE).buffer, 0, length);
    let at = 0;
    for (const chunk of chunks) {
      body.set(chunk, at);
      at += chunk.length;
    }
    return body;
  }

  /** Nothing may read `body` afterwards. */
  give({ buffer }: Uint8Array): void {
    if (!(buffer instanceof ArrayBuffer) || buffer.byteLength < SMALLEST_BODY * ROOM_PER_BYTE) return;
    if (this.spareBytes + buffer.byteLength > MAX_SPARE_BYTES) return;
    this.spareBytes += buffer.byteLength;
    this.spares.push(buffer);
  }

  /** The chunks of earlier bodies are garbage by now. A quick collection frees them before V8 starts a full one. */
  private letChunksGo(bytes: number): void {
    this.chunkBytes += bytes;
    if (this.chunkBytes < CHUNK_BYTES_PER_COLLECTION) return;
    this.chunkBytes = 0;
    emptyNursery();
  }

  /** Misfits are let go on the way. V8 counts a buffer as new memory on each trip, so one far too large is costly. */
  private take(bodyBytes: number): ArrayBuffer | undefined {
    for (let spare = this.spares.pop(); spare !== undefined; spare = this.spares.pop()) {
      this.spareBytes -= spare.byteLength;
      if (spare.byteLength >= bodyBytes * 2 && spare.byteLength <= bodyBytes * ROOM_PER_BYTE * 5) return spare;
    }
    return undefined;
  }
}

/** The free memory behind a body that `join` made. A small buffer shares its memory with others, so it has none. */
export function roomBehind({ buffer, byteOffset, length }: Buffer): Buffer | undefined {
  return byteOffset === 0 && length >= SMALLEST_BODY && buffer.byteLength > length
    ? Buffer.from(buffer, length)
    : undefined;
}
