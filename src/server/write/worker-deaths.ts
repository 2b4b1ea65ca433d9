import { MAX_GROUP_SIZE } from '../../engine/time-limit.js';
import { WorkerDeath } from '../pool/pool.js';

/** Deaths that no document can be blamed for. */
const MAX_ACCIDENTS = 2;
const MAX_CULPRITS = 20;

/**
 * Runs `prepare` until a worker survives it. It is told which documents to fail without running them, and why: those
 * on which two workers have died. One death may be chance, and a shipper drops a failed document for good.
 * Trying again is safe, since nothing has been forwarded yet.
 */
export async function outlivingWorkers<Result>(
  prepare: (culprits: Map<number, string> | undefined) => Promise<Result>,
): Promise<Result> {
  const suspects = new Set<number>();
  const culprits = new Map<number, string>();
  /** On the first try the documents run in groups, so the first death tells only where its group starts. */
  let firstGroup: number | undefined;
  for (let deaths = 1; ; deaths++) {
    try {
      return await prepare(deaths > 1 ? culprits : undefined);
    } catch (thrown) {
      if (!(thrown instanceof WorkerDeath)) throw thrown;
      const { why, position } = thrown;
      if (deaths === 1) firstGroup = position;
      else if (position !== undefined) {
        if (suspects.has(position) || (deaths === 2 && isInGroup(position, firstGroup))) culprits.set(position, why);
        suspects.add(position);
      }
      if (deaths - 2 * culprits.size > MAX_ACCIDENTS + 1 || culprits.size > MAX_CULPRITS) throw thrown;
    }
  }
}

function isInGroup(position: number, start: number | undefined): boolean {
  return start !== undefined && position >= start && position < start + MAX_GROUP_SIZE;
}
