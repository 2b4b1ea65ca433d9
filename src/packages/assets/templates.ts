/** A data stream's lifecycle policies and templates. */
import { posix } from 'node:path';
import { mergeMappings } from '../../embedded/merge.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { mapAt, textAt, valueAt } from '../../rest/json-access.js';
import { flatIndexSettings } from '../../rest/settings.js';
import { PackageError } from '../package-error.js';
import type { DataStream, Package } from '../read/package.js';
import { stemOf } from '../read/package-files.js';
import { type Asset, asset, digestOf, type Warn } from './asset.js';
import { ECS_TEMPLATE } from './ecs.js';
import { mappingsOf } from './mappings.js';
import { entryPipelineId } from './pipelines.js';
import { readFields } from './read-fields.js';

/** Fleet's. A dataset that is only a prefix gives way to one that is named in full. */
const PRIORITY = { dataset: 200, prefix: 150 };

/** Fleet raises it to this for large packages. For the rest it has a setting to ignore further fields, which OpenSearch lacks. */
const FIELD_LIMIT = 10_000;

/** What Elasticsearch's built-in `logs@settings` gives. */
const LOG_SETTINGS = { 'index.codec': 'best_compression', 'index.mapping.ignore_malformed': true };

const isTimeSeries = ({ manifest }: DataStream) => textAt(manifest, 'elasticsearch', 'index_mode') === 'time_series';

export async function policiesOf(owner: Package, { type, folder }: DataStream): Promise<Asset[]> {
  const policies: Asset[] = [];
  for (const path of owner.files.definitionsIn(posix.join(folder, 'elasticsearch/ilm'))) {
    const policy = valueAt(await owner.files.value(path), 'policy');
    if (!isMap(policy)) throw new PackageError(`${path}: a lifecycle policy is a map with a [policy]`);
    const name = `${type}-${owner.name}.${posix.basename(folder)}-${stemOf(path)}`;
    if (/[*,]/.test(name)) throw new PackageError(`${path}: a policy's name cannot hold * or a comma`);
    policies.push(asset('lifecycle policy', name, policy, owner));
  }
  return policies;
}

export async function componentTemplateOf(owner: Package, stream: DataStream, warn: Warn): Promise<Asset> {
  const own = mapAt(stream.manifest, 'elasticsearch', 'index_template');
  const settings = {
    ...(stream.type === 'logs' && LOG_SETTINGS),
    'index.mapping.total_fields.limit': FIELD_LIMIT,
    'index.lifecycle.name': textAt(stream.manifest, 'ilm_policy'),
    ...flatIndexSettings(own.settings),
    'index.default_pipeline': entryPipelineId(owner, stream),
  };
  if (owner.files.has(posix.join(stream.folder, 'lifecycle.yml'))) {
    warn(`${stream.folder}/lifecycle.yml is not applied, as in Fleet outside serverless, so it deletes nothing`);
  }
  const declared = mappingsOf(await readFields(owner, stream, warn), isTimeSeries(stream));
  const template = { settings, mappings: mergeMappings(declared, mapAt(own.mappings)) };
  return asset('component template', `${stream.name}@package`, { template }, owner);
}

/** `clusterHas` tells of a component template. Elasticsearch's built-in ones are used where they exist, as Fleet does. */
export function indexTemplateOf(
  owner: Package,
  stream: DataStream,
  component: Asset,
  clusterHas: (name: string) => boolean,
): Asset {
  const { type, name, manifest } = stream;
  const builtIn = [`${type}@mappings`, isTimeSeries(stream) ? `${type}@tsdb-settings` : `${type}@settings`];
  const custom = [...new Set([type, owner.name, name])].map((scope) => `${scope}@custom`);
  const isPrefix = manifest.dataset_is_prefix === true;
  const hidden = manifest.hidden ?? valueAt(manifest, 'elasticsearch', 'index_template', 'data_stream', 'hidden');
  const definition: JavaMap = {
    index_patterns: [isPrefix ? `${name}.*-*` : `${name}-*`],
    priority: isPrefix ? PRIORITY.prefix : PRIORITY.dataset,
    data_stream: hidden === true ? { hidden } : {},
    composed_of: [
      ...builtIn.filter(clusterHas),
      component.name,
      ...custom,
      ...['ecs@mappings'].filter(clusterHas),
      ECS_TEMPLATE,
    ],
    ignore_missing_component_templates: custom,
  };
  // An index keeps this, which shows later whether it was made from the templates now in force.
  const _meta = { package: { name: owner.name }, templates_digest: digestOf([component.body, definition]) };
  const settings = isTimeSeries(stream) ? { 'index.mode': 'time_series' } : undefined;
  return asset('index template', name, { ...definition, template: { settings, mappings: { _meta } } }, owner);
}
