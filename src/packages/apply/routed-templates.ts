/**
 * Routing rules may lead to the data streams of other packages. Until those are installed, Elasticsearch makes them from
 * its built-in `logs-*-*` template. OpenSearch would make plain indices, which could never become data streams.
 */
import { stringsOf } from '../../rest/bodies.js';
import { type Asset, asset, type Warn } from '../assets/asset.js';
import { ECS_TEMPLATE } from '../assets/ecs.js';
import { routingRulesOf } from '../assets/pipelines.js';
import type { Package } from '../read/package.js';
import { type StoredIndexTemplate, winningTemplate } from './inventory.js';

const SUFFIX = '@routed';

/** That of Elasticsearch's built-in templates, below any package's. */
const PRIORITY = 100;

export const isRouted = (template: string) => template.endsWith(SUFFIX);

export async function routedTemplates(owner: Package, existing: StoredIndexTemplate[], warn: Warn): Promise<Asset[]> {
  const targets = await foreignTargetsOf(owner);
  const unparsed = targets.filter((target) => !existing.some(({ name }) => name === target));
  if (unparsed.length > 0) {
    warn(`documents routed to these are stored unparsed until their packages are installed: ${unparsed.join(', ')}`);
  }
  // Other packages come and go, so only a general template is relied on.
  const general = existing.filter((each) => !each.owner || (isRouted(each.name) && each.owner.name !== owner.name));
  const uncovered = targets.filter((target) => winningTemplate(general, `${target}-default`) === undefined);
  return [...new Set(owner.dataStreams.map(({ type }) => type))].flatMap((type) => {
    const index_patterns = uncovered.filter((target) => target.startsWith(`${type}-`)).map((target) => `${target}-*`);
    const definition = { index_patterns, priority: PRIORITY, data_stream: {}, composed_of: [ECS_TEMPLATE] };
    return index_patterns.length > 0
      ? asset('index template', `${type}-${owner.name}${SUFFIX}`, definition, owner)
      : [];
  });
}

/** As `TYPE-DATASET`. A dataset that is taken from each document cannot be known. */
async function foreignTargetsOf(owner: Package): Promise<string[]> {
  const targets = new Set<string>();
  for (const stream of owner.dataStreams) {
    const datasets = (await routingRulesOf(owner, stream)).flatMap((rule) => stringsOf(rule.target_dataset));
    for (const dataset of datasets) if (/^[\w.]+$/.test(dataset)) targets.add(`${stream.type}-${dataset}`);
  }
  return [...targets].filter((target) => !owner.dataStreams.some(({ name }) => name === target));
}
