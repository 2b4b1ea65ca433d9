/** Stores the documents that failed for good, and only then lets them be acknowledged. */

import type { JavaMap } from '../../java/values.js';
import { badReply, bodyOf, type Connection, ErrorReply } from '../../rest/connection.js';
import { listAt, mapAt, textAt } from '../../rest/json-access.js';
import type { BulkInput, FailedItem } from '../../threads/messages.js';
import type { Workers } from '../pool/workers.js';
import { type BulkResult, errorOf, mergeReply, outcomeOf } from './bulk-reply.js';
import type { BulkSender } from './bulk-sender.js';
import { INDEX_DEFINITION } from './dead-letter-index.js';
import type { Written } from './writer.js';

export interface DeadLetterOptions {
  index: string;
  workers: Workers;
  sender: BulkSender;
  warn(message: string): void;
}

export interface Origin {
  connection: Connection;
  caller: string;
  /** Its documents have letters already, which only a fan-out that is now stored in part outdates. */
  isReplay: boolean;
  /** The request as it arrived. */
  input(): BulkInput;
}

/** `errors` comes before the items. */
const HEAD_BYTES = 200;

export class DeadLetters {
  stored = 0;

  constructor(private readonly options: DeadLetterOptions) {}

  /** The result with each stored document's item amended, or `undefined` when nothing failed. */
  async keep(written: Written, origin: Origin): Promise<BulkResult | undefined> {
    const { plan, reply } = written;
    const isAllWritten = reply?.body.subarray(0, HEAD_BYTES).includes('"errors":false') ?? true;
    if (isAllWritten && plan.notes.every(({ blame }) => blame === undefined)) return undefined;

    const result = mergeReply(written);
    const { items } = result;
    const failures = failuresToKeep(items, written, origin);
    if (failures.length === 0) return result;
    const outcomes = await this.store(failures, origin).catch((thrown) => failures.map(() => outcomeOfThrown(thrown)));
    // Of an item's letters, one that was not stored speaks for all.
    const letters = new Map<number, JavaMap>();
    for (const [place, { position }] of failures.entries()) {
      if (!letters.has(position) || outcomes[place].status !== 201) letters.set(position, outcomes[place]);
    }
    for (const [position, letter] of letters) {
      const [operation] = Object.keys(items[position]);
      items[position] = { [operation]: this.amended(outcomeOf(items[position]), letter) };
    }
    const refused = outcomes.filter(({ status }) => status !== 201);
    this.stored += outcomes.length - refused.length;
    if (refused.length > 0) this.options.warn(`${refused.length} documents: ${this.whyNotStored(refused[0])}`);
    return { ...result, errors: items.some((item) => outcomeOf(item).error !== undefined) };
  }

  private async store(failures: FailedItem[], { connection, caller, input }: Origin): Promise<JavaMap[]> {
    const { index, workers, sender } = this.options;
    const { asServer } = connection;
    const path = `/${encodeURIComponent(index)}`;
    const { body } = await workers.run('writeLetters', { ...input(), failures, caller }, { moveBody: true });
    // If it cannot be made, the write below tells why, or makes it from a template.
    if ((await asServer.send('HEAD', path)).status === 404) await asServer.send('PUT', path, INDEX_DEFINITION);
    const items = listAt(bodyOf(await sender.send(asServer, { path: `${path}/_bulk`, body })), 'items');
    if (items.length !== failures.length) throw badReply('the backend answered too few actions');
    return items.map((item) => outcomeOf(mapAt(item)));
  }

  /** As Elasticsearch answers for its failure store. Without a letter it is 503, so that the shipper keeps its copy. */
  private amended({ _index, _id, error }: JavaMap, letter: JavaMap): JavaMap {
    if (letter.status === 201) return { ...letter, failure_store: 'used' };
    const notStored = { type: 'dead_letter_exception', reason: this.whyNotStored(letter), caused_by: error };
    return { _index, _id, status: 503, error: notStored, failure_store: 'failed' };
  }

  /** Without the backend's reason, which may quote the document and so must stay out of the log. */
  private whyNotStored({ status, error }: JavaMap): string {
    const type = textAt(error, 'type');
    return `not stored in the dead-letter index [${this.options.index}]: status ${status}${type ? `, ${type}` : ''}`;
  }
}

function outcomeOfThrown(thrown: unknown): JavaMap {
  return { status: thrown instanceof ErrorReply ? thrown.reply.status : 503 };
}

/** One for each letter to write. */
function failuresToKeep(items: JavaMap[], { plan, failedChildren }: Written, { isReplay }: Origin): FailedItem[] {
  const blames = new Map(plan.notes.map(({ position, blame }) => [position, blame]));
  return items.flatMap((item, position) => {
    const outcome = outcomeOf(item);
    if (outcome.error === undefined || 'delete' in item) return [];
    const [blame, error] = [blames.get(position), errorOf(outcome)];
    const children = failedChildren?.get(position)?.map((child) => ({ position, error: child.error, blame, child }));
    if (isReplay) return children ?? [];
    return isLasting(error, blame !== undefined) ? (children ?? { position, error, blame }) : [];
  });
}

/** Not so: overload and outages, which shippers retry; a duplicate; and what the caller may not write at all. */
function isLasting({ status, type }: FailedItem['error'], hasFailedHere: boolean): boolean {
  if (status === 500) return hasFailedHere || type === 'fail_processor_exception';
  return status === 400 || status === 413 || type === 'index_not_found_exception';
}
