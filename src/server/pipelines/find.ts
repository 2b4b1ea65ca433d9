import type { ClusterCopy } from '../../cluster/guards.js';
import { copiesIn, pipelinePath } from '../../cluster/pipelines.js';
import type { JavaMap } from '../../java/values.js';
import type { Item } from '../../registry/registry.js';
import { matchesList } from '../../rest/wildcards.js';
import type { Call } from '../call.js';
import { reasonOf, replyFor } from '../errors.js';
import { type Answer, withWarning } from '../route.js';
import { definitionOf, holdingOf, UNREAD } from './holding.js';

/** The pipelines in force: the cluster's as this caller may see them, with ours in place of their guards. */
export async function findPipelines(call: Call, ids: string): Promise<Answer> {
  const { registry, pipelines, destination } = call.services;
  const ours = () => registry.list('pipeline').filter(({ id }) => matchesList(ids, id));
  const knownBefore = new Set(ours());
  let copies: Map<string, ClusterCopy> | undefined;
  let warning: string | undefined;
  try {
    if (destination.cluster) {
      const connection = await call.connect();
      const path = pipelinePath(ids) + (call.flag('human') ? '?human=true' : '');
      const [reply] = await Promise.all([connection.send('GET', path), pipelines.follower.keepUp(connection)]);
      copies = copiesIn(reply);
    }
  } catch (thrown) {
    const { status } = replyFor(thrown);
    if (status === 401 || (status !== 403 && ours().length === 0)) throw thrown;
    warning = `the cluster's own pipelines are left out: ${reasonOf(thrown)}`;
  }

  const found = new Map<string, JavaMap>();
  for (const [id, copy] of copies ?? []) if (copy.kind === 'pipeline') found.set(id, copy.shown);
  for (const item of ours()) {
    const held = holdingOf(item, copies === undefined ? UNREAD : copies.get(item.id), !knownBefore.has(item));
    const isInForce = typeof held === 'object' ? held.kind !== 'taken' : copies === undefined;
    if (isInForce) found.set(item.id, describe(item, call.flag('human')));
  }
  const shown = [...found].map(([id, definition]) => [id, call.flag('summary') ? {} : definition]);
  return withWarning({ status: found.size > 0 ? 200 : 404, value: Object.fromEntries(shown) }, warning);
}

/** The dates come only on request, so that what is read can be stored again as it is. */
function describe(item: Item, withDates: boolean): JavaMap {
  const { createdAt, modifiedAt } = item;
  if (!withDates) return definitionOf(item);
  return {
    ...definitionOf(item),
    created_date: new Date(createdAt).toISOString(),
    created_date_millis: createdAt,
    modified_date: new Date(modifiedAt).toISOString(),
    modified_date_millis: modifiedAt,
  };
}
