import type { Engine } from '../../engine/engine.js';
import type { Observer } from '../../engine/processor.js';
import type { Tally } from '../../engine/tally.js';
import { forEachWithinLimit, forGroupsWithinLimit } from '../../engine/time-limit.js';
import { asJavaException, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { resolveDateMathName } from '../../java/time/date-math.js';
import type { Target, WriteContext, WriteHost } from '../../threads/messages.js';
import { type Progress, RESTING } from '../../threads/progress.js';
import { emptyNursery } from '../../threads/v8-tuning.js';
import { type Journey, type Surroundings, travel, travelTogether } from './document-run.js';
import { takeDetour } from './run-on-cluster.js';

/** Each may be called twice for one position, since the time limit can strike at any point. */
export interface Passengers {
  /** Gives `undefined` for a document that it has dealt with by itself. */
  depart(position: number): Journey | undefined;
  /** Every journey that the document has become is at its end. */
  arrive(position: number, journeys: Journey[]): void;
  /** `causeOf` gives the failure to show. */
  fail(position: number, failure: JavaException): void;
}

/** A worker's look-ups, by scope and index, so that most batches need not ask for any. */
export type KnownTargets = Map<string, Target>;

const MAX_KNOWN_TARGETS = 10_000;
/** In documents. */
const WORTH_A_COLLECTION = 100;

/** Runs the documents of one request. They run without pause; those that need an answer from outside wait together. */
export class Batch implements Surroundings {
  readonly hasCluster: boolean;
  readonly isSimulation: boolean = false;
  /** Whatever expires meanwhile, one batch sees one state of each index. */
  private readonly targets = new Map<string, Target>();
  private waiting = new Map<number, Journey[]>();
  private readonly known: KnownTargets;
  private readonly progress: Progress;
  private readonly tally: Tally;

  constructor(
    readonly engine: Engine,
    private readonly context: WriteContext,
    thread: { targets: KnownTargets; progress: Progress; tally: Tally },
    private readonly host: WriteHost,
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
  async run(count: number, passengers: Passengers, bytes?: number): Promise<void> {
    const { stepMillis } = this.engine.limits;
    const alone = (position: number, observer?: Observer) => this.advance(position, passengers, observer);
    const together = (from: number, to: number) => {
      this.tally.takeFrom(this.engine);
      if (to - from >= WORTH_A_COLLECTION) emptyNursery();
      this.advanceTogether(from, to, passengers);
    };
    // What the engine holds then is that group's counts alone, and its documents will be counted again.
    const abandon = () => this.engine.takeStatistics();
    if (bytes === undefined) forEachWithinLimit(count, stepMillis, alone);
    else forGroupsWithinLimit({ count, bytes }, stepMillis, { together, abandon, alone });
    this.progress.moveTo(RESTING);
    while (this.waiting.size > 0) {
      const waiting = [...this.waiting];
      this.waiting = new Map();
      await this.fetchAnswers(waiting.flatMap(([, journeys]) => journeys));
      forEachWithinLimit(waiting.length, stepMillis, (place, observer) => {
        const [position, journeys] = waiting[place];
        this.advance(position, passengers, observer, journeys);
      });
      this.progress.moveTo(RESTING);
    }
  }

  private advance(position: number, passengers: Passengers, observer?: Observer, resumed?: Journey[]): void {
    this.progress.moveTo(position);
    // A run that was cut short may have got as far as waiting.
    this.waiting.delete(position);
    const journeys = this.depart(position, passengers, resumed);
    if (journeys !== undefined) this.finish(position, journeys, passengers, observer);
  }

  private advanceTogether(from: number, to: number, passengers: Passengers): void {
    this.progress.moveTo(from);
    const parties: (Journey[] | undefined)[] = [];
    for (let position = from; position < to; position++) parties.push(this.depart(position, passengers));
    travelTogether(
      parties.filter((party) => party !== undefined),
      this,
    );
    parties.forEach((party, place) => {
      if (party !== undefined) this.finish(from + place, party, passengers);
    });
  }

  private depart(position: number, passengers: Passengers, resumed?: Journey[]): Journey[] | undefined {
    try {
      // Copies, so that a run that is cut short can start afresh.
      if (resumed !== undefined) return resumed.map((journey) => journey.branch(journey.document.copy()));
      const journey = passengers.depart(position);
      return journey && [journey];
    } catch (thrown) {
      passengers.fail(position, asJavaException(thrown));
      return undefined;
    }
  }

  private finish(position: number, journeys: Journey[], passengers: Passengers, observer?: Observer): void {
    try {
      const failure = travel(journeys, this, observer);
      if (failure !== undefined) passengers.fail(position, failure);
      else if (journeys.some(isWaiting)) this.waiting.set(position, journeys);
      else passengers.arrive(position, journeys);
    } catch (thrown) {
      passengers.fail(position, asJavaException(thrown));
    }
  }

  private async fetchAnswers(journeys: Journey[]): Promise<void> {
    const detours = new Map<string, Journey[]>();
    for (const journey of journeys) {
      const { detour } = journey;
      if (detour !== undefined) addTo(detours, detour, journey);
    }
    for (const [pipeline, group] of detours) await takeDetour(pipeline, group, this.host);
    await this.lookUp(journeys.filter(isWaiting).map(({ index }) => index));
  }
}

function isWaiting(journey: Journey): boolean {
  return journey.isWaiting;
}

export function concreteName(index: string): string {
  try {
    return resolveDateMathName(index, Date.now());
  } catch {
    // The backend refuses the name in its own words.
    return index;
  }
}
