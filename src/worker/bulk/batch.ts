import type { Engine } from '../../engine/engine.js';
import type { Observer } from '../../engine/processor.js';
import type { Tally } from '../../engine/tally.js';
import { forEachWithinLimit, forGroupsWithinLimit } from '../../engine/time-limit.js';
import { asJavaException, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { resolveDateMathName } from '../../java/time/date-math.js';
import type { Target, WriteContext, WriteHost } from '../../threads/messages.js';
import { type Progress, RESTING } from '../../threads/progress.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import { emptyNursery } from '../../threads/v8-tuning.js';
import { type DocumentRun, type RunContext, runPipelines, runPipelinesTogether } from './document-run.js';
import { runOnCluster } from './run-on-cluster.js';

/** Where a batch takes its documents from, and puts their results. Each may be called twice for one position, since the time limit can strike at any point. */
export interface BatchItems {
  /** Gives `undefined` for a document that it has dealt with by itself. */
  start(position: number): DocumentRun | undefined;
  /** The document, or each child that it fanned out to, has been through all its pipelines. */
  finish(position: number, runs: DocumentRun[]): void;
  /** `causeOf` gives the failure to show. */
  fail(position: number, failure: JavaException): void;
}

/** A worker's look-ups, by scope and index, so that most batches need not ask for any. */
export type KnownTargets = Map<string, Target>;

const MAX_KNOWN_TARGETS = 10_000;
/** In documents. */
const WORTH_A_COLLECTION = 100;

/** Runs the documents of one request. They run without pause; those that need an answer from outside wait together. */
export class Batch implements RunContext {
  readonly hasCluster: boolean;
  readonly isSimulation: boolean = false;
  /** Whatever expires meanwhile, one batch sees one state of each index. */
  private readonly targets = new Map<string, Target>();
  private waiting = new Map<number, DocumentRun[]>();
  private readonly known: KnownTargets;
  private readonly progress: Progress;
  private readonly tally: Tally;

  constructor(
    readonly engine: Engine,
    private readonly context: WriteContext,
    thread: { targets: KnownTargets; progress: Progress; tally: Tally },
    private readonly host: WriteHost,
    readonly budget: RequestBudget,
  ) {
    this.hasCluster = context.flavor !== 'embedded';
    this.known = thread.targets;
    this.progress = thread.progress;
    this.tally = thread.tally;
  }

  targetOf(index: string): Target | undefined {
    let target = this.targets.get(index);
    if (target === undefined) {
      target = this.known.get(`${this.context.scope}/${index}`);
      if (target === undefined || target.expiresAt < Date.now()) return undefined;
      this.targets.set(index, target);
    }
    return target;
  }

  async lookUp(indices: Iterable<string>): Promise<void> {
    const missing = [...new Set(indices)].filter((index) => this.targetOf(index) === undefined);
    if (missing.length === 0) return;
    const found = await this.host.lookUp(missing.map(concreteName));
    if (this.known.size > MAX_KNOWN_TARGETS) this.known.clear();
    for (const [place, index] of missing.entries()) {
      this.targets.set(index, found[place]);
      this.known.set(`${this.context.scope}/${index}`, found[place]);
    }
  }

  /** With `bytes`, the size of all the documents, they run in groups: faster, but `progress` tells only the group. */
  async run(count: number, batchItems: BatchItems, bytes?: number): Promise<void> {
    const { stepMillis } = this.engine.limits;
    const alone = (position: number, observer?: Observer) => this.advance(position, batchItems, observer);
    const together = (from: number, to: number) => {
      this.tally.takeFrom(this.engine);
      if (to - from >= WORTH_A_COLLECTION) emptyNursery();
      this.advanceTogether(from, to, batchItems);
    };
    // What the engine holds then is that group's counts alone, and its documents will be counted again.
    const abandon = () => this.engine.takeStatistics();
    if (bytes === undefined) forEachWithinLimit(count, stepMillis, alone);
    else forGroupsWithinLimit({ count, bytes }, stepMillis, { together, abandon, alone });
    this.progress.moveTo(RESTING);
    while (this.waiting.size > 0) {
      const waiting = [...this.waiting];
      this.waiting = new Map();
      await this.fetchAnswers(waiting.flatMap(([, runs]) => runs));
      forEachWithinLimit(waiting.length, stepMillis, (place, observer) => {
        const [position, runs] = waiting[place];
        this.advance(position, batchItems, observer, runs);
      });
      this.progress.moveTo(RESTING);
    }
  }

  private advance(position: number, batchItems: BatchItems, observer?: Observer, resumed?: DocumentRun[]): void {
    this.progress.moveTo(position);
    // A run that was cut short may have got as far as waiting.
    this.waiting.delete(position);
    const runs = this.start(position, batchItems, resumed);
    if (runs !== undefined) this.complete(position, runs, batchItems, observer);
  }

  private advanceTogether(from: number, to: number, batchItems: BatchItems): void {
    this.progress.moveTo(from);
    const items: (DocumentRun[] | undefined)[] = [];
    for (let position = from; position < to; position++) items.push(this.start(position, batchItems));
    runPipelinesTogether(
      items.filter((item) => item !== undefined),
      this,
    );
    items.forEach((item, place) => {
      if (item !== undefined) this.complete(from + place, item, batchItems);
    });
  }

  private start(position: number, batchItems: BatchItems, resumed?: DocumentRun[]): DocumentRun[] | undefined {
    try {
      // Copies, so that a run that is cut short can start afresh.
      if (resumed !== undefined) return resumed.map((run) => run.branch(run.document.copy()));
      const run = batchItems.start(position);
      return run && [run];
    } catch (thrown) {
      this.fail(position, asJavaException(thrown), batchItems);
      return undefined;
    }
  }

  private complete(position: number, runs: DocumentRun[], batchItems: BatchItems, observer?: Observer): void {
    try {
      const failure = runPipelines(runs, this, observer);
      if (failure !== undefined) this.fail(position, failure, batchItems);
      else if (runs.some(isWaiting)) this.waiting.set(position, runs);
      else batchItems.finish(position, runs);
    } catch (thrown) {
      this.fail(position, asJavaException(thrown), batchItems);
    }
  }

  private fail(position: number, failure: JavaException, batchItems: BatchItems): void {
    // Once the request is too large, this throws again, and so ends it.
    this.budget.countFailure(failure);
    batchItems.fail(position, failure);
  }

  private async fetchAnswers(runs: DocumentRun[]): Promise<void> {
    const byPipeline = new Map<string, DocumentRun[]>();
    for (const run of runs) {
      const { awaitedPipeline } = run;
      if (awaitedPipeline !== undefined) addTo(byPipeline, awaitedPipeline, run);
    }
    for (const [pipeline, group] of byPipeline) await runOnCluster(pipeline, group, this.host);
    await this.lookUp(runs.filter(isWaiting).map(({ index }) => index));
  }
}

function isWaiting(run: DocumentRun): boolean {
  return run.isWaiting;
}

export function concreteName(index: string): string {
  try {
    return resolveDateMathName(index, Date.now());
  } catch {
    // The backend refuses the name in its own words.
    return index;
  }
}
