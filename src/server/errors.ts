import { exceptionOf, illegalArgument, JavaException } from '../java/exception.js';
import type { BackendReply, Headers } from '../rest/backend.js';
import { errorReply } from '../rest/bodies.js';
import { ErrorReply, securityException } from '../rest/connection.js';

const rejectedExecution = exceptionOf('org.elasticsearch.common.util.concurrent.EsRejectedExecutionException');

function withHeaders(exception: JavaException, more: Headers): ErrorReply {
  const reply = errorReply(exception);
  return new ErrorReply({ ...reply, headers: { ...reply.headers, ...more } });
}

export const unauthenticated = (reason: string) =>
  withHeaders(securityException(reason, { status: 401 }), {
    'www-authenticate': ['Basic realm="Headrace", charset="UTF-8"', 'ApiKey'],
  });

export const tooBusy = (reason: string) =>
  withHeaders(rejectedExecution(reason, { status: 429 }), { 'retry-after': '1' });

/** Whether it was thrown on purpose, as an answer. Anything else is a fault of ours, to be logged. */
export function isRefusal(thrown: unknown): thrown is ErrorReply | JavaException {
  return thrown instanceof ErrorReply || thrown instanceof JavaException;
}

export function isForbidden(thrown: unknown): boolean {
  return isRefusal(thrown) && replyFor(thrown).status === 403;
}

export function replyFor(thrown: unknown): BackendReply {
  if (isRefusal(thrown)) return thrown instanceof ErrorReply ? thrown.reply : errorReply(thrown);
  const { message, statusCode = 500 } = thrown as Error & { statusCode?: number };
  // Fastify gives a status to what it refuses by itself.
  if (statusCode < 500) return errorReply(illegalArgument(message, { status: statusCode }));
  return errorReply(new JavaException('java.lang.RuntimeException', message));
}

/** For a log line or a warning. */
export function reasonOf(thrown: unknown): string {
  if (!(thrown instanceof ErrorReply)) return (thrown as Error).message;
  try {
    const { error } = JSON.parse(thrown.reply.body.toString());
    return String(error.reason ?? error);
  } catch {
    return thrown.message;
  }
}
