/** Several field types, and time series, come from modules that an old or pared-down Elasticsearch lacks. */
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { entriesOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import type { Asset } from '../assets/asset.js';
import { Refusal, type Target } from './target.js';

const UNINDEXED = { type: 'object', enabled: false };

/** Each such type, with the parameters that it needs, and the nearest that every Elasticsearch has. */
const OPTIONAL_TYPES: { mapping: JavaMap; nearest: JavaMap }[] = [
  { mapping: { type: 'constant_keyword' }, nearest: { type: 'keyword' } },
  { mapping: { type: 'counted_keyword' }, nearest: { type: 'keyword' } },
  { mapping: { type: 'version' }, nearest: { type: 'keyword' } },
  { mapping: { type: 'wildcard' }, nearest: { type: 'keyword', ignore_above: 1024 } },
  { mapping: { type: 'match_only_text' }, nearest: { type: 'text' } },
  { mapping: { type: 'semantic_text' }, nearest: { type: 'text' } },
  { mapping: { type: 'unsigned_long' }, nearest: { type: 'double' } },
  { mapping: { type: 'scaled_float', scaling_factor: 1 }, nearest: { type: 'double' } },
  { mapping: { type: 'histogram' }, nearest: UNINDEXED },
  { mapping: { type: 'aggregate_metric_double', metrics: ['sum'], default_metric: 'sum' }, nearest: UNINDEXED },
];

const TIME_SERIES = {
  settings: { 'index.mode': 'time_series' },
  mappings: { properties: { id: { type: 'keyword', time_series_dimension: true } } },
};

/** The assets as this cluster can take them, and what it lacks. */
export async function withoutMissingFeatures(target: Target, assets: Asset[]) {
  const lacking: string[] = [];
  // The embedded store simulates nothing, and takes everything.
  if (await refuses(target, {})) return { assets, lacking };
  const replacements = new Map<Value | undefined, JavaMap>();
  for (const { mapping, nearest } of OPTIONAL_TYPES) {
    if (await refuses(target, { mappings: { properties: { field: mapping } } }))
      replacements.set(mapping.type, nearest);
  }
  const lacksTimeSeries = await refuses(target, TIME_SERIES);

  const adapt = (value: Value): Value => {
    if (Array.isArray(value)) return value.map(adapt);
    if (!isMap(value)) return value;
    const map = Object.fromEntries(entriesOf(value).map(([key, child]) => [key, adapt(child)]));
    if (lacksTimeSeries && map['index.mode'] === 'time_series') {
      lacking.push('left out: index.mode');
      return { ...map, 'index.mode': undefined };
    }
    const nearest = replacements.get(map.type);
    if (nearest === undefined) return map;
    lacking.push(`${map.type} → ${nearest === UNINDEXED ? 'an object that is not indexed' : nearest.type}`);
    return { ...nearest, fields: map.fields };
  };
  const adapted = assets.map((asset) =>
    asset.body.template ? { ...asset, body: { ...asset.body, template: adapt(mapAt(asset.body.template)) } } : asset,
  );
  return { assets: adapted, lacking: [...new Set(lacking)] };
}

async function refuses(target: Target, template: JavaMap): Promise<boolean> {
  const body = { index_patterns: ['headrace-probe'], priority: 1_000_003, data_stream: {}, template };
  try {
    await target.read('/_index_template/_simulate', body);
    return false;
  } catch (thrown) {
    if (thrown instanceof Refusal && thrown.status < 429) return true;
    throw thrown;
  }
}
