/** What a policy's source indices say about its match field. */
import type { EnrichTable } from '../engine/resources.js';
import { exceptionOf } from '../java/exception.js';
import type { Value } from '../java/values.js';
import { entriesOf } from '../rest/bodies.js';
import type { Connection } from '../rest/connection.js';
import { textAt, valueAt } from '../rest/json-access.js';

const executionFailed = exceptionOf('org.elasticsearch.ElasticsearchException');

/** Throws when the field is not mapped, or mapped in several ways. `undefined` when the backend cannot tell. */
export async function matchFieldMapping(
  connection: Connection,
  name: string,
  { indices, match_field: field }: { indices: string[]; match_field: string },
): Promise<EnrichTable['mapping']> {
  const reply = await connection.find(`/${encodeURIComponent(indices.join())}/_mapping`, [403]);
  if (reply === undefined) return undefined;
  const found = entriesOf(reply).map(([index, about]) => ({
    index,
    mapping: fieldIn(valueAt(about, 'mappings'), field),
  }));
  const failure = (why: string) => executionFailed(`Enrich policy execution for [${name}] failed: ${why}`);
  if (found.length === 0) throw failure(`no index matches [${indices}]`);
  const lacking = found.find(({ mapping }) => mapping === undefined);
  // The embedded store maps no field by itself.
  if (lacking && !connection.isCluster) return undefined;
  if (lacking) throw failure(`could not find the match field [${field}] in the mapping of index [${lacking.index}]`);

  const [type = 'object', format] = ['type', 'format'].map((key) => {
    const values = new Set(found.flatMap(({ mapping }) => textAt(mapping, key) ?? []));
    if (values.size > 1) throw failure(`multiple distinct mapping ${key}s for field [${field}]: [${[...values]}]`);
    return [...values].at(0);
  });
  return { type, format };
}

/** A property's own name may hold dots. */
function fieldIn(parent: Value | undefined, path: string): Value | undefined {
  for (const [key, mapping] of entriesOf(valueAt(parent, 'properties'))) {
    if (key === path) return mapping;
    const inner = path.startsWith(`${key}.`) ? fieldIn(mapping, path.slice(key.length + 1)) : undefined;
    if (inner !== undefined) return inner;
  }
  return undefined;
}
