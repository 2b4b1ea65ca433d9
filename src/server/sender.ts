import type { IncomingMessage } from 'node:http';
import { exceptionOf, type JavaException } from '../java/exception.js';
import type { ErrorReply } from '../rest/connection.js';
import type { BytesInFlight } from './in-flight.js';

const taskCancelled = exceptionOf('org.elasticsearch.tasks.TaskCancelledException');
/** Nobody receives it. Logs and metrics show it, as those of proxies do. */
const CLIENT_CLOSED_REQUEST = 499;

/** Whoever a worker's job is done for. */
export class Sender {
  private madeBytes = 0;

  constructor(
    private readonly request: IncomingMessage,
    private readonly inFlight: BytesInFlight,
  ) {}

  /**
   * Why its job must not go on, if so. One that has hung up will send its documents again, so writing them now would
   * store them twice. `madeBytes` is all that has been made of the request so far, which counts as in flight from now on.
   */
  refusal(madeBytes = 0): JavaException | ErrorReply | undefined {
    const { request, inFlight } = this;
    if (!request.socket.writable) {
      return taskCancelled('the caller hung up, so its request was dropped', { status: CLIENT_CLOSED_REQUEST });
    }
    if (madeBytes <= this.madeBytes) return undefined;
    const refusal = inFlight.refusal(request, madeBytes - this.madeBytes);
    if (refusal !== undefined) return refusal;
    inFlight.take(request, madeBytes - this.madeBytes);
    this.madeBytes = madeBytes;
    return undefined;
  }
}
