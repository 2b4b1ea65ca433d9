/** Removes assets, as far as no data stream or index needs them. Data streams and indices are never removed. */
import { entriesOf } from '../../rest/bodies.js';
import { type Kind, MANAGER, type Warn } from '../assets/asset.js';
import { ECS_TEMPLATE } from '../assets/ecs.js';
import { existingUnder, pipelinesOfIndices } from './data-streams.js';
import { Inventory, type Stored } from './inventory.js';
import { type AssetId, type Target, unlessRefused } from './target.js';

/** Other instances learn of a change within two seconds, and a bulk that is under way may still run the earlier pipeline. */
export const SETTLE_MILLIS = 2500;

export async function removeUnused(target: Target, outgoing: Stored[], warn: Warn): Promise<void> {
  const inventory = await Inventory.read(target);
  const isOutgoing = (kind: Kind, name: string) => outgoing.some((each) => each.kind === kind && each.name === name);
  const present = (kind: Kind) => inventory.all.filter((each) => each.kind === kind && isOutgoing(kind, each.name));

  const { indexTemplates } = inventory;
  const leaving = indexTemplates.filter(({ name }) => isOutgoing('index template', name));
  const { streams } = await existingUnder(target, leaving, indexTemplates);
  const removed = leaving.filter((template) => !streams.some((stream) => stream.template === template));
  for (const template of removed) await target.delete(template);

  const inUse = new Set(indexTemplates.flatMap((template) => (removed.includes(template) ? [] : template.components)));
  const components = [
    ...present('component template').map(({ name }) => name),
    ...removed.flatMap((each) => each.components),
  ];
  for (const name of new Set(components.filter((each) => !inUse.has(each)))) {
    const id: AssetId = { kind: 'component template', name };
    if (isOutgoing(id.kind, name) || (await isOursAndSpare(target, inventory, id))) await target.delete(id);
  }

  // OpenSearch would let a policy go that an index still follows.
  if (streams.length === 0) for (const policy of present('lifecycle policy')) await removePolicy(target, policy, warn);
  else
    warn(
      `the templates and policies of these data streams stay while they exist: ${streams.map(({ name }) => name).join(', ')}`,
    );
  await removePipelines(target, present('pipeline'), warn);
}

/** ECS's template, or an empty one that was made for OpenSearch in place of a missing `@custom`. */
async function isOursAndSpare(target: Target, inventory: Inventory, id: AssetId): Promise<boolean> {
  const found = inventory.find(id);
  if (found?.meta.managed_by !== MANAGER) return false;
  return id.name === ECS_TEMPLATE || entriesOf((await target.get(id))?.body.template).length === 0;
}

function removePolicy(target: Target, policy: Stored, warn: Warn): Promise<void> {
  return target.delete(policy).catch((thrown) => {
    unlessRefused(thrown);
    warn(`kept the ${thrown.message}`);
  });
}

/** The cluster protects a pipeline that an index names, but not those that it calls. Their ids start with its own. */
async function removePipelines(target: Target, pipelines: Stored[], warn: Warn): Promise<void> {
  const kept = new Set<Stored>();
  for (const [index, { first, final }] of await pipelinesOfIndices(target, '_all')) {
    const entry = pipelines.find(({ name }) => name === first || name === final);
    if (entry === undefined) continue;
    if (!kept.has(entry)) warn(`kept the pipeline [${entry.name}] and those that it calls, as [${index}] names it`);
    const isCalled = ({ name }: Stored) =>
      name.startsWith(`${entry.name}-`) || name.startsWith(`${entry.owner?.version}-`);
    for (const pipeline of [entry, ...pipelines.filter(isCalled)]) kept.add(pipeline);
  }
  // An entry goes before those that it calls, so that no document runs half of them.
  const unused = pipelines.filter((pipeline) => !kept.has(pipeline)).sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const pipeline of unused) await target.delete(pipeline);
}
