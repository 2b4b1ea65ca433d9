import { IngestDocument } from '../../engine/document.js';
import type { Tally } from '../../engine/tally.js';
import { asJavaException, illegalArgument, type JavaException } from '../../java/exception.js';
import { writeJsonBytes } from '../../java/json-bytes/write.js';
import type { JsonDialect } from '../../java/json-reader.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import { parseDocumentLine } from '../../rest/trailing-text.js';
import type { BulkInput, ItemNote } from '../../threads/messages.js';
import { roomBehind } from '../../threads/spare-buffers.js';
import type { Action } from './action.js';
import { actionLineFor } from './action-line.js';
import type { Batch, BatchItems } from './batch.js';
import { BulkOutput } from './bulk-output.js';
import type { BulkItem, BulkReader } from './bulk-reader.js';
import { DocumentRun } from './document-run.js';
import { blameFor, droppedItem, failedItem } from './local-items.js';
import { offLimits, refusalOf } from './refusals.js';

/** Documents usually grow in a pipeline, and room that is never written to costs nothing. */
const EXPECTED_GROWTH = 4;
const MAX_SPARE_BYTES = 32 << 20;

/** Whether a pipeline of ours is due, judging by the action and its index alone. */
export function needsUs({ operation, index, pipeline }: Action, batch: Batch): boolean {
  const target = operation === 'delete' ? undefined : batch.targetOf(index);
  if (target === undefined) return false;
  const { defaultPipeline, finalRunsHere } = target;
  return (
    finalRunsHere ||
    runsHere(pipeline ?? defaultPipeline, batch) ||
    // `doc_as_upsert` takes no notice of the pipeline that was asked for.
    (operation === 'update' && runsHere(defaultPipeline, batch))
  );
}

function runsHere(id: string | undefined, { engine, hasCluster }: Batch): boolean {
  return id !== undefined && id !== NO_PIPELINE && (!hasCluster || engine.resources.pipeline(id) !== undefined);
}

/** Takes documents out of a bulk, and writes what becomes of them into the bulk to forward. */
export class BulkItems implements BatchItems {
  readonly output: BulkOutput;
  readonly notes: (ItemNote | undefined)[];
  /** The bodies of the updates whose upsert document is in its pipelines. */
  private readonly updates = new Map<number, JavaMap>();
  private readonly dialect: JsonDialect;
  private readonly isCounted: Uint8Array;

  constructor(
    private readonly reader: BulkReader,
    private readonly batch: Batch,
    private readonly input: BulkInput,
    private readonly tally: Tally,
  ) {
    const { items, body } = reader;
    const room = Math.min(body.length * EXPECTED_GROWTH, body.length + MAX_SPARE_BYTES);
    this.output = new BulkOutput(items.length, roomBehind(body) ?? Buffer.allocUnsafe(room), batch.budget);
    this.notes = new Array(items.length);
    this.isCounted = new Uint8Array(items.length);
    this.dialect = { maxDepth: input.maxDepth };
  }

  start(position: number): DocumentRun | undefined {
    const item = this.reader.items[position];
    const { action } = item;
    const refusal = refusalOf(position, action, this.input);
    if (refusal !== undefined) throw refusal;
    if (needsUs(action, this.batch)) {
      const body = parseDocumentLine(this.reader.sourceOf(item), this.dialect);
      if (action.operation !== 'update') return runOf(action, body, action.pipeline);
      const source = isDocAsUpsert(body) ? body.doc : body.upsert;
      if (isMap(source)) {
        this.updates.set(position, body);
        return runOf(action, source, isDocAsUpsert(body) ? undefined : action.pipeline);
      }
    }
    this.passOn(position, item);
    return undefined;
  }

  finish(position: number, runs: DocumentRun[]): void {
    const { output } = this;
    const { action } = this.reader.items[position];
    const start = output.begin();
    let forwarded = 0;
    for (const run of runs) {
      const { stage, document, leftToCluster, isChild } = run;
      if (stage === 'dropped') continue;
      if (isChild && action.operation === 'update') throw illegalArgument('the document of an update cannot fan out');
      const refusal = this.input.shippingOnly && offLimits(run.index, this.input.shippingOnly);
      if (refusal !== undefined) throw refusal;
      output.writeLine(actionLineFor(action, document.takeMetadata(), leftToCluster, this.input.flavor));
      output.writeLineBytes(this.sourceLine(position, action, run));
      forwarded++;
    }
    output.assign(position, start);
    this.notes[position] = noteOn(position, action, runs, forwarded);
    this.countOnce(position, output.length - start, false);
  }

