import { illegalState } from '../java/exception.js';
import type { JavaMap, Value } from '../java/values.js';
import type { BackendReply } from './backend.js';
import { bufferOf } from './bodies.js';
import { badReply, bodyOf, type Connection, requireSuccess } from './connection.js';
import { listAt, textAt, valueAt } from './json-access.js';

export interface ScrollPosition {
  scrollId: string | undefined;
  hitCount: number;
}

const KEEP_ALIVE = '5m';

/** Refuses a page that some shards did not add to: its gaps would go unnoticed. */
export function readPage(body: Uint8Array): ScrollPosition & { hits: Value[]; total: number } {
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
  search: { indices: string; body: JavaMap; parameters?: URLSearchParams },
  read: (body: BackendReply['body']) => Page | Promise<Page>,
): AsyncGenerator<Page> {
  const parameters = new URLSearchParams(search.parameters);
  parameters.set('scroll', KEEP_ALIVE);
  const path = `/${encodeURIComponent(search.indices)}/_search?${parameters}`;
  let reply = await connection.send('POST', path, search.body);
  let scrollId: string | undefined;
  try {
    for (;;) {
      const page = await read(requireSuccess(reply).body);
      scrollId = page.scrollId ?? scrollId;
      if (page.hitCount === 0) return;
      if (scrollId === undefined) throw badReply('the search gave no scroll id');
      yield page;
      reply = await connection.send('POST', '/_search/scroll', { scroll: KEEP_ALIVE, scroll_id: scrollId });
    }
  } finally {
    // A scroll that cannot be closed expires by itself.
    if (scrollId) await connection.send('DELETE', '/_search/scroll', { scroll_id: [scrollId] }).catch(() => {});
  }
}
