/** `headrace replay`: sends dead letters through the server again, and removes each once it has been acknowledged. */

import type { JavaMap, Value } from '../java/values.js';
import type { Backend } from '../rest/backend.js';
import { textReply } from '../rest/bodies.js';
import { bodyOf, Connection, ErrorReply } from '../rest/connection.js';
import { listAt, mapAt, textAt } from '../rest/json-access.js';
import { readPage, scroll } from '../rest/scroll.js';
import { outcomeOf } from '../server/write/bulk-reply.js';
import {
  ClusterClient,
  type ClusterError,
  type ClusterOptions,
  describeError,
  Reply,
  Unanswered,
} from './cluster-client.js';
import { Problem } from './problem.js';
import { printable } from './terminal.js';

interface Options extends ClusterOptions {
  deadLetter: string;
  pipeline?: string;
}

const PAGE_SIZE = 200;
const NEW_LINE = Buffer.from('\n');

export async function replay(url: string, options: Options): Promise<boolean> {
  const client = new ClusterClient(url, options);
  const server = new Connection(backendOf(client), 'elasticsearch', {});
  const { deadLetter: indices, pipeline } = options;
  const body = { size: PAGE_SIZE, sort: ['_doc'], query: pipeline === undefined ? undefined : { term: { pipeline } } };
  const counts = { replayed: 0, kept: 0 };
  try {
    // The index is made with the first letter.
    if ((await server.send('POST', `/${encodeURIComponent(indices)}/_refresh`)).status === 404) {
      console.error(`There is no index [${indices}].`);
      return true;
    }
    for await (const { hits } of scroll(server, { indices, body }, readPage)) {
      const replayed = await replayPage(server, hits);
      counts.replayed += replayed;
      counts.kept += hits.length - replayed;
    }
    return counts.kept === 0;
  } catch (thrown) {
    if (!(thrown instanceof ErrorReply)) throw thrown;
    throw new Problem(new Reply(thrown.reply.status, thrown.reply.body.toString()).describe());
  } finally {
    console.log(`${counts.replayed} replayed, ${counts.kept} still failing`);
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

async function replayPage(server: Connection, hits: Value[]): Promise<number> {
  const outcomes = await resend(server, hits);
  const done = hits.filter((hit, place) => {
    const { status, error } = outcomes[place];
    if (Number(status) < 300) return true;
    console.error(`${printable(textAt(hit, '_id') ?? '')}: ${describeError(Number(status), error as ClusterError)}`);
    return false;
  });
  if (done.length === 0) return 0;
  const deletions = done.map((hit) => mapAt(hit)).map(({ _index, _id }) => JSON.stringify({ delete: { _index, _id } }));
  const deleted = await bulk(server, '?refresh=true', [Buffer.from(`${deletions.join('\n')}\n`)], done.length);
  const refusal = deleted.find(({ error }) => error !== undefined);
  if (refusal === undefined) return done.length;
  const why = describeError(Number(refusal.status), refusal.error as ClusterError);
  throw new Problem(`letters were replayed but not removed, and would be written twice by another replay: ${why}`);
}

/** A page that is refused whole is halved, so that neither its size nor one odd letter holds the others back. */
async function resend(server: Connection, hits: Value[]): Promise<JavaMap[]> {
  try {
    return await bulk(server, '?dead_letter=false', hits.flatMap(linesOf), hits.length);
  } catch (thrown) {
    if (!(thrown instanceof ErrorReply) || ![400, 413].includes(thrown.reply.status)) throw thrown;
    const { status, body } = thrown.reply;
    if (hits.length === 1) return [{ status, error: new Reply(status, body.toString()).json()?.error as Value }];
    const half = hits.length >> 1;
    return [...(await resend(server, hits.slice(0, half))), ...(await resend(server, hits.slice(half)))];
  }
}

function linesOf(hit: Value): Buffer[] {
  const field = (name: string) => textAt(hit, '_source', name);
  const [action, text] = [field('action') ?? '', field('document')];
  const document = text === undefined ? Buffer.from(field('document_base64') ?? '', 'base64') : Buffer.from(text);
  // Whoever can write to the index must not be able to slip in actions of their own.
  if (!/^\{"(?:index|create|update)":[^\n]*$/.test(action) || document.includes(NEW_LINE)) {
    throw new Problem(`document [${printable(textAt(hit, '_id') ?? '')}] is not a dead letter`);
  }
  return [Buffer.from(action), NEW_LINE, document, NEW_LINE];
}

async function bulk(server: Connection, query: string, parts: Buffer[], count: number): Promise<JavaMap[]> {
  const reply = await server.send('POST', `/_bulk${query}`, Buffer.concat(parts), 'application/x-ndjson');
  const items = listAt(bodyOf(reply), 'items');
  if (items.length !== count) throw new Problem(`the server answered ${items.length} of ${count} actions`);
  return items.map((item) => outcomeOf(mapAt(item)));
}
