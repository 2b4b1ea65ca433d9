import { setTimeout as sleep } from 'node:timers/promises';
import { mapAt } from '../../rest/json-access.js';
import { flatIndexSettings } from '../../rest/settings.js';
import type { Warn } from '../assets/asset.js';
import { PackageError } from '../package-error.js';
import { type ExistingStream, existingUnder, pipelinesOfIndices, setPipeline } from './data-streams.js';
import { Inventory, type Stored } from './inventory.js';
import { removeUnused, SETTLE_MILLIS } from './remove.js';
import type { Target } from './target.js';

export interface Removal {
  assets: Stored[];
  /** They stay, with their documents and the templates that they need to roll over. */
  streams: ExistingStream[];
}

/** With `force`, what Fleet installed for the package goes too, but for the user's `@custom` parts. */
export async function planUninstall(target: Target, name: string, force: boolean): Promise<Removal> {
  const inventory = await Inventory.read(target);
  const fleets = inventory.fleetsFor(name);
  if (fleets.length > 0 && !force) {
    throw new PackageError(`Fleet has installed ${name} here: remove it in Kibana, or here with --force`);
  }
  const assets = [...inventory.ownedBy(name), ...fleets];
  if (assets.length === 0) throw new PackageError(`${name} is not installed; \`headrace packages\` lists what is`);
  const templates = inventory.indexTemplates.filter((template) => assets.includes(template));
  return { assets, streams: (await existingUnder(target, templates, inventory.indexTemplates)).streams };
}

export async function uninstall(target: Target, { assets, streams }: Removal, warn: Warn): Promise<void> {
  const isOutgoing = (id: unknown) => assets.some(({ kind, name }) => kind === 'pipeline' && name === id);
  for (const name of new Set(streams.map(({ template }) => `${template.name}@package`))) {
    const component = await target.get({ kind: 'component template', name });
    const template = mapAt(component?.body.template);
    const { 'index.default_pipeline': pipeline, ...settings } = flatIndexSettings(template.settings);
    if (component === undefined || !isOutgoing(pipeline)) continue;
    const _meta = { ...mapAt(component.body._meta), digest: undefined };
    await target.put({ ...component, body: { template: { ...template, settings }, _meta } });
  }
  for (const { name } of streams) {
    const indices = [...(await pipelinesOfIndices(target, name)).values()];
    if (!indices.some(({ first }) => isOutgoing(first))) continue;
    await setPipeline(target, name, null);
    warn(`${name} keeps its documents; any that still arrive there are stored unparsed`);
  }
  if (streams.length > 0) await sleep(SETTLE_MILLIS);
  await removeUnused(target, assets, warn);
}
