/** How results, errors and bodies get from one thread to another. */

import { asJavaException } from '../java/exception.js';
import { ErrorReply } from '../rest/connection.js';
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

/** The memory of a message's `body`, to be moved instead of copied. Small buffers share theirs, so they are copied. */
export function movableIn(message: unknown): ArrayBuffer[] {
  const body = (message as { body?: unknown } | undefined)?.body;
  if (!(body instanceof Uint8Array) || !(body.buffer instanceof ArrayBuffer)) return [];
  // The pool is a little larger than its stated size in some releases of Node.
  return body.buffer.byteLength > 2 * Buffer.poolSize ? [body.buffer] : [];
}
