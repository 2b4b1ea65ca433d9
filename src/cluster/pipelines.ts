/** The pipelines that the cluster itself holds. */
import { getKey, keysOf } from '../java/maps.js';
import type { JavaMap, Value } from '../java/values.js';
import { type Connection, requireSuccess } from '../rest/connection.js';
import { listAt, textAt } from '../rest/json-access.js';

/** The mark is in the description because OpenSearch allows no `_meta`. */
const STAND_IN = { description: 'Stands in for a final pipeline that Headrace runs. Do not edit.', processors: [] };

export const pipelinePath = (id: string) => `/_ingest/pipeline/${encodeURIComponent(id)}`;

export function isStandIn(definition: Value | undefined): boolean {
  return textAt(definition, 'description') === STAND_IN.description && listAt(definition, 'processors').length === 0;
}

export async function clusterPipeline(connection: Connection, id: string): Promise<Value | undefined> {
  return connection.isCluster ? getKey((await connection.find(pipelinePath(id))) ?? {}, id) : undefined;
}

/** Those that match a list of ids and wildcards, without our stand-ins. */
export async function clusterPipelines(connection: Connection, ids: string): Promise<JavaMap> {
  const found = (connection.isCluster && (await connection.find(pipelinePath(ids)))) || {};
  for (const id of keysOf(found)) if (isStandIn(found[id])) found[id] = undefined;
  return found;
}

/** No request can switch a final pipeline off, so the cluster needs an empty one where ours has done the work. */
export async function putStandIn(connection: Connection, id: string): Promise<void> {
  requireSuccess(await connection.send('PUT', pipelinePath(id), STAND_IN));
}

export async function holdsStandIns(connection: Connection): Promise<boolean> {
  const found = (await connection.find('/_ingest/pipeline?filter_path=*.description')) ?? {};
  return keysOf(found).some((id) => isStandIn(found[id]));
}
