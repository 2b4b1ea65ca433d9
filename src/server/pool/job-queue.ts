import type { Task } from './thread.js';

/** A small request overtakes a large one that came a little earlier: by a second for every 10 MB. */
const BYTES_PER_MILLISECOND = 10_000;

/** The jobs that wait for a thread. */
export class JobQueue {
  private readonly waiting: { task: Task; rank: number }[] = [];

  get length(): number {
    return this.waiting.length;
  }

  add(task: Task): void {
    const bytes = (task.input as { body?: Uint8Array } | undefined)?.body?.length ?? 0;
    const rank = performance.now() + bytes / BYTES_PER_MILLISECOND;
    this.waiting.splice(this.waiting.findLastIndex((each) => each.rank <= rank) + 1, 0, { task, rank });
  }

  /** Those whose sender has hung up are failed on the way. */
  takeNext(): Task | undefined {
    for (let next = this.waiting.shift(); next !== undefined; next = this.waiting.shift()) {
      const refusal = next.task.sender?.refusal();
      if (refusal === undefined) return next.task;
      next.task.reject(refusal);
    }
    return undefined;
  }

  failAll(failure: unknown): void {
    for (const { task } of this.waiting.splice(0)) task.reject(failure);
  }
}
