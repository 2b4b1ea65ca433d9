import type { Engine } from '../../engine/engine.js';
import { Family } from '../../engine/family.js';
import type { Observer } from '../../engine/processor.js';
import { dropCounts, type Tally } from '../../engine/tally.js';
import { type Turns, turnsForEach, turnsForGroups, type Work } from '../../engine/time-limit.js';
import { asJavaException, type JavaException } from '../../java/exception.js';
import { resolveDateMathName } from '../../java/time/date-math.js';
import type { Target, WriteContext, WriteHost } from '../../threads/messages.js';
import { type Progress, RESTING } from '../../threads/progress.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import { emptyNursery } from '../../threads/v8-tuning.js';
import type { Placements } from '../placements.js';
import { askCluster } from './ask-cluster.js';
import { type DocumentRun, type RunContext, runPipelines, runPipelinesTogether } from './document-run.js';
import { Places } from './places.js';

/** Where a batch takes its documents from, and puts their results. Each may be called twice for one position, since the time limit can strike at any point. */
export interface BatchItems {
  /** Gives `undefined` for a document that it has dealt with by itself. */
  start(position: number): DocumentRun | undefined;
  /** The document, or each child that it fanned out to, has been through all its pipelines. */
  finish(position: number, runs: DocumentRun[]): void;
  /** `causeOf` gives the failure to show. `runs` are given if it came from one of their pipelines. */
  fail(position: number, failure: JavaException, runs?: DocumentRun[]): void;
}

/** A worker's look-ups, by scope and index, so that most batches need not ask for any. */
export type KnownTargets = Map<string, Target>;

const MAX_KNOWN_TARGETS = 10_000;
/** In documents. */
const WORTH_A_COLLECTION = 100;
/** About as many documents as stay in a core's own cache on their way from being read to being written. */
const FITS_IN_CACHE = 128;
/** Documents that are held at once take memory that nothing counts: those of a group, and those that wait. */
const MAX_CHILDREN_OF_GROUP = 4096;
const MAX_WAITING = 4096;
const MAX_WAITING_BYTES = 8 << 20;

/** Runs the documents of one request. They run in turns; those that need an answer from outside wait together. */
export class Batch implements RunContext {
  readonly places: Places;
  readonly isSimulation: boolean = false;
  /** Whatever expires meanwhile, one batch sees one state of each index. */
  private readonly targets = new Map<string, Target>();
  private waiting = new Map<number, DocumentRun[]>();
  private waitingCount = 0;
  /** The size of the request, where it is known. */
  private bytes = 0;
  private readonly known: KnownTargets;
  private readonly progress: Progress;
  private readonly tally: Tally;

