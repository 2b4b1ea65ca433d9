import { IngestDocument } from '../../engine/document.js';
import { isPastLimit } from '../../engine/limits.js';
import type { Tally } from '../../engine/tally.js';
import { asJavaException, illegalArgument, type JavaException } from '../../java/exception.js';
import { writeJsonBytes } from '../../java/json-bytes/write.js';
import type { JsonDialect } from '../../java/json-reader.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { FINAL_MARK, NO_PIPELINE } from '../../rest/action-line.js';
import { parseDocumentLine } from '../../rest/trailing-text.js';
import { ordinaryBuffer, roomBehind } from '../../threads/bulk-memory.js';
import type { BulkInput, ItemNote } from '../../threads/messages.js';
import type { Placements } from '../placements.js';
import type { Action } from './action.js';
import { actionLineFor } from './action-line.js';
import { type Batch, type BatchItems, concreteName } from './batch.js';
import { BulkOutput } from './bulk-output.js';
import type { BulkItem, BulkReader } from './bulk-reader.js';
import { DocumentRun, runsFinalHere } from './document-run.js';
import { blameFor, droppedItem, failedItem } from './local-items.js';
import { PickedTemplates } from './picked-templates.js';
import type { Places } from './places.js';
import { offLimits, refusalOf } from './refusals.js';

/** Documents usually grow in a pipeline, and room that is never written to costs nothing. */
const EXPECTED_GROWTH = 4;
const MAX_SPARE_BYTES = 32 << 20;

/** Whether a pipeline may run here, judging by the action and its index alone. */
export function needsUs(action: Action, batch: Batch): boolean {
  const { operation, index, pipeline, isUsual } = action;
  const target = operation === 'delete' ? undefined : batch.targetOf(index);
  if (target === undefined) return false;
  const { places } = batch;
  return (
    runsFinalHere(target, places) ||
    startsHere(pipeline ?? target.defaultPipeline, isUsual, places) ||
    // `doc_as_upsert` takes no notice of the pipeline that was asked for.
    (operation === 'update' && startsHere(target.defaultPipeline, isUsual, places))
  );
}

/** An unusual action is left to the cluster wherever that gives the same result. */
function startsHere(id: string | undefined, isUsual: boolean, places: Places): boolean {
  if (id === undefined || id === NO_PIPELINE) return false;
  const { runs, isAlike, mayReachOurs } = places.of(id);
  return mayReachOurs || ((runs === 'here' || runs === 'unproven') && (isUsual || !isAlike));
}

/** Takes documents out of a bulk, and writes what becomes of them into the bulk to forward. */
export class BulkItems implements BatchItems {
  readonly output: BulkOutput;
  readonly notes: (ItemNote | undefined)[];
  hasMarks = false;
  readonly pickedTemplates = new PickedTemplates();
  /** The bodies of the updates whose upsert document is in its pipelines. */
  private readonly updates = new Map<number, JavaMap>();
  private readonly dialect: JsonDialect;
  private readonly isCounted: Uint8Array;

  constructor(
    private readonly reader: BulkReader,
    private readonly batch: Batch,
    private readonly input: BulkInput,
    private readonly counts: { tally: Tally; placements: Placements },
  ) {
    const { items, body } = reader;
    const room = Math.min(body.length * EXPECTED_GROWTH, body.length + MAX_SPARE_BYTES);
    this.output = new BulkOutput(items.length, roomBehind(input.body) ?? ordinaryBuffer(room), batch.budget);
    this.notes = new Array(items.length);
    this.isCounted = new Uint8Array(items.length);
    this.dialect = { maxDepth: input.maxDepth };
  }

  start(position: number): DocumentRun | undefined {
    const item = this.reader.items[position];
    const { action } = item;
    const refusal = refusalOf(position, action, this.input);
    if (refusal !== undefined) throw refusal;
    try {
      const run = needsUs(action, this.batch) ? this.runOf(position, item) : undefined;
      if (run === undefined) this.passOn(position);
      return run;
    } catch (thrown) {
      // A document that we cannot read may be one that the cluster can.
      const failure = asJavaException(thrown);
      if (failure.status !== undefined || !this.isAlikeOnCluster(action)) throw thrown;
      this.passOn(position, failure);
      return undefined;
    }
  }

