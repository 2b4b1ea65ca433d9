import { type Progress, RESTING } from '../../threads/progress.js';

/** Past this share of its memory, the process is about to be killed. */
const NEARLY_FULL = 0.85;
/** Past this share, the bodies of finished requests are not left for V8 to find in its own time. */
const FILLING_UP = 0.6;
const COLLECT_EVERY_MILLIS = 500;
/** Nor once the main thread has grown by this share: the process keeps the most that those bodies ever took. */
const GROWTH_PER_COLLECTION = 1 / 32;

export interface MemoryLimits {
  /** What one document, or one job without documents, may add to the process. */
  documentBytes: number;
  processBytes: number;
}

/** In bytes. */
interface Usage {
  resident: number;
  mainThread: number;
}

/** A thread's stay at one position. */
interface Stay {
  moves: number;
  lowestResident: number;
  othersAtStart: number;
  othersAtMost: number;
}

export interface Overgrown {
  progress: Progress;
  /** Whether the growth can only be its own. Otherwise its document is not held to blame. */
  isToBlame: boolean;
}

/**
 * Notices a thread that stays on one document while the process keeps growing, by more than the other threads account
 * for. V8's own heap limit cannot serve: when one large allocation passes it, the whole process is aborted.
 */
export class MemoryWatch {
  private stays = new Map<Progress, Stay>();
  private collectedAt = 0;
  private leastOfMainThread = Number.POSITIVE_INFINITY;

  /** `nurseryBytes` is what a thread grows by on garbage alone. */
  constructor(
    private readonly limits: MemoryLimits,
    private readonly nurseryBytes: number,
  ) {}

  /** To be called many times a second. Gives the thread to stop, if any. */
  check(threads: Progress[], { resident, mainThread }: Usage): Overgrown | undefined {
    const { documentBytes, processBytes } = this.limits;
    const held = threads.reduce((sum, { heldBytes }) => sum + heldBytes, mainThread);
    const working = threads.filter(({ job, position }) => job !== 0 && position !== RESTING);
    this.stays = new Map(working.map((each) => [each, this.stayOf(each, resident, held - each.heldBytes)]));

    const suspects = [...this.stays].map(([progress, { lowestResident, othersAtStart, othersAtMost }]) => {
      const growth = resident - lowestResident;
      const ownGrowth = growth - (othersAtMost - othersAtStart) - this.nurseryBytes;
      return { progress, growth, ownGrowth, isPastLimit: ownGrowth > documentBytes + progress.spareBytes };
    });
    const isNearlyFull = resident > processBytes * NEARLY_FULL;
    const worst = suspects.find(
      ({ growth, isPastLimit }) => isPastLimit || (isNearlyFull && growth > documentBytes / 2),
    );
    if (worst === undefined) return undefined;
    // What it holds until it has stopped must not count against the next.
    this.stays.clear();
    const hasRival = suspects.some((each) => each !== worst && each.ownGrowth > documentBytes / 2);
    return { progress: worst.progress, isToBlame: worst.isPastLimit && !hasRival };
  }

  /** Whether the main thread should collect its garbage now. */
  isCollectionDue({ resident, mainThread }: Usage): boolean {
    const { processBytes } = this.limits;
    const now = performance.now();
    this.leastOfMainThread = Math.min(this.leastOfMainThread, mainThread);
    const hasGrown = mainThread - this.leastOfMainThread > processBytes * GROWTH_PER_COLLECTION;
    const isFillingUp = resident > processBytes * FILLING_UP && now - this.collectedAt > COLLECT_EVERY_MILLIS;
    if (!hasGrown && !isFillingUp) return false;
    this.leastOfMainThread = Number.POSITIVE_INFINITY;
    this.collectedAt = now;
    return true;
  }

  private stayOf(progress: Progress, resident: number, others: number): Stay {
    const { moves } = progress;
    const stay = this.stays.get(progress);
    if (stay?.moves !== moves) return { moves, lowestResident: resident, othersAtStart: others, othersAtMost: others };
    stay.lowestResident = Math.min(stay.lowestResident, resident);
    stay.othersAtMost = Math.max(stay.othersAtMost, others);
    return stay;
  }
}
