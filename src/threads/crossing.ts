/** The messages between the pool and its threads. */

import { asJavaException } from '../java/exception.js';
import { ErrorReply } from '../rest/connection.js';

/** A job takes plain data and the thread's own state, and may call back to the main thread through `host`. */
export type Job<State> = (input: never, state: State, host: never) => unknown;

/** What a job may ask of the main thread. */
export type Host = Record<string, (input: never) => Promise<unknown>>;

/** An error crosses as the reply that it would make, since classes do not survive the crossing. */
export type Result = { value: unknown } | { status: number; error: string };

export interface ThreadData {
  starting: unknown;
  progress: SharedArrayBuffer;
}

export type ToThread =
  | { type: 'job'; id: number; name: string; input: unknown }
  | { type: 'answer'; id: number; job: number; result: Result }
  | { type: 'notice'; notice: unknown };

export type FromThread =
  | { type: 'ready' }
  | { type: 'done'; id: number; result: Result }
  | { type: 'question'; id: number; job: number; name: string; input: unknown }
  | { type: 'warning'; message: string };

export async function resultOf(work: () => unknown): Promise<Result> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { reply } = thrown instanceof ErrorReply ? thrown : ErrorReply.of(asJavaException(thrown));
    return { status: reply.status, error: reply.body.toString() };
  }
}

export function unwrap(result: Result): unknown {
  if ('value' in result) return result.value;
  throw new ErrorReply({ status: result.status, headers: {}, body: Buffer.from(result.error) });
}

/** The memory of a message's `body`, to be moved instead of copied. Small buffers share theirs, so they are copied. */
export function movableIn(message: unknown): ArrayBuffer[] {
  const body = (message as { body?: unknown } | undefined)?.body;
  if (!(body instanceof Uint8Array) || !(body.buffer instanceof ArrayBuffer)) return [];
  return body.buffer.byteLength > Buffer.poolSize ? [body.buffer] : [];
}