  finish(position: number, runs: DocumentRun[]): void {
    if (runs[0]?.stage === 'left') {
      this.passOn(position);
      return;
    }
    const { output } = this;
    const { action } = this.reader.items[position];
    if (this.input.flavor === 'opensearch') this.pickedTemplates.noteRuns(position, action, runs);
    const start = output.begin();
    let forwarded = 0;
    for (const run of runs) {
      if (run.stage === 'dropped') continue;
      output.writeLine(this.actionLine(action, run));
      output.writeLineBytes(this.sourceLine(position, action, run));
      forwarded++;
    }
    output.assign(position, start);
    this.notes[position] = noteOn(position, action, runs, forwarded);
    if (!this.isFirstCount(position)) return;
    this.countRun(position, output.length - start, false);
    const [run] = runs;
    this.countShare(run?.hasRunHere ?? true, run?.leftToCluster, run?.finalLeft);
  }

  /** The cluster's own reply and its failure store decide, wherever it would get as far as we did. */
  fail(position: number, failure: JavaException, runs?: DocumentRun[]): void {
    const { action } = this.reader.items[position];
    this.pickedTemplates.forget(position);
    if (runs?.length === 1 && runs[0].isAlike && !isPastLimit(failure) && this.isAlikeOnCluster(action)) {
      this.passOn(position, failure);
      return;
    }
    this.output.assign(position, this.output.length);
    const item = failedItem(action, failure, runs?.length === 1 ? runs[0].index : undefined);
    this.notes[position] = { position, forwarded: 0, item, blame: blameFor(failure) };
    if (!this.isFirstCount(position)) return;
    this.countRun(position, 0, true);
    this.countShare(true);
  }

  /** Unparsed, but for an action line that the cluster would refuse or that lacks the query's pipeline. */
  passOn(position: number, failure?: JavaException): void {
    const { output } = this;
    const { action, start, sourceStart, end } = this.reader.items[position];
    const from = output.begin();
    if (!action.isFitToForward) output.writeLine(action.lineWith(action.pipeline));
    output.copy(this.reader.body, action.isFitToForward ? start : sourceStart, end);
    output.assign(position, from);
    if (action.pickedTemplates !== undefined && failure === undefined) {
      this.pickedTemplates.noteLine(position, action, () => this.reader.sourceOf(this.reader.items[position]));
    }

    const due = pipelinesOf(action, this.batch);
    const executedPipelines = action.listsPipelines && action.operation !== 'update' ? due : undefined;
    const isNoted = action.operation !== 'delete' && (executedPipelines ?? failure) !== undefined;
    const blame = failure && blameFor(failure);
    this.notes[position] = isNoted ? { position, forwarded: 1, executedPipelines, blame } : undefined;
    if (due.length > 0 && this.isFirstCount(position)) this.countShare(false, ...due);
  }

  private runOf(position: number, item: BulkItem): DocumentRun | undefined {
    const { action } = item;
    const body = parseDocumentLine(this.reader.sourceOf(item), this.dialect);
    if (action.operation !== 'update') return runOf(action, body, action.pipeline);
    const source = isDocAsUpsert(body) ? body.doc : body.upsert;
    if (!isMap(source)) return undefined;
    this.updates.set(position, body);
    const run = runOf(action, source, isDocAsUpsert(body) ? undefined : action.pipeline);
    // The cluster will run its final pipeline on `upsert` alone, but a stored document must get the result too.
    run.wantsFinalResult = isDocAsUpsert(body) && this.input.isFollowing;
    return run;
  }

  /** Whether the cluster would run the first pipeline as we do, and could not skip a final one of ours. */
  private isAlikeOnCluster({ index, pipeline }: Action): boolean {
    const target = this.batch.targetOf(index);
    const first = pipeline ?? target?.defaultPipeline ?? NO_PIPELINE;
    if (target?.finalRunsHere === 'unmarked' || first === NO_PIPELINE) return false;
    return this.batch.places.of(first).isAlike;
  }

