/** Deleting pipelines, on the cluster and in the registry. */
import { copiesIn, pathsToRead, pipelinePath } from '../../cluster/pipelines.js';
import { illegalArgument, resourceNotFound } from '../../java/exception.js';
import type { Item } from '../../registry/registry.js';
import { type Connection, requireSuccess } from '../../rest/connection.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import type { Call } from '../call.js';
import { isForbidden } from '../errors.js';
import { holdingOf } from './holding.js';
import { type IndexPipelines, pipelinesByIndex } from './index-pipelines.js';
import { isRefused, isUnpublished } from './publisher.js';

export async function deletePipelines(call: Call, pattern: string): Promise<void> {
  const { registry, pipelines } = call.services;
  const connection = await call.connect();
  await pipelines.follower.keepUp(connection);
  const matching = registry.list('pipeline').filter(({ id }) => matchesWildcard(pattern, id));
  const files = pattern.includes('*') ? matching.filter(({ file }) => file !== undefined) : [];
  const doomed = matching.filter((item) => !files.includes(item));
  for (const item of doomed) registry.requireEditable(item);

  const inForce = await stillInForce(connection, pattern, doomed);
  await requireUnused(connection, inForce);
  try {
    await pipelines.publisher.exclusively(pattern, async () => {
      const wasOnCluster = connection.isCluster && (await deleteOnCluster(connection, pattern, inForce));
      for (const item of doomed) await registry.update(item, call.caller, () => undefined);
      if (!wasOnCluster && inForce.length === 0 && pattern !== '*') {
        throw resourceNotFound(`pipeline [${pattern}] is missing`);
      }
    });
  } finally {
    if (connection.isCluster) await pipelines.follower.spreadChange();
  }
  // The wildcard has taken their guards along.
  if (connection.isCluster) for (const { id } of files) await pipelines.publisher.adopt(connection, id);
}

/** Not those that have since been changed or deleted on the cluster. */
async function stillInForce(connection: Connection, pattern: string, items: Item[]): Promise<Item[]> {
  if (!connection.isCluster || items.length === 0) return items;
  const reply = await connection.send('GET', pathsToRead([pattern])[0]);
  if (reply.status !== 404 && isRefused(reply)) return items;
  const copies = copiesIn(reply);
  return items.filter((item) => {
    const held = holdingOf(item, copies.get(item.id));
    return typeof held === 'object' && held.kind !== 'taken';
  });
}

/** False if the cluster had none. Its refusal does not count if it was never given any of ours. */
async function deleteOnCluster(connection: Connection, pattern: string, ours: Item[]): Promise<boolean> {
  const reply = await connection.send('DELETE', pipelinePath(pattern));
  const isOursAlone = ours.length > 0 && ours.every(isUnpublished);
  if (reply.status === 404 || (isOursAlone && isRefused(reply))) return false;
  requireSuccess(reply);
  return true;
}

/** As Elasticsearch does. OpenSearch would delete a pipeline that an index names. */
async function requireUnused(connection: Connection, items: Item[]): Promise<void> {
  if (items.length === 0) return;
  const indices = await pipelinesByIndex(connection.asServer, '_all', '?expand_wildcards=all').catch((thrown) => {
    if (isForbidden(thrown) && !items.some(isUnpublished)) return new Map<string, IndexPipelines>();
    throw thrown;
  });
  for (const { id } of items) {
    const uses = (['default', 'final'] as const).flatMap((role) => {
      const names = [...indices].filter(([, its]) => its[`${role}Pipeline`] === id).map(([name]) => name);
      const shown = names.sort().slice(0, 3);
      return names.length === 0 ? [] : `the ${role} pipeline for ${names.length} index(es) including [${shown}]`;
    });
    if (uses.length > 0)
      throw illegalArgument(`pipeline [${id}] cannot be deleted because it is ${uses.join(' and ')}`);
  }
}
