import { MAX_GROUP_SIZE } from '../../engine/time-limit.js';
import { WorkerDeath } from '../pool/pool.js';

/** Deaths that no document can be blamed for. */
const MAX_UNEXPLAINED_DEATHS = 2;
const MAX_FATAL_ITEMS = 20;

/**
 * Runs `prepare` until a worker survives it. It is told which documents to fail without running them, and why: those
 * on which two workers have died. One death may be chance, and a shipper drops a failed document for good.
 * Trying again is safe, since nothing has been forwarded yet.
 */
export async function retryingOnWorkerDeath<Result>(
  prepare: (fatalItems: Map<number, string> | undefined) => Promise<Result>,
): Promise<Result> {
  const diedOnOnce = new Set<number>();
  const fatalItems = new Map<number, string>();
  /** On the first try the documents run in groups, so the first death tells only where its group starts. */
  let firstGroup: number | undefined;
  for (let deaths = 1; ; deaths++) {
    try {
      return await prepare(deaths > 1 ? fatalItems : undefined);
    } catch (thrown) {
      if (!(thrown instanceof WorkerDeath)) throw thrown;
      const { why, position } = thrown;
      if (deaths === 1) firstGroup = position;
      else if (position !== undefined) {
        if (diedOnOnce.has(position) || (deaths === 2 && isInGroup(position, firstGroup)))
          fatalItems.set(position, why);
        diedOnOnce.add(position);
      }
      if (deaths - 2 * fatalItems.size > MAX_UNEXPLAINED_DEATHS + 1 || fatalItems.size > MAX_FATAL_ITEMS) throw thrown;
    }
  }
}

function isInGroup(position: number, start: number | undefined): boolean {
  return start !== undefined && position >= start && position < start + MAX_GROUP_SIZE;
}
