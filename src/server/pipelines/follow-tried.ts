import type { Call } from '../call.js';

/** For a request that brings a pipeline along to try it: that one may call the cluster's, or name its scripts. */
export async function followTried(call: Call): Promise<void> {
  const { workers, pipelines, destination } = call.services;
  if (destination.cluster === undefined) return;
  const { calls, scripts } = await workers.run('referencesOfTried', await call.body());
  if (calls.length + scripts.length > 0) await pipelines.follower.refresh(await call.connect(), calls, scripts);
}
