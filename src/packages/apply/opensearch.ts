/** What becomes of a package's templates on OpenSearch. Headrace translates them; this tells the user beforehand. */
import { translateMappings } from '../../cluster/facade/translate/mappings.js';
import { translateSettings } from '../../cluster/facade/translate/settings.js';
import { Translation } from '../../cluster/facade/translate/translation.js';
import type { Value } from '../../java/values.js';
import { entriesOf } from '../../rest/bodies.js';
import { listAt, mapAt, textAt, valueAt } from '../../rest/json-access.js';
import { flatIndexSettings } from '../../rest/settings.js';
import type { Asset } from '../assets/asset.js';
import { ECS_TEMPLATE } from '../assets/ecs.js';
import { PackageError } from '../package-error.js';
import { type Target, unlessRefused } from './target.js';

/** Of Elasticsearch, the first that has data streams. OpenSearch counts from 1 again. */
const FIRST_ELASTICSEARCH = 7;

/** `undefined` for any other backend. Headrace answers `GET /` as Elasticsearch, but its nodes are the cluster's. */
export async function openSearchVersion(target: Target): Promise<string | undefined> {
  if (textAt(await target.read('/').catch(unlessRefused), 'version', 'distribution') === 'opensearch') {
    throw new PackageError(
      'that is OpenSearch itself, which cannot run these pipelines: give the address of a Headrace in front of it',
    );
  }
  const nodes = await target.read('/_nodes/_local?filter_path=nodes.*.version').catch(unlessRefused);
  const version = textAt(entriesOf(nodes?.nodes)[0]?.[1], 'version') ?? '';
  return Number.parseInt(version, 10) < FIRST_ELASTICSEARCH ? version : undefined;
}

const FIELDS_SHOWN = 3;

/** A line for each type that changes, with some of its fields, and one for the settings and parameters that go. */
export function lackingOn(version: string, assets: Asset[]): string[] {
  const translation = new Translation(version);
  const types = new Map<string, Set<string>>();
  const compare = (path: string, given: Value | undefined, translated: Value | undefined) => {
    const [from, to] = [given, translated].map((mapping) => textAt(mapping, 'type'));
    const change = `${from} → ${valueAt(translated, 'enabled') === false ? 'an object that is not indexed' : to}`;
    if (from !== to) types.set(change, (types.get(change) ?? new Set()).add(path));
    for (const [name, child] of entriesOf(valueAt(given, 'properties'))) {
      compare(path === '' ? name : `${path}.${name}`, child, valueAt(translated, 'properties', name));
    }
  };
  for (const { name, body } of assets.toReversed()) {
    const { settings, mappings } = mapAt(body.template);
    // Retention is translated too, and the server warns where it cannot be.
    const { 'index.lifecycle.name': _policy, ...others } = flatIndexSettings(settings);
    translateSettings(others, translation);
    const rules = listAt(mappings, 'dynamic_templates').flatMap(entriesOf);
    const dynamic = rules.map(
      ([rule, each]) => [name === ECS_TEMPLATE ? 'some ECS fields' : rule, mapAt(each, 'mapping')] as const,
    );
    for (const [path, given] of [['', mapAt(mappings)] as const, ...dynamic]) {
      compare(path, given, translateMappings(given, translation));
    }
  }
  const lines = [...types].map(([change, fields]) => {
    const more = fields.size > FIELDS_SHOWN ? ` and ${fields.size - FIELDS_SHOWN} more` : '';
    return `${change}: ${[...fields].slice(0, FIELDS_SHOWN).join(', ')}${more}`;
  });
  const leftOut = [...translation.changes].flatMap((change) => /^left out (.+)/.exec(change)?.[1] ?? []);
  return leftOut.length > 0 ? [...lines, `left out: ${leftOut.join(', ')}`] : lines;
}