  constructor(
    readonly engine: Engine,
    private readonly context: WriteContext,
    thread: { targets: KnownTargets; placements: Placements; progress: Progress; tally: Tally },
    private readonly host: WriteHost,
    readonly budget: RequestBudget,
  ) {
    this.places = new Places(thread.placements, engine, context);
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

  async follow(pipelines: string[]): Promise<void> {
    const unplaced = this.places.unplaced(pipelines);
    if (unplaced.length > 0) await this.host.follow(unplaced);
  }

  /**
   * With `bytes`, the size of all the documents, they run in groups: faster, but `progress` tells only the group.
   * `order` has their positions, if they are not to run as they came.
   */
  async run(count: number, batchItems: BatchItems, bytes?: number, order?: readonly number[]): Promise<void> {
    const { stepMillis } = this.engine.limits;
    this.bytes = bytes ?? 0;
    const positions = order ?? Array.from({ length: count }, (_, position) => position);
    const work = {
      alone: (place: number, observer?: Observer) => this.advance(positions[place], batchItems, observer),
      fail: (place: number, failure: JavaException) => this.fail(positions[place], failure, batchItems),
      together: (from: number, to: number) => {
        this.tally.takeFrom(this.engine);
        if (to - from >= WORTH_A_COLLECTION) emptyNursery();
        const size = Math.ceil((to - from) / Math.ceil((to - from) / FITS_IN_CACHE));
        for (let place = from; place < to; place += size)
          this.advanceTogether(positions.slice(place, Math.min(place + size, to)), batchItems);
      },
      // What the engine holds then is that group's counts alone, and its documents will be counted again.
      abandon: () => dropCounts(this.engine),
    };
    const turns =
      bytes === undefined ? turnsForEach(count, stepMillis, work) : turnsForGroups({ count, bytes }, stepMillis, work);
    const mostWaiting = Math.min(MAX_WAITING, (MAX_WAITING_BYTES * count) / this.bytes);
    await this.takeTurns(turns, count, work.fail, async () => {
      if (this.waitingCount > mostWaiting) await this.finishWaiting(batchItems);
    });
    await this.finishWaiting(batchItems);
  }

  /** Out of time, it fails what is left. The first document always runs, so that a shipper's retries get through all. */
  private async takeTurns(turns: Turns, count: number, fail: Work['fail'], between?: () => Promise<void>) {
    for (const turn of turns) {
      this.progress.moveTo(RESTING);
      await between?.();
      const lateness = turn.next > 0 ? this.budget.lateness(this.bytes) : undefined;
      if (lateness !== undefined) {
        for (let index = turn.next; index < count; index++) fail(index, lateness);
        break;
      }
      if (turn.isLong) this.places.dropSamples();
      await this.budget.before(turn);
    }
    this.progress.moveTo(RESTING);
  }

  private async finishWaiting(batchItems: BatchItems): Promise<void> {
    while (this.waiting.size > 0) {
      const waiting = [...this.waiting];
      this.waiting = new Map();
      this.waitingCount = 0;
      await this.fetchAnswers(waiting.flatMap(([, runs]) => runs));
      const work: Work = {
        alone: (place, observer) => this.advance(waiting[place][0], batchItems, observer, waiting[place][1]),
        fail: (place, failure) => this.fail(waiting[place][0], failure, batchItems),
      };
      const turns = turnsForEach(waiting.length, this.engine.limits.stepMillis, work);
      await this.takeTurns(turns, waiting.length, work.fail);
    }
  }

  private advance(position: number, batchItems: BatchItems, observer?: Observer, resumed?: DocumentRun[]): void {
    // The output may have to move to a larger buffer, which is not this document's doing.
    this.progress.moveTo(position, this.budget.madeBytes);
    // A run that was cut short may have got as far as waiting.
    this.waiting.delete(position);
    const runs = this.start(position, batchItems, resumed);
    if (runs !== undefined) this.complete(position, runs, batchItems, observer);
  }

  private advanceTogether(positions: readonly number[], batchItems: BatchItems): void {
    this.progress.moveTo(positions[0], this.budget.limits.bytes);
    const family = new Family(1, Math.min(MAX_CHILDREN_OF_GROUP, this.engine.limits.maxChildren));
    const items: (DocumentRun[] | undefined)[] = [];
    for (const position of positions) {
      const item = this.start(position, batchItems);
      if (item !== undefined) item[0].document.family = family;
      items.push(item);
    }
    runPipelinesTogether(
      items.filter((item) => item !== undefined),
      this,
    );
    if (family.isOverfull) throw new Error('too many children for a group');
    items.forEach((item, place) => {
      if (item === undefined) return;
      if (item.length > 1) this.setApart(item);
      else if (item.length === 1) item[0].document.family = undefined;
      this.complete(positions[place], item, batchItems);
    });
  }

  /** Gives the documents that came of one a family of their own. */
  private setApart(runs: DocumentRun[]): DocumentRun[] {
    const family = new Family(runs.length, this.engine.limits.maxChildren);
    for (const { document } of runs) document.family = family;
    return runs;
  }

  private start(position: number, batchItems: BatchItems, resumed?: DocumentRun[]): DocumentRun[] | undefined {
    try {
      // Copies, so that a run that is cut short can start afresh.
      if (resumed !== undefined) return this.setApart(resumed.map((run) => run.branch(run.document.copy())));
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
      if (failure !== undefined) this.fail(position, failure, batchItems, runs);
      else if (runs.some(isWaiting)) this.wait(position, runs);
      else this.finish(position, runs, batchItems);
    } catch (thrown) {
      this.fail(position, asJavaException(thrown), batchItems);
    }
  }

  private wait(position: number, runs: DocumentRun[]): void {
    this.waiting.set(position, runs);
    this.waitingCount += runs.length;
  }

  private finish(position: number, runs: DocumentRun[], batchItems: BatchItems): void {
    if (runs.length > 1) this.budget.countActions(runs.length - 1);
    batchItems.finish(position, runs);
  }

  private fail(position: number, failure: JavaException, batchItems: BatchItems, runs?: DocumentRun[]): void {
    this.waiting.delete(position);
    // Once the request is too large, this throws again, and so ends it.
    this.budget.countFailure(failure);
    batchItems.fail(position, failure, runs);
  }

  private async fetchAnswers(runs: DocumentRun[]): Promise<void> {
    const { engine, tally, places, context } = this;
    await askCluster(runs, { engine, tally, places, context }, this.host);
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
