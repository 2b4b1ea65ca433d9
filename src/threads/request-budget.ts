import { PastLimit } from '../engine/limits.js';
import type { JavaException } from '../java/exception.js';
import type { RequestLimits } from './messages.js';

/** About what an action takes besides its lines: its parsed form, and its item in the reply. */
const BYTES_PER_ACTION = 512;
/** About what one level of an error takes besides its texts. Both threads hold the error, and so does the reply. */
const BYTES_PER_ERROR = 1024;
const COPIES_OF_ERROR = 3;

/** Fails the whole request, where any other exception fails one document. */
export class RequestTooLarge extends PastLimit {
  constructor(limit: number) {
    super(
      'org.elasticsearch.ContentTooLongException',
      `the actions, documents and errors that this request makes take more than [${limit}] bytes of memory: send fewer documents at a time, or raise --max-request-memory`,
      { status: 413 },
    );
  }
}

/** What one job has used of the time and memory that a request may have. Each `count…` throws RequestTooLarge. */
export class RequestBudget {
  madeBytes = 0;

  constructor(readonly limits: RequestLimits) {}

  countBytes(bytes: number): void {
    this.madeBytes += bytes;
    if (this.madeBytes > this.limits.bytes) throw new RequestTooLarge(this.limits.bytes);
  }

  countActions(count: number): void {
    this.countBytes(count * BYTES_PER_ACTION);
  }

  countFailure({ message, details = {}, cause }: JavaException): void {
    const characters = Object.values(details).reduce((sum: number, each) => sum + String(each).length, 0);
    this.countBytes(BYTES_PER_ERROR + COPIES_OF_ERROR * (characters + (message?.length ?? 0)));
    if (cause !== undefined) this.countFailure(cause);
  }
}
