import type { IncomingMessage } from 'node:http';
import { exceptionOf } from '../java/exception.js';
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

  /** Throws once it has hung up. It will send the documents again, so writing them now would store them twice. */
  requireWaiting(): void {
    if (this.request.socket.writable) return;
    throw taskCancelled('the caller hung up, so its request was dropped', { status: CLIENT_CLOSED_REQUEST });
  }

  /** Counts all that has been made of the request so far as in flight. Throws 429 when there is no room for it. */
  hold(madeBytes: number): void {
    if (madeBytes <= this.madeBytes) return;
    this.inFlight.take(this.request, madeBytes - this.madeBytes);
    this.madeBytes = madeBytes;
  }
}
