/** The worker's part of a write: the bytes that came in, the bytes to forward out. */

import type { Engine } from '../../engine/engine.js';
import type { Tally } from '../../engine/tally.js';
import { writeJson } from '../../java/json-write.js';
import { bufferOf } from '../../rest/bodies.js';
import { parseBody } from '../../rest/request-text.js';
import type { BulkInput, BulkPlan, WriteHost } from '../../threads/messages.js';
import { type Progress, WHOLE_JOB } from '../../threads/progress.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import type { TemplateHost } from '../../threads/template-picks.js';
import type { Placements } from '../placements.js';
import { Batch, type KnownTargets } from './batch.js';
import { BulkItems, needsUs, pipelinesOf } from './bulk-items.js';
import { type BulkItem, BulkReader } from './bulk-reader.js';
import { quickGzip } from './quick-gzip.js';
import { refusalOfAction } from './refusals.js';
import { runningOrder } from './running-order.js';

export interface WriteState {
  engine: Engine;
  targets: KnownTargets;
  placements: Placements;
  tally: Tally;
  progress: Progress;
}

/** Comments count as space. */
const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|\s+|\/\/.*|\/\*[\s\S]*?\*\//g;

export async function prepareBulk(
  input: BulkInput,
  state: WriteState,
  host: WriteHost & TemplateHost,
  budget: RequestBudget,
): Promise<BulkPlan> {
  state.progress.moveTo(WHOLE_JOB, budget.limits.bytes);
  const reader = new BulkReader(bulkBodyOf(input), input, budget);
  const { items, body } = reader;
  const actions = [...new Set(items.map(({ action }) => action))];
  const batch = new Batch(state.engine, input, state, host, budget);
  await batch.lookUp(actions.filter(({ operation }) => operation !== 'delete').map(({ index }) => index));
  const due = [...new Set(actions.flatMap((action) => pipelinesOf(action, batch)))];
  await batch.follow(due);
  batch.places.sampleIfDue(items.length);

  const untouched: BulkPlan = {
    body,
    actionCount: items.length,
    forwardedCount: items.length,
    notes: [],
    hasUpdates: actions.some(({ operation }) => operation === 'update'),
    warning: reader.warning,
    hasMarks: false,
    samples: [],
    ingestMillis: undefined,
  };
  const hasWork = actions.some((action) => needsUs(action, batch) || refusalOfAction(action, input));
  if (
    !hasWork &&
    items[0].start === 0 &&
    !reader.warning &&
    actions.every((action) => action.isFitToForward && !action.listsPipelines)
  ) {
    if (due.length > 0) countUntouched(items, batch, state.placements);
    return withCompressedBody(untouched, input);
  }

  for (const id of due) if (batch.places.of(id).runs === 'here') state.engine.prepare(id);
  const batchItems = new BulkItems(reader, batch, input, state);
  const startedAt = performance.now();
  // After a worker's death the documents run one by one, so that the next death tells which is to blame.
  if (hasWork)
    await batch.run(items.length, batchItems, input.fatalItems ? undefined : body.length, runningOrder(items, actions));
  else for (const position of items.keys()) batchItems.passOn(position);
  const ingestMillis = hasWork ? performance.now() - startedAt : undefined;
  state.tally.total.millis += ingestMillis ?? 0;

  for (const [position, failure] of await batchItems.pickedTemplates.apply(host)) batchItems.fail(position, failure);

  const notes = batchItems.notes.filter((note) => note !== undefined);
  const forwardedCount = notes.reduce((count, { forwarded }) => count + forwarded - 1, items.length);
  const { hasMarks, output } = batchItems;
  const samples = batch.places.takeSamples();
  const plan = { ...untouched, body: output.finish(), forwardedCount, notes, hasMarks, samples, ingestMillis };
  return withCompressedBody(plan, input);
}

function withCompressedBody(plan: BulkPlan, { goesCompressed }: BulkInput): BulkPlan {
  return goesCompressed ? { ...plan, compressed: quickGzip(plan.body) } : plan;
}

function countUntouched(items: BulkItem[], batch: Batch, placements: Placements): void {
  for (const { action } of items) {
    const due = pipelinesOf(action, batch);
    if (due.length > 0) placements.shares.cluster++;
    for (const id of due) placements.countLeft(id);
  }
}

/** A single document is handled as a bulk of one, so that there is one way through. */
export function bulkBodyOf({ body, single, maxDepth }: BulkInput): Buffer {
  if (single === undefined) return bufferOf(body);
  const document = parseBody({ bytes: body, isYaml: single.isYaml, maxDepth });
  const text = bufferOf(body).toString();
  const isPlainJson = !single.isYaml && !text.includes('"""');
  return Buffer.from(`${single.action}\n${isPlainJson ? onOneLine(text) : writeJson(document)}\n`);
}

/** Without a pipeline, a document is stored with its numbers as they were written. */
function onOneLine(json: string): string {
  return json.replace(STRING_OR_SPACE, '$1');
}
