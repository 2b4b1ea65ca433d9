import type { Thread } from './thread.js';

/** How long a long turn is put off for the other jobs on its thread, which cannot move to another. */
const LONG_TURN_PATIENCE_MILLIS = 5000;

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
  /** In order of when each paused, put off by as long as it has run. So a short job goes first, and none starves. */
  private paused: (PausedJob & { pausedAt: number })[] = [];
  /** Those that are in the turn that they were given. */
  private readonly resumed = new Set<PausedJob>();
  /** Until this time, new jobs come first on that thread. */
  private readonly dueAt = new WeakMap<Thread, number>();

  constructor(private readonly threadCount: number) {}

  get isEmpty(): boolean {
    return this.paused.length === 0 && this.resumed.size === 0;
  }

  countOn(thread: Thread): number {
    return this.paused.filter((each) => each.thread === thread).length;
  }

  add(paused: PausedJob, lastTurnMillis: number): void {
    const { thread, job } = paused;
    // New jobs that pause must not put off the others for ever.
    if (this.endTurn(job) || this.countOn(thread) === 0) this.dueAt.set(thread, performance.now() + lastTurnMillis);
    this.paused.push({ ...paused, pausedAt: performance.now() });
    this.paused.sort((a, b) => a.pausedAt + a.usedMillis - (b.pausedAt + b.usedMillis));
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
    const now = performance.now();
    const hasRoomForLong = [...this.resumed].filter(({ isLong }) => isLong).length < Math.max(1, this.threadCount - 1);
    const next = this.paused.find(({ thread, isLong, pausedAt }) => {
      if (!isFree(thread) || (areNewJobsWaiting && now < (this.dueAt.get(thread) ?? 0))) return false;
      return (
        !isLong || (hasRoomForLong && (!this.hasQuickerJobs(thread) || now - pausedAt > LONG_TURN_PATIENCE_MILLIS))
      );
    });
    if (next === undefined) return undefined;
    this.remove((each) => each === next);
    this.resumed.add(next);
    return next;
  }

  private hasQuickerJobs(thread: Thread): boolean {
    return thread.asking > 0 || this.paused.some((each) => each.thread === thread && !each.isLong);
  }
}
