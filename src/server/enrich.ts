/** Enrich policies, and the tables that executing one builds. */

import { illegalArgument } from '../java/exception.js';
import { keysOf } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import type { Registry } from '../registry/registry.js';
import { entriesOf, stringsOf } from '../rest/bodies.js';
import type { Connection } from '../rest/connection.js';
import { mapAt, textAt } from '../rest/json-access.js';
import { contentParseException } from '../rest/request-text.js';
import { scroll } from '../rest/scroll.js';
import { matchFieldMapping } from './enrich-mapping.js';
import type { Services } from './services.js';

export interface Policy {
  type: string;
  indices: string[];
  match_field: string;
  enrich_fields: string[];
  query?: Value;
}

export const POLICY_TYPES = ['match', 'range'];
/** The last two are accepted and have no effect, as in Elasticsearch. */
const POLICY_KEYS = ['indices', 'match_field', 'enrich_fields', 'query', 'name', 'elasticsearch_version'];
const PAGE_SIZE = 2000;

export function readPolicy(name: string, body: JavaMap): Policy {
  if (name !== name.toLowerCase()) throw illegalArgument(`Invalid policy name [${name}], must be lowercase`);
  if (/^[-_+]|[\\/*?"<>|, #:]/.test(name)) {
    throw illegalArgument(`Invalid policy name [${name}], must be fit for the name of an index`);
  }
  const [type, ...others] = keysOf(body);
  if (!POLICY_TYPES.includes(type) || others.length > 0) {
    throw illegalArgument(`unsupported policy type [${keysOf(body)}], supported types are [match, range]`);
  }
  const config = mapAt(body, type);
  const unknown = keysOf(config).find((key) => !POLICY_KEYS.includes(key));
  if (unknown !== undefined) throw contentParseException(`[policy] unknown field [${unknown}]`);
  const policy = {
    type,
    indices: stringsOf(config.indices),
    match_field: textAt(config, 'match_field') ?? '',
    enrich_fields: stringsOf(config.enrich_fields),
    query: config.query,
  };
  const missing = (['indices', 'match_field', 'enrich_fields'] as const).filter((key) => policy[key].length === 0);
  if (missing.length > 0) throw illegalArgument(`Required [${missing.join(', ')}]`);
  return policy;
}

/** The JSON of an `EnrichTable`. */
export async function buildTable(
  connection: Connection,
  name: string,
  policy: Policy,
  services: Services,
): Promise<string> {
  const { type, indices, match_field: matchField, enrich_fields: fields, query } = policy;
  const mapping = await matchFieldMapping(connection, name, policy);
  const limit = services.settings.maxEnrichSize;
  const body = { query, size: PAGE_SIZE, sort: ['_doc'], _source: [matchField, ...fields] };
  const readRows = (page: Uint8Array) => services.workers.run('enrichRows', { body: page });
  const pages: string[] = [];
  let size = 0;
  for await (const { rows } of scroll(connection, { indices: indices.join(), body }, readRows)) {
    size += Buffer.byteLength(rows);
    if (size > limit) throw illegalArgument(`the enrich table is larger than --max-enrich-size, [${limit}] bytes`);
    pages.push(rows);
  }
  return `${JSON.stringify({ type, matchField, mapping }).slice(0, -1)},"rows":[${pages.join()}]}`;
}

export function pipelinesUsing(policy: string, registry: Registry): string[] {
  const usesIt = (value: Value): boolean =>
    Array.isArray(value)
      ? value.some(usesIt)
      : isMap(value) &&
        (textAt(value, 'enrich', 'policy_name') === policy || entriesOf(value).some(([, member]) => usesIt(member)));
  const candidates = registry.list('pipeline').filter(({ json }) => json.includes('"enrich"'));
  return candidates.filter(({ json }) => usesIt(JSON.parse(json))).map(({ id }) => id);
}