  private actionLine(action: Action, run: DocumentRun): string {
    const { flavor } = this.input;
    const isUpdate = action.operation === 'update';
    if (run.isChild && isUpdate) throw illegalArgument('the document of an update cannot fan out');
    const refusal = offLimits(run.index, this.input);
    if (refusal !== undefined) throw refusal;
    const metadata = run.document.takeMetadata();
    // An update keeps its address, whatever a pipeline does to that of its upsert.
    if (isUpdate) return action.lineWith(run.leftToCluster);
    // OpenSearch finds no final pipeline for a name with date math, so nothing would remove the mark.
    if (run.isMarked && run.index[0] === '<') metadata._index = concreteName(run.index);
    return actionLineFor(action, metadata, run.leftToCluster, flavor);
  }

  private sourceLine(position: number, { operation, index, id }: Action, run: DocumentRun): Uint8Array {
    try {
      return writeJsonBytes(
        operation === 'update' ? this.updateWith(position, run) : this.marked(run.document.ctx, run),
      );
    } catch (thrown) {
      throw illegalArgument(
        `Failed to generate the source document for ingest pipeline [${run.executed.at(-1)}] for document [${index}/${id ?? null}]`,
        { cause: asJavaException(thrown) },
      );
    }
  }

  private marked(source: JavaMap, { isMarked }: DocumentRun): JavaMap {
    if (!isMarked) return source;
    this.hasMarks = true;
    source[FINAL_MARK] = 'Headrace has run the final pipeline';
    return source;
  }

  private updateWith(position: number, run: DocumentRun): JavaMap {
    const { ctx } = run.document;
    const body = this.updates.get(position) ?? {};
    const beforeFinal = run.beforeFinal?.copy();
    beforeFinal?.takeMetadata();
    const upsert = beforeFinal?.ctx ?? this.marked({ ...ctx }, run);
    if (!isDocAsUpsert(body)) return { ...body, upsert };
    if (run.leftToCluster !== NO_PIPELINE) return { ...body, doc: ctx };
    // Spelled out, because with `doc_as_upsert` the cluster would run the default pipeline again, despite `_none`.
    return { ...body, doc: ctx, upsert, doc_as_upsert: undefined };
  }

  private isFirstCount(position: number): boolean {
    return this.isCounted[position]++ === 0;
  }

  private countRun(position: number, bytesOut: number, hasFailed: boolean): void {
    const { action, sourceStart, end } = this.reader.items[position];
    this.counts.tally.countDocument(this.firstPipelineOf(action), end - sourceStart, bytesOut, hasFailed);
  }

  private countShare(isHere: boolean, firstLeft?: string, finalLeft?: string): void {
    const { placements } = this.counts;
    placements.shares[isHere ? 'here' : 'cluster']++;
    if (firstLeft !== undefined && firstLeft !== NO_PIPELINE) placements.countLeft(firstLeft);
    if (finalLeft !== undefined) placements.countLeft(finalLeft);
  }

  private firstPipelineOf({ pipeline, index }: Action): string | undefined {
    const target = this.batch.targetOf(index);
    const first = pipeline ?? target?.defaultPipeline ?? NO_PIPELINE;
    return first === NO_PIPELINE ? target?.finalPipeline : first;
  }
}

/** Judging by the action and its index alone. */
export function pipelinesOf({ operation, pipeline, index }: Action, batch: Batch): string[] {
  const target = batch.targetOf(index);
  const due = operation === 'delete' ? [] : [pipeline ?? target?.defaultPipeline, target?.finalPipeline];
  return due.filter((id): id is string => id !== undefined && id !== NO_PIPELINE);
}

function isDocAsUpsert(update: JavaMap): boolean {
  return String(update.doc_as_upsert) === 'true';
}

function runOf({ metadata, index }: Action, source: JavaMap, pipeline: string | undefined): DocumentRun {
  return new DocumentRun(IngestDocument.of(source, metadata), index, pipeline);
}

function noteOn(position: number, action: Action, runs: DocumentRun[], forwarded: number): ItemNote | undefined {
  if (forwarded === 0) return { position, forwarded, item: droppedItem(action, runs[0]?.index ?? action.index) };
  const fannedOut = runs[0].isChild;
  const listsPipelines = action.listsPipelines && action.operation !== 'update';
  if (!fannedOut && !listsPipelines) return undefined;
  const executed = fannedOut ? [...new Set(runs.flatMap(({ executed }) => executed))] : runs[0].executed;
  return { position, forwarded, fannedOut, executedPipelines: listsPipelines ? executed : undefined };
}
