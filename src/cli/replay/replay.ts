/** `headrace replay`: sends dead letters through the server again, and removes each once it has been acknowledged. */

import type { JavaMap } from '../../java/values.js';
import type { Backend } from '../../rest/backend.js';
import { textReply } from '../../rest/bodies.js';
import { Connection, ErrorReply } from '../../rest/connection.js';
import { readPage, scroll } from '../../rest/scroll.js';
import {
  ClusterClient,
  type ClusterError,
  type ClusterOptions,
  describeError,
  Reply,
  Unanswered,
} from '../cluster-client.js';
import { Problem } from '../problem.js';
import { printable } from '../terminal.js';
import { type Letter, readLetter } from './letter.js';
import { bulk, resend } from './resend.js';

interface Options extends ClusterOptions {
  deadLetter: string;
  pipeline?: string;
  onConflict: 'keep' | 'overwrite' | 'discard';
}

/** A letter is `replaced` when the server has made new ones for what still fails of it. */
type Fate = 'replayed' | 'failing' | 'replaced' | 'conflicting' | 'discarded';

const PAGE_SIZE = 200;

export async function replay(url: string, options: Options): Promise<boolean> {
  const client = new ClusterClient(url, options);
  const server = new Connection(backendOf(client), 'elasticsearch', {});
  const { deadLetter: indices, pipeline } = options;
  // Of several letters with one `_id`, the newest must be the one that stays stored.
  const order = options.onConflict === 'overwrite' ? 'asc' : 'desc';
  const sort = [{ '@timestamp': { order, unmapped_type: 'date' } }, { _doc: order }];
  const body = { size: PAGE_SIZE, sort, query: pipeline === undefined ? undefined : { term: { pipeline } } };
  const counts = { replayed: 0, failing: 0, replaced: 0, conflicting: 0, discarded: 0 };
  try {
    // The index is made with the first letter.
    if ((await server.send('POST', `/${encodeURIComponent(indices)}/_refresh`)).status === 404) {
      console.error(`There is no index [${indices}].`);
      return true;
    }
    for await (const { hits } of scroll(server, { indices, body }, readPage)) {
      for (const fate of await replayPage(server, hits.map(readLetter), options)) counts[fate]++;
    }
    return counts.failing + counts.replaced + counts.conflicting === 0;
  } catch (thrown) {
    if (!(thrown instanceof ErrorReply)) throw thrown;
    throw new Problem(new Reply(thrown.reply.status, thrown.reply.body.toString()).describe());
  } finally {
    console.log(summaryOf(counts));
    await client.close();
  }
}

function backendOf(client: ClusterClient): Backend {
  return {
    async request({ method, path, headers, body }) {
      const reply = await client.request(method, path, body, headers?.['content-type']?.toString());
      if (reply instanceof Unanswered) throw new Problem(reply.reason);
      return textReply(reply.status, reply.text);
    },
    close: () => client.close(),
  };
}

async function replayPage(server: Connection, letters: Letter[], { onConflict }: Options): Promise<Fate[]> {
  const outcomes = await resend(server, letters, onConflict === 'overwrite');
  const fates = letters.map((letter, place) => fateOf(letter, outcomes[place], onConflict));
  const done = letters.filter((_letter, place) => fates[place] !== 'failing' && fates[place] !== 'conflicting');
  if (done.length === 0) return fates;
  const deletions = done.map(({ place }) => Buffer.from(`${JSON.stringify({ delete: place })}\n`));
  const refusal = (await bulk(server, '?refresh=true', deletions)).find(({ error }) => error !== undefined);
  if (refusal === undefined) return fates;
  const why = describeError(Number(refusal.status), refusal.error as ClusterError);
  throw new Problem(`letters were replayed but not removed, and would be written twice by another replay: ${why}`);
}

function fateOf(letter: Letter, outcome: JavaMap, onConflict: Options['onConflict']): Fate {
  const status = Number(outcome.status);
  const tell = (text: string) => console.error(`${printable(letter.place._id)}: ${text}`);
  if (outcome.failure_store === 'used') {
    tell(`it is now kept in [${printable(String(outcome._index))}], without any children that were stored`);
    return 'replaced';
  }
  if (status < 300) return 'replayed';
  if (status === 409 && onConflict === 'discard') return 'discarded';
  if (status === 409 && onConflict === 'keep') {
    tell('a document with its _id is stored, and may be newer; see --on-conflict');
    return 'conflicting';
  }
  tell(describeError(status, outcome.error as ClusterError));
  return 'failing';
}

function summaryOf({ replayed, failing, replaced, conflicting, discarded }: Record<Fate, number>): string {
  return [
    `${replayed} replayed, ${failing + replaced} still failing`,
    conflicting > 0 ? `${conflicting} kept because their _id is taken` : [],
    discarded > 0 ? `${discarded} discarded` : [],
  ]
    .flat()
    .join(', ');
}
