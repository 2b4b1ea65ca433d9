import { PastLimit } from '../engine/limits.js';
import type { Turn } from '../engine/time-limit.js';
import type { JavaException } from '../java/exception.js';
import type { Pause, RequestLimits } from './messages.js';
import type { Progress } from './progress.js';

/** About what an action takes besides its lines: its parsed form, and its item in the reply. */
const BYTES_PER_ACTION = 512;
/** About what one level of an error takes besides its texts. Both threads hold the error, and so does the reply. */
const BYTES_PER_ERROR = 1024;
const COPIES_OF_ERROR = 3;
const BYTES_PER_TIME_LIMIT = 10 << 20;
/** How long a job keeps its thread before it lets others have it. */
const TURN_MILLIS = 200;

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
  private startedAt: number | undefined;
  private usedMillis = 0;
  private resumedAt = performance.now();

  constructor(
    readonly limits: RequestLimits,
    private readonly progress: Progress,
    private readonly pause: (pause: Pause) => Promise<unknown>,
  ) {}

  /** Lets other jobs go first when that is due. Rejects when the caller has gone, or memory is short. */
  async before({ isLong }: Turn): Promise<void> {
    const { progress, madeBytes } = this;
    this.startedAt ??= performance.now();
    progress.reportMemory();
    const lastTurnMillis = performance.now() - this.resumedAt;
    if (!isLong && lastTurnMillis < TURN_MILLIS) return;
    const { position } = progress;
    this.usedMillis += lastTurnMillis;
    await this.pause({ isLong, lastTurnMillis, usedMillis: this.usedMillis, madeBytes });
    progress.moveTo(position);
    this.resumedAt = performance.now();
  }

  /** The time spent waiting for `answer` is no part of the job's turn. */
  async waitFor<Answer>(answer: Promise<Answer>): Promise<Answer> {
    const askedAt = performance.now();
    try {
      return await answer;
    } finally {
      this.resumedAt = Math.min(performance.now(), this.resumedAt + performance.now() - askedAt);
    }
  }

  /** Set once a request of that size is out of time. It is a 429, since the documents that are left have done no wrong. */
  lateness(requestBytes: number): JavaException | undefined {
    const millis = this.limits.millis * Math.max(1, Math.ceil(requestBytes / BYTES_PER_TIME_LIMIT));
    if (this.startedAt === undefined || performance.now() - this.startedAt < millis) return undefined;
    return new PastLimit(
      'org.elasticsearch.common.util.concurrent.EsRejectedExecutionException',
      `the request ran past its time limit of [${millis}ms] before all its documents had run`,
      { status: 429 },
    );
  }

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
