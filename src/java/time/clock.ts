import type { Value } from '../values.js';
import { floorMod, MILLIS_PER_DAY, NANOS_PER_MILLI } from './days.js';
import { UTC } from './zone.js';
import { offsetDocumentText, ZonedDateTime } from './zoned.js';

/** Shared by all the documents of one millisecond, so that its text is made at most once. */
class ClockReading extends ZonedDateTime {
  private text: string | undefined;

  constructor(
    readonly millis: number,
    nanos: number,
  ) {
    super(Math.floor(millis / MILLIS_PER_DAY), floorMod(millis, MILLIS_PER_DAY) * NANOS_PER_MILLI + nanos, 0, UTC);
  }

  override toDocumentValue(): Value {
    return this.toString();
  }

  override toString(): string {
    this.text ??= offsetDocumentText(this);
    return this.text;
  }
}

let latest = new ClockReading(0, 0);

export function nowInUtc(): ZonedDateTime {
  const millis = Date.now();
  if (millis !== latest.millis) latest = new ClockReading(millis, nanosWithinMillisecond());
  return latest;
}

/**
 * Elasticsearch's clock counts nanoseconds, and pipelines cut its text at a fixed width. Our wall clock does not, so the
 * monotonic one lends its digits. The number is odd, as a final zero would not be printed.
 */
function nanosWithinMillisecond(): number {
  return ((((performance.timeOrigin % 1) + performance.now()) % 1) * NANOS_PER_MILLI) | 1;
}

/** For finding out what depends on the time. `work` must not wait for anything, as every clock of the thread is moved. */
export function withClockAhead<Result>(millis: number, work: () => Result): Result {
  const { now } = Date;
  Date.now = () => now() + millis;
  try {
    return work();
  } finally {
    Date.now = now;
  }
}
