import { type Progress, RESTING } from '../../threads/progress.js';

/**
 * Notices a thread that stays on one document while the process keeps growing. V8's own heap limit cannot serve: when
 * one large allocation passes it, the whole process is aborted and not just the thread.
 */
export class MemoryWatch {
  private job = 0;
  private position = RESTING;
  private lowestBytes = 0;

  constructor(
    private readonly progress: Progress,
    private readonly limit: number,
  ) {}

  /** To be called many times a second. */
  isPastLimit(residentBytes: number): boolean {
    const { job, position } = this.progress;
    const isStuck = job === this.job && position === this.position && job !== 0 && position !== RESTING;
    this.job = job;
    this.position = position;
    this.lowestBytes = isStuck ? Math.min(this.lowestBytes, residentBytes) : residentBytes;
    return residentBytes - this.lowestBytes > this.limit;
  }
}
