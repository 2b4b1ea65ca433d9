/**
 * Runs documents so that one which runs away is stopped, and fails only for the CPU time that it has used itself.
 * Arming a timer costs as much as several documents, so one timer covers many, until one of them proves slow.
 */
import type { JavaException } from '../java/exception.js';
import { StepClock } from './step-clock.js';
import { type Interruption, runWithin } from './timer.js';

export const MAX_GROUP_SIZE = 512;
const MAX_GROUP_BYTES = 2 << 20;
/** A group that runs out of time is work thrown away, so for this many time limits no other is tried. */
const PAUSE_AFTER_TIMEOUT = 10;
const MAX_SLICE_MILLIS = 50;
/** How often a document is tried under a short timer. A cold start or a stall of the machine may spoil the first try. */
const SHORT_TRIES = 2;
/** One pause of the machine must not give the next document that runs away all the time in the world. */
const MAX_SLOWDOWN_GROWTH = 3;

let groupsPausedUntil = 0;

/** Any of these may be called again for the same document, since the timer can strike at any point. */
export interface Work {
  /** Starts afresh from the original source, puts `clock` on the document as its observer, and publishes the result last. */
  alone(index: number, clock: StepClock | undefined): void;
  /** For a document that is out of time as a whole, which no `on_failure` can mend. */
  fail(index: number, failure: JavaException): void;
}

export interface WorkOnGroups extends Work {
  together(from: number, to: number): void;
  /** Called when a group was cut short or has thrown, before its documents are done again. */
  abandon?(): void;
}

/** A stretch of work under one timer. It is announced before it runs, so that the caller can let others go first. */
export interface Turn {
  /** The documents before this one are done. */
  next: number;
  /** It is for a document that has proved slow, and may last longer than one time limit. */
  isLong: boolean;
}

/** The work happens as the turns are taken. */
export type Turns = Generator<Turn, void>;

export function takeAllTurns(turns: Turns): void {
  while (!turns.next().done);
}

/** For work that is one step by itself, and may be done again. Throws when it is past the limit. */
export function resultWithinLimit<Result>(subject: string, stepMillis: number, work: () => Result): Result {
  let result: Result | undefined;
  const turns = turnsForEach(1, stepMillis, {
    alone(_index, clock) {
      result = clock === undefined ? work() : clock.time(work, subject, work);
    },
    fail(_index, failure) {
      throw failure;
    },
  });
  takeAllTurns(turns);
  return result as Result;
}

/** Calls `work.alone` for each index. */
export function* turnsForEach(count: number, stepMillis: number, work: Work, from = 0): Turns {
  const pace = new Pace();
  const sliceMillis = Math.min(stepMillis / 20, MAX_SLICE_MILLIS);
  let next = from;
  const runSlice = () => {
    const end = performance.now() + sliceMillis;
    do work.alone(next, undefined);
    while (++next < count && performance.now() < end);
  };
  let hasMetSlowOne = false;
  for (let tries = 0; next < count; ) {
    yield { next, isLong: false };
    const first = next;
    const interruption = runWithin(stepMillis / 4, runSlice);
    if (next > first) tries = 0;
    if (interruption === undefined || next === count) continue;
    pace.note(interruption);
    // A try that went into setting up hardly counts.
    tries += interruption.hasSetUp ? 1 / 4 : 1;
    if (tries < (hasMetSlowOne ? 1 : SHORT_TRIES)) continue;
    yield* turnsForSlowOne(next++, new StepClock(stepMillis), pace, work);
    hasMetSlowOne = true;
    tries = 0;
  }
}

function* turnsForSlowOne(index: number, clock: StepClock, pace: Pace, work: Work): Turns {
  for (;;) {
    yield { next: index, isLong: true };
    clock.beginAttempt();
    const interruption = runWithin(pace.wallMillisFor(clock.wantedMillis), () => work.alone(index, clock));
    if (interruption === undefined) return;
    pace.note(interruption);
    const failure = clock.judge(interruption);
    if (failure !== undefined) return work.fail(index, failure);
  }
}

/** How much longer than its CPU time the work takes on the wall clock, which is the one that timers go by. */
class Pace {
  private slowdown = 1;

  note({ wallMillis, cpuMillis }: Interruption): void {
    this.slowdown = Math.min(wallMillis / cpuMillis, this.slowdown * MAX_SLOWDOWN_GROWTH);
  }

  wallMillisFor(cpuMillis: number): number {
    return cpuMillis * this.slowdown;
  }
}

/**
 * As `turnsForEach`, but gives `together` whole groups, which run faster. From a group that runs out of time or
 * throws, `alone` takes over, so that only the document to blame fails. `bytes` is the size of all the documents.
 */
export function* turnsForGroups(
  { count, bytes }: { count: number; bytes: number },
  stepMillis: number,
  work: WorkOnGroups,
): Turns {
  const size = Math.ceil(count / Math.max(Math.ceil(count / MAX_GROUP_SIZE), Math.ceil(bytes / MAX_GROUP_BYTES)));
  let from = 0;
  while (from < count && size > 1 && performance.now() > groupsPausedUntil) {
    yield { next: from, isLong: false };
    const to = Math.min(from + size, count);
    if (!finishesGroup(from, to, stepMillis, work)) break;
    from = to;
  }
  yield* turnsForEach(count, stepMillis, work, from);
}

function finishesGroup(from: number, to: number, stepMillis: number, work: WorkOnGroups): boolean {
  try {
    const interruption = runWithin(stepMillis, () => work.together(from, to));
    if (interruption === undefined) return true;
    if (!interruption.hasSetUp) groupsPausedUntil = performance.now() + stepMillis * PAUSE_AFTER_TIMEOUT;
  } catch {
    // The document that has thrown will do so again.
  }
  work.abandon?.();
  return false;
}
