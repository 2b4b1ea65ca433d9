/** What an installation would change. Making the plan only reads. */
import { mapAt, textAt, valueAt } from '../../rest/json-access.js';
import { type Asset, MANAGER, type Warn } from '../assets/asset.js';
import { assetsOf } from '../assets/index.js';
import { PackageError } from '../package-error.js';
import type { Package } from '../read/package.js';
import { type ExistingStream, existingUnder, isOutdated } from './data-streams.js';
import {
  Inventory,
  type Stored,
  type StoredIndexTemplate,
  stored,
  storedIndexTemplate,
  winningTemplate,
} from './inventory.js';
import { withoutMissingFeatures } from './missing-features.js';
import { lackingOn, openSearchVersion } from './opensearch.js';
import { isRouted, routedTemplates } from './routed-templates.js';
import type { Target } from './target.js';

export interface Plan {
  earlierVersions: string[];
  assets: Asset[];
  /** The types and settings that the cluster lacks, with what takes their place. */
  lacking: string[];
  /** Those that the cluster lacks or has otherwise, each with what it has. */
  changes: { asset: Asset; earlier?: Asset }[];
  /** The package's data streams that exist, and those of them that must roll over. */
  streams: ExistingStream[];
  rollovers: ExistingStream[];
  /** What an earlier version installed and this one lacks. */
  obsolete: Stored[];
}

/** With `force`, what others hold under the package's names is replaced. */
export async function planInstall(target: Target, owner: Package, force: boolean, warn: Warn): Promise<Plan> {
  const openSearch = await openSearchVersion(target);
  const inventory = await Inventory.read(target);
  const fleets = inventory.fleetsFor(owner.name).filter((each) => isOfDataStream(each, owner));
  if (!force && fleets.length > 0) {
    throw new PackageError(`Fleet has installed ${owner.name} here: manage it in Kibana, or take it over with --force`);
  }
  const declared = await declaredAssets(owner, inventory, warn);
  const { assets, lacking } =
    openSearch === undefined
      ? await withoutMissingFeatures(target, declared)
      : { assets: declared, lacking: lackingOn(openSearch, declared) };

  const changes = await changesFor(target, assets, inventory, warn);
  for (const { asset, earlier } of changes) if (earlier !== undefined && !force) requireSameOwner(earlier, asset);

  const streams = await streamsOf(target, owner, assets, inventory, warn);
  const rollovers: ExistingStream[] = [];
  for (const stream of streams) if (await isOutdated(target, stream)) rollovers.push(stream);

  const isKept = ({ kind, name }: Stored) => assets.some((asset) => asset.kind === kind && asset.name === name);
  const obsolete = [...inventory.ownedBy(owner.name), ...fleets].filter((each) => !isKept(each));
  return { earlierVersions: inventory.versionsOf(owner.name), assets, lacking, changes, streams, rollovers, obsolete };
}

/** What Fleet installed for a package's transforms is neither in the way nor taken over. */
function isOfDataStream({ kind, name }: Stored, { dataStreams }: Package): boolean {
  return kind !== 'lifecycle policy' && dataStreams.some((stream) => `${name}-`.startsWith(`${stream.name}-`));
}

async function declaredAssets(owner: Package, inventory: Inventory, warn: Warn): Promise<Asset[]> {
  const clusterHas = (name: string) => inventory.find({ kind: 'component template', name }) !== undefined;
  const assets = await assetsOf(owner, clusterHas, warn);
  if (assets.length === 0) throw new PackageError(`${owner.name} has no data streams or pipelines to install`);
  return [...assets, ...(await routedTemplates(owner, inventory.indexTemplates, warn))];
}

async function changesFor(target: Target, assets: Asset[], inventory: Inventory, warn: Warn) {
  const changes: Plan['changes'] = [];
  for (const asset of assets) {
    if (inventory.find(asset)?.meta.digest === mapAt(asset.body._meta).digest) continue;
    const wanted = asset.kind === 'lifecycle policy' ? policyToStore(asset, inventory, warn) : asset;
    if (wanted !== undefined) changes.push({ asset: wanted, earlier: await target.get(asset) });
  }
  return changes;
}

/** The data streams that the package's templates will govern. It warns of names that they cannot. */
async function streamsOf(target: Target, owner: Package, assets: Asset[], inventory: Inventory, warn: Warn) {
  const own = assets
    .filter(({ kind, name }) => kind === 'index template' && !isRouted(name))
    .map(({ name, body }) => storedIndexTemplate(name, body));
  const templates = [...inventory.indexTemplates.filter(({ name }) => !own.some((each) => each.name === name)), ...own];
  const { streams, plainIndices } = await existingUnder(target, own, templates);
  for (const index of plainIndices) {
    warn(`[${index}] is a plain index, so the package does not apply to it: ship to another namespace`);
  }
  warnOfOverriddenStreams(owner, templates, warn);
  return streams;
}

function requireSameOwner(earlier: Asset, wanted: Asset): void {
  const [theirs, ours] = [earlier, wanted].map(({ kind, name, body }) => stored(kind, name, body));
  if (theirs.meta.managed_by === MANAGER && theirs.owner?.name === ours.owner?.name) return;
  const whose = theirs.owner
    ? `the package ${theirs.owner.name}`
    : (textAt(theirs.meta, 'managed_by') ?? 'someone else');
  throw new PackageError(`the ${earlier.kind} [${earlier.name}] was stored by ${whose}; --force replaces it`);
}

/**
 * A policy that someone has edited is never replaced, since the package's might delete what they meant to keep. The
 * cluster counts a policy's versions, so the one that we store notes the count that it will have.
 */
function policyToStore(policy: Asset, { policies }: Inventory, warn: Warn): Asset | undefined {
  if (policies === undefined) {
    warn(`the cluster takes no lifecycle policies from you, so [${policy.name}] is left out and its data is kept`);
    return undefined;
  }
  const version = Number(valueAt(policies, policy.name, 'version') ?? 0);
  if (version !== (valueAt(policies, policy.name, 'policy', '_meta', 'stored_as_version') ?? 0)) {
    warn(`the lifecycle policy [${policy.name}] was changed by someone else, and is kept in place of the package's`);
    return undefined;
  }
  return {
    ...policy,
    body: { ...policy.body, _meta: { ...mapAt(policy.body._meta), stored_as_version: version + 1 } },
  };
}

/** Documents that arrive there would be stored as they are, with no error. */
function warnOfOverriddenStreams({ dataStreams }: Package, templates: StoredIndexTemplate[], warn: Warn): void {
  for (const { name } of dataStreams.filter(({ manifest }) => manifest.dataset_is_prefix !== true)) {
    const winner = winningTemplate(templates, `${name}-default`)?.name;
    if (winner === name) continue;
    warn(`the index template [${winner}] has a higher priority, so the package does not apply to ${name}-default`);
  }
}
