import { setTimeout as sleep } from 'node:timers/promises';
import { illegalState } from '../java/exception.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import type { BackendReply } from './backend.js';
import { bufferOf } from './bodies.js';
import { badReply, bodyOf, type Connection, requireSuccess } from './connection.js';
import { listAt, textAt, valueAt } from './json-access.js';
import { RETRY_DELAYS } from './retry-delays.js';

export interface ScrollPosition {
  scrollId: string | undefined;
  hitCount: number;
  total: number;
}

export interface Search {
  indices: string;
  body: JavaMap;
  parameters?: URLSearchParams;
  /** The longest time between two pages. */
  keepAliveMillis?: number;
  /** With it, a page that is rejected with 429 is asked for again. */
  onRetry?(): void;
}

export const KEEP_ALIVE_MILLIS = 5 * 60_000;

/** Refuses a page that some shards did not add to: its gaps would go unnoticed. */
export function readPage(body: Uint8Array): ScrollPosition & { hits: Value[] } {
  const page = bodyOf({ status: 200, headers: {}, body: bufferOf(body) });
  if (Number(valueAt(page, '_shards', 'failed') ?? 0) > 0 || page.timed_out === true) {
    throw illegalState('the search timed out or failed on some shards, so documents may be missing');
  }
  const hits = listAt(page, 'hits', 'hits');
  const total = Number(valueAt(page, 'hits', 'total', 'value') ?? hits.length);
  return { scrollId: textAt(page, '_scroll_id'), hitCount: hits.length, hits, total };
}

/** Yields every page of a search. `read` gets a page's bytes, so that a worker can be the one to parse them. */
export async function* scroll<Page extends ScrollPosition>(
  connection: Connection,
  search: Search,
  read: (body: BackendReply['body']) => Page | Promise<Page>,
): AsyncGenerator<Page> {
  const keepAlive = `${Math.ceil((search.keepAliveMillis ?? KEEP_ALIVE_MILLIS) / 1000)}s`;
  let wasRejected = false;
  const post = async (path: string, body: JavaMap) => {
    for (let tries = 0; ; tries++) {
      const reply = await connection.send('POST', path, body);
      if (reply.status !== 429 || tries === RETRY_DELAYS.length || !search.onRetry) return reply;
      wasRejected = true;
      search.onRetry();
      await sleep(RETRY_DELAYS[tries], undefined, { ref: false });
    }
  };

  const parameters = new URLSearchParams(search.parameters);
  parameters.set('scroll', keepAlive);
  const path = `/${encodeURIComponent(search.indices)}/_search?${parameters}`;
  const hasVectors = connection.flavor === 'elasticsearch';
  let reply = await post(path, hasVectors ? withVectors(search.body) : search.body);
  // Releases before 8.19 lack the option, and leave nothing out. Serverless has it, whatever version it reports.
  if (reply.status === 400 && reply.body.includes('[exclude_vectors]')) reply = await post(path, search.body);

  let scrollId: string | undefined;
  let unseen: number | undefined;
  try {
    for (;;) {
      const page = await read(requireSuccess(reply).body);
      scrollId = page.scrollId ?? scrollId;
      unseen = (unseen ?? page.total) - page.hitCount;
      if (page.hitCount === 0) break;
      if (scrollId === undefined) throw badReply('the search gave no scroll id');
      yield page;
      reply = await post('/_search/scroll', { scroll: keepAlive, scroll_id: scrollId });
    }
    // A circuit breaker can reject a page after the shards have moved past it.
    if (wasRejected && unseen > 0)
      throw illegalState(`the cluster rejected a page, and [${unseen}] documents were missed`);
  } finally {
    // A scroll that cannot be closed expires by itself.
    if (scrollId) await connection.send('DELETE', '/_search/scroll', { scroll_id: [scrollId] }).catch(() => {});
  }
}

/** Since 9.2, Elasticsearch leaves vectors out of a hit's `_source` unless it is asked for them. */
function withVectors(body: JavaMap): JavaMap {
  const { _source: given = true } = body;
  if (given === false) return body;
  const filter = isMap(given) ? given : { includes: given === true ? undefined : given };
  return { ...body, _source: { exclude_vectors: false, ...filter } };
}
