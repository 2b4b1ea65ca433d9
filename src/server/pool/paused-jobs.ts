import type { Thread } from './thread.js';

/** How long a paused job holds back for another on its thread that will need the thread as soon as it has an answer. */
const PATIENCE_FOR_ANSWERS_MILLIS = 2000;

export interface PausedJob {
  thread: Thread;
  job: number;
  /** The answer to this question lets it go on. */
  question: number;
  /** Whether its next turn is for a document that has proved slow. */
  isLong: boolean;
  /** How long it has had a thread so far. */
  usedMillis: number;
}

/**
 * Decides when the jobs that take long get their next turn. They have a thread at most half of the time while new jobs
 * are waiting, and their slow documents never have all the threads at once.
 */
export class PausedJobs {
  /** In order of `rank`: when each paused, put off by as long as it has run. So a short job goes first, and none starves. */
  private paused: (PausedJob & { rank: number })[] = [];
  /** Those that are in the turn that they were given. */
  private readonly resumed = new Set<PausedJob>();
  /** Until this time, new jobs come first on that thread. */
  private readonly dueAt = new WeakMap<Thread, number>();

  constructor(private readonly threadCount: number) {}

  countOn(thread: Thread): number {
    return this.paused.filter((each) => each.thread === thread).length;
  }

  add(paused: PausedJob, lastTurnMillis: number): void {
    const { thread, job } = paused;
    // New jobs that pause must not put off the others for ever.
    if (this.endTurn(job) || this.countOn(thread) === 0) this.dueAt.set(thread, performance.now() + lastTurnMillis);
    this.paused.push({ ...paused, rank: performance.now() + paused.usedMillis });
    this.paused.sort((a, b) => a.rank - b.rank);
  }

  /** Tells whether the job was in a turn that it was given here. */
  endTurn(job: number): boolean {
    for (const each of this.resumed) if (each.job === job) return this.resumed.delete(each);
    return false;
  }

  /** Takes out the jobs that will not go on. */
  remove(isOver: (paused: PausedJob) => boolean): void {
    this.paused = this.paused.filter((each) => !isOver(each));
  }

  /** Gives a job that is to go on now. `isFree` tells whether a thread is running nothing. */
  takeNext(isFree: (thread: Thread) => boolean, areNewJobsWaiting: boolean): PausedJob | undefined {
    const longTurns = [...this.resumed].filter(({ isLong }) => isLong).length;
    const next = this.paused.find(({ thread, isLong }) => {
      if (!isFree(thread) || (isLong && longTurns >= Math.max(1, this.threadCount - 1))) return false;
      const overdueMillis = performance.now() - (this.dueAt.get(thread) ?? 0);
      if (isLong && thread.asking > 0) return overdueMillis >= PATIENCE_FOR_ANSWERS_MILLIS;
      return overdueMillis >= 0 || !areNewJobsWaiting;
    });
    if (next === undefined) return undefined;
    this.remove((each) => each === next);
    this.resumed.add(next);
    return next;
  }
}