  fail(position: number, failure: JavaException): void {
    const { action } = this.reader.items[position];
    this.output.assign(position, this.output.length);
    this.notes[position] = { position, forwarded: 0, item: failedItem(action, failure), blame: blameFor(failure) };
    this.countOnce(position, 0, true);
  }

  /** Unparsed, but for an action line that the cluster would refuse or that lacks the query's pipeline. */
  passOn(position: number, { action, start, sourceStart, end }: BulkItem): void {
    const { output } = this;
    const from = output.begin();
    if (!action.isFitToForward) output.writeLine(action.lineWith(action.pipeline));
    output.copy(this.reader.body, action.isFitToForward ? start : sourceStart, end);
    output.assign(position, from);
    if (!action.listsPipelines || action.operation === 'delete' || action.operation === 'update') return;
    const { defaultPipeline, finalPipeline } = this.batch.targetOf(action.index) ?? {};
    const due = [action.pipeline ?? defaultPipeline, finalPipeline];
    const executedPipelines = due.filter((id): id is string => id !== undefined && id !== NO_PIPELINE);
    this.notes[position] = { position, forwarded: 1, executedPipelines };
  }

  private sourceLine(position: number, { operation, index, id }: Action, run: DocumentRun): Uint8Array {
    try {
      return writeJsonBytes(operation === 'update' ? this.updateWith(position, run) : run.document.ctx);
    } catch (thrown) {
      throw illegalArgument(
        `Failed to generate the source document for ingest pipeline [${run.executed.at(-1)}] for document [${index}/${id ?? null}]`,
        { cause: asJavaException(thrown) },
      );
    }
  }

  private updateWith(position: number, { document: { ctx }, leftToCluster }: DocumentRun): JavaMap {
    const body = this.updates.get(position) ?? {};
    if (!isDocAsUpsert(body)) return { ...body, upsert: ctx };
    if (leftToCluster !== NO_PIPELINE) return { ...body, doc: ctx };
    // Spelled out, because with `doc_as_upsert` the cluster would run the default pipeline again, despite `_none`.
    return { ...body, doc: ctx, upsert: ctx, doc_as_upsert: undefined };
  }

  private countOnce(position: number, bytesOut: number, hasFailed: boolean): void {
    if (this.isCounted[position]) return;
    this.isCounted[position] = 1;
    const { action, sourceStart, end } = this.reader.items[position];
    this.tally.countDocument(this.firstPipelineOf(action), end - sourceStart, bytesOut, hasFailed);
  }

  private firstPipelineOf({ pipeline, index }: Action): string | undefined {
    const target = this.batch.targetOf(index);
    const first = pipeline ?? target?.defaultPipeline ?? NO_PIPELINE;
    return first === NO_PIPELINE ? target?.finalPipeline : first;
  }
}

function isDocAsUpsert(update: JavaMap): boolean {
  return String(update.doc_as_upsert) === 'true';
}

function runOf({ metadata, index }: Action, source: JavaMap, pipeline: string | undefined): DocumentRun {
  return new DocumentRun(IngestDocument.of(source, metadata), index, pipeline);
}

function noteOn(position: number, action: Action, runs: DocumentRun[], forwarded: number): ItemNote | undefined {
  if (forwarded === 0) return { position, forwarded, item: droppedItem(action) };
  const fannedOut = runs[0].isChild;
  const listsPipelines = action.listsPipelines && action.operation !== 'update';
  if (!fannedOut && !listsPipelines) return undefined;
  const executed = fannedOut ? [...new Set(runs.flatMap(({ executed }) => executed))] : runs[0].executed;
  return { position, forwarded, fannedOut, executedPipelines: listsPipelines ? executed : undefined };
}
