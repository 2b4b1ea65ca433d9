/** V8's defaults suit long-lived objects and long loops. Left to them, a worker spends a third of its time on garbage. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A group of documents should be born and die without a collection in between, which would have to copy them all. */
const NURSERY_BYTES = 16 << 20;
const V8_VERSION = Number.parseFloat(process.versions.v8);

/** For a thread that has `bytes` of memory to itself. */
export function nurseryBytesWithin(bytes: number): number {
  return bytes >= 32 * NURSERY_BYTES ? NURSERY_BYTES : NURSERY_BYTES / 2;
}

/** Call it before the threads start. */
export function tuneV8(nurseryBytes = NURSERY_BYTES): void {
  setFlagsFromString(`--min-semi-space-size=${nurseryBytes >> 20}`);
  setFlagsFromString(`--max-semi-space-size=${nurseryBytes >> 20}`);
  // Sharing so small a job among threads costs more CPU than the job.
  setFlagsFromString('--no-parallel-scavenge');
  // Otherwise V8 comes to create parts of each document as old objects, which keep the rest alive after its end.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // By default the heap may grow fourfold between full collections.
  setFlagsFromString('--heap-growing-percent=40');
  // Otherwise a few idle seconds make V8 forget the shapes of documents, and with them its optimised code.
  setFlagsFromString('--no-memory-reducer');
  setFlagsFromString('--expose-gc');
  // Code that is compiled in the middle of a script's loop can be entered and abandoned again for every document.
  setFlagsFromString('--no-use-osr');
  // Documents have many shapes. Code that has met more than this number, by default 4, looks each key up in a table.
  setFlagsFromString('--max-valid-polymorphic-map-count=10');
  if (V8_VERSION < 13) return;
  // With it, a `for…in` that has met one very large map is optimised and abandoned again thousands of times.
  setFlagsFromString('--no-enable-enumerated-keyed-access-bytecode');
  // By default a map that gets a dozen computed keys becomes a hash table, which must be sorted for every walk.
  setFlagsFromString('--fast-properties-soft-limit=128');
}

let collect: ((options?: { type: 'minor' }) => void) | undefined;

function collector() {
  collect ??= runInNewContext('globalThis.gc ?? (() => {})');
  return collect;
}

/** Nearly free between two groups of documents, when almost nothing is alive. */
export function emptyNursery(): void {
  collector()?.({ type: 'minor' });
}

/** Takes some tens of milliseconds. V8 by itself knows nothing of the container, and leaves large buffers lying. */
export function collectAllGarbage(): void {
  collector()?.();
}
