/**
 * Carries out a plan. Pipelines have their version in their ids, and the earlier ones go last, so every data stream has
 * a whole version at each step. An installation that was cut off is finished by running it again.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { equals } from '../../java/objects.js';
import type { Warn } from '../assets/asset.js';
import { PackageError } from '../package-error.js';
import { pipelinesOfIndices, rollOver, setPipeline, writeIndexOf } from './data-streams.js';
import { stored } from './inventory.js';
import type { Plan } from './plan.js';
import { removeUnused, SETTLE_MILLIS } from './remove.js';
import type { Target } from './target.js';

export async function install(target: Target, plan: Plan, warn: Warn): Promise<void> {
  const begun: Plan['changes'] = [];
  const rolledOver: string[] = [];
  const store = async (changes: Plan['changes']) => {
    for (const change of changes) {
      begun.push(change);
      await target.put(change.asset);
    }
  };
  try {
    await store(plan.changes.filter(({ asset }) => asset.kind === 'pipeline'));
    if (begun.length > 0 && plan.streams.length > 0) await sleep(SETTLE_MILLIS);
    await store(plan.changes.filter(({ asset }) => asset.kind !== 'pipeline'));
    for (const { name } of plan.rollovers) {
      await rollOver(target, name);
      rolledOver.push(name);
    }
  } catch (thrown) {
    if (!(thrown instanceof PackageError)) throw thrown;
    const outcome = await undo(target, plan, begun, rolledOver).then(
      () => 'What was changed has been put back',
      ({ message }) => `Not all could be put back (${message}), but what worked before still does. Run this again`,
    );
    throw new PackageError(`${thrown.message}. ${outcome}.`);
  }
  try {
    await retire(target, plan, plan.obsolete, warn);
  } catch (thrown) {
    if (!(thrown instanceof PackageError)) throw thrown;
    throw new PackageError(`${thrown.message}. The new version is in force; run this again to remove the earlier one.`);
  }
}

async function undo(target: Target, plan: Plan, begun: Plan['changes'], rolledOver: string[]): Promise<void> {
  for (const { earlier } of begun.toReversed()) {
    // The change that failed may or may not have been made.
    if (earlier && !equals(earlier.body, (await target.get(earlier))?.body ?? null)) await target.put(earlier);
  }
  for (const stream of rolledOver) await rollOver(target, stream);
  const added = begun.flatMap(({ asset, earlier }) => (earlier ? [] : stored(asset.kind, asset.name, asset.body)));
  await retire(target, plan, added, (kept) => {
    throw new PackageError(kept);
  });
}

/** Older backing indices name the pipeline that they began with. They get their data stream's present one. */
async function retire(target: Target, { streams }: Plan, outgoing: Plan['obsolete'], warn: Warn): Promise<void> {
  if (outgoing.length === 0) return;
  const isOutgoing = (id?: string) => outgoing.some(({ kind, name }) => kind === 'pipeline' && name === id);
  for (const stream of streams) {
    const pipelines = [...(await pipelinesOfIndices(target, stream.name)).values()].map(({ first }) => first);
    if (pipelines.some(isOutgoing))
      await setPipeline(target, stream.name, (await writeIndexOf(target, stream.name)).pipeline);
  }
  if (streams.length > 0) await sleep(SETTLE_MILLIS);
  await removeUnused(target, outgoing, warn);
}
