/** Sends letters again, without writing them over documents that may have been stored since. */
import type { JavaMap, Value } from '../../java/values.js';
import { bodyOf, type Connection, ErrorReply } from '../../rest/connection.js';
import { listAt, mapAt, textAt } from '../../rest/json-access.js';
import { outcomeOf } from '../../server/write/bulk-reply.js';
import { Reply } from '../cluster-client.js';
import { Problem } from '../problem.js';
import { bulkLinesOf, type Letter } from './letter.js';

/** Gives each letter's bulk item, with status 409 where its `_id` is taken. */
export async function resend(server: Connection, letters: Letter[], overwrites: boolean): Promise<JavaMap[]> {
  if (overwrites) return send(server, letters);
  const outcomes = new Map<Letter, JavaMap>();
  const writes = letters.filter(({ verb }) => verb !== 'update');
  for (const [place, outcome] of (await send(server, writes.map(onlyIfAbsent))).entries()) {
    const letter = writes[place];
    // Its pipeline has set a version, by which the cluster itself tells older from newer.
    const isVersioned = letter.verb === 'index' && /create operations/.test(textAt(outcome, 'error', 'reason') ?? '');
    outcomes.set(letter, isVersioned ? (await send(server, [letter]))[0] : outcome);
  }
  for (const letter of letters)
    if (letter.verb === 'update') outcomes.set(letter, await updateIfAbsent(server, letter));
  return letters.map((letter) => outcomes.get(letter) ?? {});
}

function statesCondition({ keys }: Letter): boolean {
  return keys.version !== undefined || keys.if_seq_no !== undefined;
}

/** Also without an `_id`, since a pipeline may give it one. */
function onlyIfAbsent(letter: Letter): Letter {
  return statesCondition(letter) ? letter : { ...letter, verb: 'create', keys: { ...letter.keys, op_type: undefined } };
}

/** An update cannot be made to depend on the document's absence, so this looks first. */
async function updateIfAbsent(server: Connection, letter: Letter): Promise<JavaMap> {
  if (!statesCondition(letter)) {
    const [index, id, routing] = ['_index', '_id', 'routing']
      .map((key) => letter.keys[key] ?? '')
      .map((part) => encodeURIComponent(String(part)));
    const { status } = await server.send('HEAD', `/${index}/_doc/${id}${routing && `?routing=${routing}`}`);
    if (status !== 404) return { status: status === 200 ? 409 : status };
  }
  return (await send(server, [letter]))[0];
}

/** Letters that are refused as a whole are halved, so that neither their size nor one odd letter holds the others back. */
async function send(server: Connection, letters: Letter[]): Promise<JavaMap[]> {
  try {
    return await bulk(server, '?dead_letter=partial', letters.map(bulkLinesOf));
  } catch (thrown) {
    if (!(thrown instanceof ErrorReply) || ![400, 413].includes(thrown.reply.status)) throw thrown;
    const { status, body } = thrown.reply;
    if (letters.length === 1) return [{ status, error: new Reply(status, body.toString()).json()?.error as Value }];
    const half = letters.length >> 1;
    return [...(await send(server, letters.slice(0, half))), ...(await send(server, letters.slice(half)))];
  }
}

/** Each of `actions` holds the lines of one. */
export async function bulk(server: Connection, query: string, actions: Buffer[]): Promise<JavaMap[]> {
  if (actions.length === 0) return [];
  const reply = await server.send('POST', `/_bulk${query}`, Buffer.concat(actions), 'application/x-ndjson');
  const items = listAt(bodyOf(reply), 'items');
  if (items.length !== actions.length)
    throw new Problem(`the server answered ${items.length} of ${actions.length} actions`);
  return items.map((item) => outcomeOf(mapAt(item)));
}
