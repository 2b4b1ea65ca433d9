/** A document's way through the first pipeline, those of the indices it is sent on to, and the final one. */

import type { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import type { Pipeline } from '../../engine/pipeline.js';
import type { Observer } from '../../engine/processor.js';
import { illegalArgument, illegalState, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import type { Target } from '../../threads/messages.js';

/** One document, and how far along its pipelines it is. A bulk item has one, or one for each child of a fan-out. */
export class DocumentRun {
  stage: 'first' | 'final' | 'finished' | 'dropped' = 'first';
  /** The pipelines that have run, or that the cluster is left to run. */
  executed: string[] = [];
  /** The `pipeline` to forward the document with. */
  leftToCluster = NO_PIPELINE;
  /** Set while it waits for the cluster to run this pipeline and hand the document back. */
  awaitedPipeline: string | undefined = undefined;
  /** From a pipeline that ran on the cluster, or in a group. */
  failure: JavaException | undefined = undefined;
  isChild = false;
  private earlierIndices: readonly string[] = [];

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

  /** Decides what comes next from what the pipeline did. */
  afterPipeline(pipeline: string): JavaException | undefined {
    const { document, index, stage } = this;
    const { flow, ctx } = document;
    this.executed.push(pipeline);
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
  hasCluster: boolean;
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
    if (pipeline === undefined) return illegalArgument(`pipeline with id [${id}] does not exist`);
    run.document.observer = observer;
    const failure = engine.run(pipeline, run.document) ?? goOn(runs, place, id, engine);
    if (failure !== undefined) return failure;
  }
  return undefined;
}

/**
 * Takes many items, each with its list of documents, through the pipelines that they share, which is faster than
 * one by one. Call `runPipelines` for each afterwards: it reports the failure, and does what is left.
 */
export function runPipelinesTogether(items: DocumentRun[][], context: RunContext): void {
  const { engine } = context;
  for (let moving = items; moving.length > 0; ) {
    const groups = new Map<Pipeline, DocumentRun[][]>();
    for (const item of moving) {
      const id = item.length === 1 && item[0].failure === undefined ? nextPipeline(item[0], context) : undefined;
      const pipeline = id === undefined ? undefined : engine.usablePipeline(id);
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
  const target = run.isWaiting ? context.targetOf(run.index) : undefined;
  if (target === undefined) return undefined;
  const { engine, hasCluster, isSimulation } = context;
  const { finalPipeline, finalRunsHere } = target;

  if (run.stage === 'first') {
    const first = run.requested ?? target.defaultPipeline ?? NO_PIPELINE;
    if (first !== NO_PIPELINE) {
      if (!hasCluster || engine.resources.pipeline(first) !== undefined) return first;
      if (finalRunsHere || isSimulation) {
        run.awaitedPipeline = first;
        return undefined;
      }
      run.leftToCluster = first;
      run.executed.push(first);
    }
    run.stage = 'final';
  }
  if (finalPipeline !== undefined) {
    if (finalRunsHere) return finalPipeline;
    if (isSimulation) {
      run.awaitedPipeline = finalPipeline;
      return undefined;
    }
    run.executed.push(finalPipeline);
  }
  run.stage = 'finished';
  return undefined;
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
