/** How results, errors and bodies get from one thread to another. */

import { asJavaException } from '../java/exception.js';
import { ErrorReply } from '../rest/connection.js';
import { bulkMemory, isInBulkMemory } from './bulk-memory.js';
import type { Result } from './messages.js';

export async function resultOf(work: () => unknown): Promise<Result> {
  try {
    return { value: await work() };
  } catch (thrown) {
    return failureResult(thrown);
  }
}

export function failureResult(thrown: unknown): Result {
  const { reply } = thrown instanceof ErrorReply ? thrown : ErrorReply.of(asJavaException(thrown));
  return { status: reply.status, error: reply.body.toString() };
}

export function unwrap(result: Result): unknown {
  if ('value' in result) return result.value;
  const headers = result.status === 429 ? { 'retry-after': '1' } : {};
  throw new ErrorReply({ status: result.status, headers, body: Buffer.from(result.error) });
}

const bodyIn = (message: unknown) => (message as { body?: unknown } | undefined)?.body;

/** For sending: a `body` in the bulk memory is replaced by its place there. */
export function withBodyAsPlace(message: unknown): unknown {
  const body = bodyIn(message);
  if (!(body instanceof Uint8Array) || !isInBulkMemory(body)) return message;
  return { ...(message as object), body: { startInBulkMemory: body.byteOffset, length: body.length } };
}

/** For receiving: undoes `withBodyAsPlace`. */
export function withBodyAsBytes(message: unknown): unknown {
  const place = bodyIn(message) as { startInBulkMemory?: number; length: number } | undefined;
  if (place?.startInBulkMemory === undefined) return message;
  return { ...(message as object), body: Buffer.from(bulkMemory(), place.startInBulkMemory, place.length) };
}

/** The memory of a message's `body`, to be moved instead of copied. Small buffers share theirs, so they are copied. */
export function movableIn(message: unknown): ArrayBuffer[] {
  const body = bodyIn(message);
  if (!(body instanceof Uint8Array) || !(body.buffer instanceof ArrayBuffer)) return [];
  // The pool is a little larger than its stated size in some releases of Node.
  return body.buffer.byteLength > 2 * Buffer.poolSize ? [body.buffer] : [];
}
