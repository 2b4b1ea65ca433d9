/** Runs pieces of work one after the other. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  /** When the last success of `onceSince` had started. */
  private doneFrom = Number.NEGATIVE_INFINITY;

  get isIdle(): boolean {
    return this.waiting === 0;
  }

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const result = this.last.then(work).finally(() => this.waiting--);
    this.last = result.catch(() => {});
    return result;
  }

  /** For work that many need and one can do for all. It is skipped if it has been started, and done, since `time`. */
  onceSince(time: number, work: () => Promise<void>): Promise<void> | undefined {
    if (this.doneFrom >= time) return undefined;
    return this.take(async () => {
      if (this.doneFrom >= time) return;
      const startedAt = performance.now();
      await work();
      this.doneFrom = startedAt;
    });
  }
}
