/** Makes the caller's reply out of the backend's and what the worker noted. */

import { writeJson } from '../../java/json-write.js';
import type { JavaMap, Value } from '../../java/values.js';
import { FINAL_MARK } from '../../rest/action-line.js';
import { badReply, bodyOf, type Connection } from '../../rest/connection.js';
import { listAt, mapAt, textAt } from '../../rest/json-access.js';
import { formatReply, type ReplyFormat } from '../../rest/reply-format.js';
import type { BulkPlan, FailedItem, ItemNote } from '../../threads/messages.js';
import type { Written } from './writer.js';

export interface BulkResult {
  took: number;
  ingest_took: number | undefined;
  /** Next to `items`, where Fluent Bit looks for it. */
  errors: boolean;
  items: JavaMap[];
}

/** Without these, nobody could tell whether each action was answered, and how. */
const ALWAYS_ASKED = ['errors', 'items.*.status', 'items.*.error'];
const ITEMS_START = ',"items":[';
const ITEM_STATUS = '"status":';
const OUTSIDE_GOOD_ITEMS = /^(?:took|ingest_took|errors|items\.[^.]+\.error(?:\..*)?)$/;
const WHOLE_STATUS = /^(?:items|items\.\*|items\.\*\.(?:status|\*))$/;

/** The `filter_path` for the backend. */
export function backendFilter({ filters }: ReplyFormat, { isCluster }: Connection): string | undefined {
  // The embedded store does not filter.
  if (!isCluster || filters.length === 0 || filters.some((path) => path.startsWith('-'))) return undefined;
  return [...new Set([...filters, ...ALWAYS_ASKED])].join();
}

export function bulkReplyBody(written: Written, format: ReplyFormat): Buffer | string {
  return unparsedReply(written, format) ?? formatReply(mergeReply(written), format);
}

/** The usual case: all went well and nothing must be merged, so the items are counted but never parsed. */
function unparsedReply({ plan, reply, isFiltered, result }: Written, format: ReplyFormat): Buffer | string | undefined {
  const { filters, pretty } = format;
  const showsNoItems = filters.length > 0 && filters.every((path) => OUTSIDE_GOOD_ITEMS.test(path));
  const showsItemsAsSent = filters.length === 0 || (isFiltered && filters.some((path) => WHOLE_STATUS.test(path)));
  if (reply === undefined || result !== undefined) return undefined;
  if (plan.notes.length > 0 || plan.hasUpdates || pretty || !(showsNoItems || showsItemsAsSent)) return undefined;

  const text = reply.body.toString('latin1');
  const itemsAt = text.indexOf(ITEMS_START);
  const head = itemsAt < 0 ? undefined : parseHead(text.slice(0, itemsAt));
  if (head?.errors !== false || !text.endsWith('}}]}') || countStatuses(text) !== plan.forwardedCount) return undefined;

  const shownHead = formatReply({ ...timesOf(plan, head), errors: false }, format);
  if (showsNoItems) return shownHead;
  const items = reply.body.subarray(shownHead === '{}' ? itemsAt + 1 : itemsAt);
  return Buffer.concat([Buffer.from(shownHead.slice(0, -1)), items]);
}

function parseHead(text: string): JavaMap | undefined {
  try {
    return JSON.parse(`${text}}`);
  } catch {
    return undefined;
  }
}

/** One per item: within a string the quotes would be escaped, and only an error holds a status of its own. */
function countStatuses(text: string): number {
  let count = 0;
  for (let at = text.indexOf(ITEM_STATUS); at >= 0; at = text.indexOf(ITEM_STATUS, at + ITEM_STATUS.length)) count++;
  return count;
}

function timesOf({ ingestMillis }: BulkPlan, { took, ingest_took: theirs }: JavaMap) {
  const hadPipeline = ingestMillis !== undefined || theirs !== undefined;
  const ingestTook = Math.round(ingestMillis ?? 0) + Number(theirs ?? 0);
  return { took: Number(took ?? 0), ingest_took: hadPipeline ? ingestTook : undefined };
}

/** Throws unless every forwarded action has its item. */
export function mergeReply({ plan, reply, result }: Written): BulkResult {
  if (result !== undefined) return result;
  const body = reply === undefined ? {} : bodyOf(reply);
  const answered = listAt(body, 'items').map((item) => mapAt(item));
  const answers = answered.filter((item) => typeof outcomeOf(item).status === 'number').length;
  if (answers !== plan.forwardedCount || answered.length !== answers) {
    throw badReply(`the backend answered ${answers} of ${plan.forwardedCount} actions, so none is acknowledged`);
  }
  if (plan.hasMarks) answered.forEach(retryIfStillMarked);
  const items: JavaMap[] = [];
  let next = 0;
  const takeUpTo = (position: number) => {
    while (items.length < position) items.push(answered[next++]);
  };
  for (const note of plan.notes) {
    takeUpTo(note.position);
    items.push(note.item ?? itemFor(note, answered.slice(next, next + note.forwarded)));
    next += note.forwarded;
  }
  takeUpTo(plan.actionCount);
  return { ...timesOf(plan, body), errors: items.some((item) => outcomeOf(item).error !== undefined), items };
}

/** The index or its final pipeline was changed under the write. Shippers would drop a 400, but send a 503 again. */
function retryIfStillMarked(item: JavaMap): void {
  const outcome = outcomeOf(item);
  if (outcome.status !== 400 || !writeJson(outcome.error).includes(`[${FINAL_MARK}]`)) return;
  outcome.status = 503;
  outcome.error = { type: 'status_exception', reason: 'the final pipeline has just changed: send the document again' };
}

/** What an item holds under its one key, the name of the operation. */
export function outcomeOf(item: JavaMap): JavaMap {
  return mapAt(Object.values(item)[0] as Value | undefined);
}

export function errorOf({ status, error }: JavaMap): FailedItem['error'] {
  return { status: Number(status), type: textAt(error, 'type'), reason: textAt(error, 'reason') };
}

/** Of a document's children, the worst off speaks for all. */
function itemFor({ fannedOut, forwarded, executedPipelines }: ItemNote, answered: JavaMap[]): JavaMap {
  const item = answered.reduce((worst, other) => (gravityOf(other) > gravityOf(worst) ? other : worst));
  const outcome = outcomeOf(item);
  if (fannedOut) outcome.children = forwarded;
  if (outcome.error === undefined) outcome.executed_pipelines = executedPipelines;
  return item;
}

/** A failure that shippers retry must not hide behind one that they drop, nor that behind a mere duplicate. */
function gravityOf(item: JavaMap): number {
  const status = Number(outcomeOf(item).status);
  if (status === 429 || status >= 500) return 3;
  if (status === 409) return 1;
  return status >= 300 ? 2 : 0;
}
