/** The worker's part of a write: the bytes that came in, the bytes to forward out. */

import type { Engine } from '../../engine/engine.js';
import type { Tally } from '../../engine/tally.js';
import { writeJson } from '../../java/json-write.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import { bufferOf } from '../../rest/bodies.js';
import { parseBody } from '../../rest/request-text.js';
import type { BulkInput, BulkPlan, WriteContext, WriteHost } from '../../threads/messages.js';
import { type Progress, RESTING } from '../../threads/progress.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import type { Action } from './action.js';
import { Batch, type KnownTargets } from './batch.js';
import { BulkItems, needsUs } from './bulk-items.js';
import { BulkReader } from './bulk-reader.js';
import { refusalOfAction } from './refusals.js';

export interface WriteState {
  engine: Engine;
  targets: KnownTargets;
  tally: Tally;
  progress: Progress;
}

export async function prepareBulk(
  input: BulkInput,
  state: WriteState,
  host: WriteHost,
  budget: RequestBudget,
): Promise<BulkPlan> {
  state.progress.moveTo(RESTING);
  const reader = new BulkReader(bulkBodyOf(input), input, budget);
  const { items, body } = reader;
  const actions = [...new Set(items.map(({ action }) => action))];
  const batch = await openBatch(actions, input, state, host, budget);

  const untouched: BulkPlan = {
    body,
    actionCount: items.length,
    forwardedCount: items.length,
    notes: [],
    hasUpdates: actions.some(({ operation }) => operation === 'update'),
    ingestMillis: undefined,
  };
  const hasWork = actions.some((action) => needsUs(action, batch) || refusalOfAction(action, input));
  if (!hasWork && items[0].start === 0 && actions.every((action) => action.isFitToForward && !action.listsPipelines)) {
    return untouched;
  }

  for (const id of pipelinesDue(actions, batch)) state.engine.prepare(id);
  const batchItems = new BulkItems(reader, batch, input, state.tally);
  const startedAt = performance.now();
  // After a worker's death the documents run one by one, so that the next death tells which is to blame.
  if (hasWork) await batch.run(items.length, batchItems, input.fatalItems ? undefined : body.length);
  else for (const [position, item] of items.entries()) batchItems.passOn(position, item);
  const ingestMillis = hasWork ? performance.now() - startedAt : undefined;
  state.tally.total.millis += ingestMillis ?? 0;

  const notes = batchItems.notes.filter((note) => note !== undefined);
  const forwardedCount = notes.reduce((count, { forwarded }) => count + forwarded - 1, items.length);
  return { ...untouched, body: batchItems.output.finish(), forwardedCount, notes, ingestMillis };
}

async function openBatch(
  actions: Action[],
  context: WriteContext,
  state: WriteState,
  host: WriteHost,
  budget: RequestBudget,
): Promise<Batch> {
  const writes = actions.filter(({ operation }) => operation !== 'delete');
  const batch = new Batch(state.engine, context, state, host, budget);
  await batch.lookUp(writes.map(({ index }) => index));
  const isUnheardOf = (id: string) => state.engine.resources.pipeline(id) === undefined;
  if (!context.sharesRegistry || !pipelinesDue(writes, batch).some(isUnheardOf)) return batch;
  // A shipper behind a load balancer stores a pipeline on one instance and at once uses it on another.
  return openBatch(actions, { ...(await host.catchUp()), sharesRegistry: false }, state, host, budget);
}

/** Judging by the actions and their indices alone. */
function pipelinesDue(actions: Action[], batch: Batch): string[] {
  const due = new Set<string | undefined>();
  for (const { pipeline, index } of actions) {
    const target = batch.targetOf(index);
    due.add(pipeline ?? target?.defaultPipeline).add(target?.finalPipeline);
  }
  return [...due].filter((id): id is string => id !== undefined && id !== NO_PIPELINE);
}

/** A single document is handled as a bulk of one, so that there is one way through. */
export function bulkBodyOf({ body, single, maxDepth }: BulkInput): Buffer {
  if (single === undefined) return bufferOf(body);
  return Buffer.from(`${single.action}\n${writeJson(parseBody({ bytes: body, isYaml: single.isYaml, maxDepth }))}\n`);
}
