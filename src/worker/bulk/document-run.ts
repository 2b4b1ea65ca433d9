/** A document's way through the first pipeline, those of the indices it is sent on to, and the final one. */

import type { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import type { Pipeline } from '../../engine/pipeline.js';
import type { Observer } from '../../engine/processor.js';
import { asJavaException, illegalArgument, illegalState, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import type { Target } from '../../threads/messages.js';
import { type Answer, ClusterCalls, type Question } from './cluster-calls.js';
import { applyResult, type ClusterResult, describeForCluster, missingPipeline } from './cluster-simulation.js';
import type { Place, Places } from './places.js';

const NONE: readonly never[] = [];

/** One document, and how far along its pipelines it is. A bulk item has one, or one for each child of a fan-out. */
export class DocumentRun {
  /** `left` is for a document that goes to the cluster as it was sent, whatever has been done to it here. */
  stage: 'first' | 'final' | 'finished' | 'dropped' | 'left' = 'first';
  /** The pipelines that have run, or that the cluster is left to run. */
  executed: string[] = [];
  /** Whether the cluster, given the document as it was sent, would have done the same so far. */
  isAlike = true;
  hasRunHere = false;
  /** The `pipeline` to forward the document with. Without one, the cluster looks up the default itself. */
  leftToCluster: string | undefined = NO_PIPELINE;
  /** The final pipeline, if the cluster is left to run it. */
  finalLeft: string | undefined = undefined;
  /** Whether the cluster must be told that the final pipeline has run. */
  isMarked = false;
  question: Question | undefined = undefined;
  /** To the calls that the pipeline which is due has made to the cluster. */
  answers: readonly Answer[] = NONE;
  /** Set if the result of a final pipeline is needed here although the cluster will run it. */
  wantsFinalResult = false;
  /** The document that the cluster should then run it on. */
  beforeFinal: IngestDocument | undefined = undefined;
  /** From a pipeline that ran on the cluster, or in a group. */
  failure: JavaException | undefined = undefined;
  isChild = false;
  private earlierIndices: readonly string[] = NONE;

  constructor(
    public document: IngestDocument,
    public index: string,
    /** Takes the place of the index's default pipeline. */
    public requested: string | undefined,
  ) {}

  get isWaiting(): boolean {
    return this.stage === 'first' || this.stage === 'final';
  }

  /** For another document, at the same point in its pipelines. */
  branch(document: IngestDocument): DocumentRun {
    return Object.assign(new DocumentRun(document, this.index, this.requested), this, {
      document,
      executed: [...this.executed],
    });
  }

  ask(pipeline: string): undefined {
    this.question ??= { pipeline, document: describeForCluster(this.document), isCall: false };
  }

  takeAnswer({ pipeline, isCall }: Question, result: ClusterResult): void {
    if (isCall) {
      this.answers = [...this.answers, { pipeline, result }];
      return;
    }
    try {
      this.failure = applyResult(result, this.document) ?? this.afterPipeline(pipeline);
    } catch (thrown) {
      this.failure = asJavaException(thrown);
    }
  }

  /** Decides what comes next from what the pipeline did. */
  afterPipeline(pipeline: string): JavaException | undefined {
    const { document, index, stage } = this;
    const { flow, ctx } = document;
    this.executed.push(pipeline);
    this.answers = NONE;
    this.stage = flow === 'dropped' ? 'dropped' : stage === 'first' ? 'final' : 'finished';
    document.flow = 'continue';
    if (flow === 'dropped' || ctx._index === index) return undefined;

    const next = ctx._index;
    if (typeof next !== 'string') return illegalArgument(`pipeline [${pipeline}] left the document without an index`);
    if (stage === 'final') {
      return illegalState(
        `final pipeline [${pipeline}] can't change the target index (from [${index}] to [${next}]) for document [${ctx._id}]`,
      );
    }
    this.earlierIndices = [...this.earlierIndices, index];
    if (this.earlierIndices.includes(next)) {
      const cycle = [...this.earlierIndices, next].join(', ');
      return illegalState(
        `index cycle detected while processing pipeline [${pipeline}] for document [${ctx._id}]: [${cycle}]`,
      );
    }
    this.index = next;
    this.requested = undefined;
    if (flow === 'rerouted') this.stage = 'first';
    return undefined;
  }
}

export interface RunContext {
  engine: Engine;
  /** `undefined` until it has been looked up. */
  targetOf(index: string): Target | undefined;
  places: Places;
  /** A simulated document is never forwarded, so nothing can be left for the cluster to do on storing it. */
  isSimulation: boolean;
}

/**
 * Takes each document as far as it can go without waiting, and returns the first failure.
 * A document that fans out gives its place in the list to its children.
 */
export function runPipelines(
  runs: DocumentRun[],
  context: RunContext,
  observer: Observer | undefined,
): JavaException | undefined {
  const { engine } = context;
  for (let place = 0; place < runs.length; ) {
    const run = runs[place];
    if (run.failure !== undefined) return run.failure;
    const id = nextPipeline(run, context);
    if (id === undefined) {
      place++;
      continue;
    }
    const pipeline = engine.pipeline(id);
    if (pipeline === undefined) return missingPipeline(id);
    const outcome = runOne(run, pipeline, context, observer);
    if (run.question !== undefined) continue;
    const failure = outcome ?? goOn(runs, place, id, engine);
    if (failure !== undefined) return failure;
  }
  return undefined;
}

function runOne(run: DocumentRun, pipeline: Pipeline, { engine, places }: RunContext, observer: Observer | undefined) {
  const { document } = run;
  document.observer = observer;
  if (!places.of(pipeline.id).routesCalls) return engine.run(pipeline, document);
  const before = document.copy();
  const calls = new ClusterCalls(places, run.answers);
  document.callRouter = calls;
  const failure = engine.run(pipeline, document);
  for (const each of [document, ...(document.children ?? [])]) each.callRouter = undefined;
  run.question = calls.question;
  if (run.question === undefined) return failure;
  // It will start again, and be counted then.
  run.document = before;
  pipeline.counters.count--;
  return undefined;
}

/**
 * Takes many items, each with its list of documents, through the pipelines that they share, which is faster than
 * one by one. Call `runPipelines` for each afterwards: it reports the failure, and does what is left.
 */
export function runPipelinesTogether(items: DocumentRun[][], context: RunContext): void {
  const { engine, places } = context;
  for (let moving = items; moving.length > 0; ) {
    const groups = new Map<Pipeline, DocumentRun[][]>();
    for (const item of moving) {
      const id = item.length === 1 && item[0].failure === undefined ? nextPipeline(item[0], context) : undefined;
      const pipeline = id === undefined || places.of(id).routesCalls ? undefined : engine.usablePipeline(id);
      if (pipeline !== undefined) addTo(groups, pipeline, item);
    }
    moving = [];
    for (const [pipeline, group] of groups) {
      const failures = engine.runAll(
        pipeline,
        group.map((item) => item[0].document),
      );
      group.forEach((item, place) => {
        const run = item[0];
        run.failure = failures[place] ?? goOn(item, 0, pipeline.id, engine);
        // A fan-out has replaced the run that holds the failure.
        if (run.failure !== undefined) item[0] = run;
        else if (run.isWaiting) moving.push(item);
      });
    }
  }
}

function goOn(runs: DocumentRun[], place: number, pipeline: string, engine: Engine): JavaException | undefined {
  const run = runs[place];
  return run.document.children ? fanOut(runs, place, pipeline, engine) : run.afterPipeline(pipeline);
}

/** The pipeline to run here and now. Without one, the run has ended or must wait. */
function nextPipeline(run: DocumentRun, context: RunContext): string | undefined {
  const target = run.isWaiting && run.question === undefined ? context.targetOf(run.index) : undefined;
  if (target === undefined) return undefined;
  const { places, isSimulation } = context;
  const runsFinal = runsFinalHere(target, places);

  if (run.stage === 'first') {
    const first = run.requested ?? target.defaultPipeline ?? (target.isUnseen ? undefined : NO_PIPELINE);
    if (first !== undefined && first !== NO_PIPELINE) {
      const place = places.of(first);
      if (place.runs === 'here') return enter(run, first, place, places);
      const needsResult = runsFinal || isSimulation || place.mayReachOurs;
      if (needsResult && place.runs === 'missing') return first;
      if (needsResult || place.runs === 'unproven') return run.ask(first);
      run.executed.push(first);
    }
    run.leftToCluster = first;
    run.stage = first !== NO_PIPELINE && run.isAlike && !isSimulation ? 'left' : 'final';
    if (run.stage === 'left') return undefined;
  }

  const { finalPipeline } = target;
  if (finalPipeline !== undefined) {
    run.isMarked = runsFinal && target.finalRunsHere === 'marked';
    if (runsFinal) return enter(run, finalPipeline, places.of(finalPipeline), places);
    if (isSimulation) return places.of(finalPipeline).runs === 'here' ? finalPipeline : run.ask(finalPipeline);
    run.finalLeft = finalPipeline;
    if (run.wantsFinalResult && run.leftToCluster === NO_PIPELINE) {
      run.beforeFinal = run.document.copy();
      return run.ask(finalPipeline);
    }
    run.executed.push(finalPipeline);
  }
  run.stage = 'finished';
  return undefined;
}

/** One that cannot run here after all is left to the cluster, unless all that the cluster has is an empty stand-in. */
export function runsFinalHere({ finalPipeline, finalRunsHere }: Target, places: Places): boolean {
  if (finalPipeline === undefined || finalRunsHere === undefined) return false;
  return finalRunsHere === 'unmarked' || places.of(finalPipeline).runs === 'here';
}

function enter(run: DocumentRun, id: string, place: Place, places: Places): string {
  run.isAlike &&= place.isAlike;
  run.hasRunHere = true;
  places.offerSample(id, place, run.document);
  return id;
}

function fanOut(runs: DocumentRun[], place: number, pipeline: string, { limits }: Engine): JavaException | undefined {
  const parent = runs[place];
  parent.isChild = true;
  const children = (parent.document.children ?? []).map((child) => parent.branch(child));
  const later = runs.splice(place).slice(1);
  for (const run of [...children, ...later]) runs.push(run);
  if (runs.length > limits.maxChildren) {
    return illegalArgument(`one document may not become more than [${limits.maxChildren}]`);
  }
  return children.map((child) => child.afterPipeline(pipeline)).find((failure) => failure !== undefined);
}
