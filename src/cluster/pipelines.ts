/** Reads the pipelines and stored scripts that the cluster itself holds. */
import type { Value } from '../java/values.js';
import type { BackendReply } from '../rest/backend.js';
import { entriesOf } from '../rest/bodies.js';
import { bodyOf, type Connection } from '../rest/connection.js';
import { textAt, valueAt } from '../rest/json-access.js';
import { type ClusterCopy, clusterCopyOf } from './guards.js';

/** Clusters refuse a request line of more than 4 kB. */
const MAX_LIST_LENGTH = 2000;
const MAX_ID_LENGTH = 200;

export const pipelinePath = (id: string) => `/_ingest/pipeline/${encodeURIComponent(id)}`;
export const scriptPath = (...parts: string[]) => `/_scripts/${parts.map(encodeURIComponent).join('/')}`;

/** Splits names into lists that each fit in a path, escaped and joined. */
export function listsOf(names: Iterable<string>): string[] {
  const lists: string[] = [];
  for (const name of names) {
    const escaped = encodeURIComponent(name);
    const last = lists.at(-1);
    if (last === undefined || last.length + escaped.length > MAX_LIST_LENGTH) lists.push(escaped);
    else lists[lists.length - 1] += `,${escaped}`;
  }
  return lists;
}

/** The paths that fetch these ids and wildcards, and perhaps a few more. */
export function pathsToRead(patterns: Iterable<string>): string[] {
  const askable = (id: string) =>
    (id.length > MAX_ID_LENGTH ? `${id.slice(0, MAX_ID_LENGTH)}*` : id).replace(/[,\p{Surrogate}]/gu, '*');
  // No pipeline has the first id. It keeps one such as `_simulate` from leading to another route.
  return listsOf(Array.from(patterns, askable)).map((list) => `/_ingest/pipeline/_none,${list}`);
}

export function copiesIn(reply: BackendReply): Map<string, ClusterCopy> {
  const found = reply.status === 404 ? {} : bodyOf(reply);
  return new Map(entriesOf(found).map(([id, definition]) => [id, clusterCopyOf(definition)]));
}

export async function readCopy(connection: Connection, id: string): Promise<ClusterCopy | undefined> {
  return connection.isCluster ? copiesIn(await connection.send('GET', pathsToRead([id])[0])).get(id) : undefined;
}

/** As the registry keeps a script. */
export async function readScript(connection: Connection, id: string): Promise<string | undefined> {
  const script = valueAt(await connection.find(scriptPath(id)), 'script');
  return script === undefined
    ? undefined
    : JSON.stringify({ lang: textAt(script, 'lang'), source: textAt(script, 'source') });
}

/** It changes whenever a pipeline, a script or an index does. Gives none if the cluster will not tell. */
export async function readStateVersion(connection: Connection): Promise<Value | undefined> {
  const reply = await connection.send('GET', '/_cluster/state/version');
  return reply.status >= 400 && reply.status < 500 ? undefined : bodyOf(reply).state_uuid;
}
