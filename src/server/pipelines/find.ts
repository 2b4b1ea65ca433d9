import { clusterPipelines } from '../../cluster/pipelines.js';
import { parseJson } from '../../java/json-parse.js';
import type { JavaMap, Value } from '../../java/values.js';
import type { Item } from '../../registry/registry.js';
import { entriesOf } from '../../rest/bodies.js';
import { requireMap } from '../../rest/request-text.js';
import { matchesList } from '../../rest/wildcards.js';
import type { Call } from '../call.js';
import { reasonOf, replyFor } from '../errors.js';
import { type Answer, warning } from '../route.js';

/** Ours and the cluster's together, as a write could run either. Of two with one id, ours is shown. */
export async function findPipelines(call: Call, ids: string): Promise<Answer> {
  const { registry } = call.services;
  const ours = registry.list('pipeline').filter(({ id }) => matchesList(ids, id));
  const isSummary = call.flag('summary');
  const found = new Map<string, Value>();
  let headers: Answer['headers'];
  if (ids.split(',').some((id) => registry.get('pipeline', id) === undefined)) {
    try {
      const theirs = await clusterPipelines(await call.connect(), ids);
      for (const [id, definition] of entriesOf(theirs)) found.set(id, isSummary ? {} : definition);
    } catch (thrown) {
      const { status } = replyFor(thrown);
      if (status === 401 || (status !== 403 && ours.length === 0)) throw thrown;
      headers = warning(`the cluster's own pipelines are left out: ${reasonOf(thrown)}`);
    }
  }
  for (const item of ours) found.set(item.id, isSummary ? {} : describe(item, call.flag('human')));
  return { status: found.size > 0 ? 200 : 404, headers, value: Object.fromEntries(found) };
}

/** The dates come only on request, so that what is read can be stored again as it is. */
function describe({ json, createdAt, modifiedAt }: Item, withDates: boolean): JavaMap {
  const definition = requireMap(parseJson(json));
  if (!withDates) return definition;
  return {
    ...definition,
    created_date: new Date(createdAt).toISOString(),
    created_date_millis: createdAt,
    modified_date: new Date(modifiedAt).toISOString(),
    modified_date_millis: modifiedAt,
  };
}
