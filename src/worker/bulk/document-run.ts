/** A document's way through the first pipeline, those of the indices it is sent on to, and the final one. */

import type { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import type { Pipeline } from '../../engine/pipeline.js';
import type { Observer } from '../../engine/processor.js';
import { illegalArgument, illegalState, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { NO_PIPELINE, type Target } from '../../threads/messages.js';

export class Journey {
  stage: 'first' | 'final' | 'arrived' | 'dropped' = 'first';
  /** The pipelines that have run, or that the cluster is left to run. */
  executed: string[] = [];
  /** The `pipeline` to forward the document with. */
  leftToCluster = NO_PIPELINE;
  /** Set while it waits for the cluster to run this pipeline and hand the document back. */
  detour: string | undefined = undefined;
  /** From a detour, or from travelling together. */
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

  /** The same journey from here on, for another document. */
  branch(document: IngestDocument): Journey {
    return Object.assign(new Journey(document, this.index, this.requested), this, {
      document,
      executed: [...this.executed],
    });
  }

  /** Decides what comes next from what the pipeline did. */
  leave(pipeline: string): JavaException | undefined {
    const { document, index, stage } = this;
    const { flow, ctx } = document;
    this.executed.push(pipeline);
    this.stage = flow === 'dropped' ? 'dropped' : stage === 'first' ? 'final' : 'arrived';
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

export interface Surroundings {
  engine: Engine;
  /** `undefined` until it has been looked up. */
  targetOf(index: string): Target | undefined;
  hasCluster: boolean;
  /** A simulated document is never forwarded, so nothing can be left for the cluster to do on arrival. */
  isSimulation: boolean;
}

/**
 * Takes each journey as far as it can go without waiting, and returns the first failure.
 * A document that fans out gives its place in the list to its children.
 */
export function travel(
  journeys: Journey[],
  surroundings: Surroundings,
  observer: Observer | undefined,
): JavaException | undefined {
  const { engine } = surroundings;
  for (let place = 0; place < journeys.length; ) {
    const journey = journeys[place];
    if (journey.failure !== undefined) return journey.failure;
    const id = nextPipeline(journey, surroundings);
    if (id === undefined) {
      place++;
      continue;
    }
    const pipeline = engine.pipeline(id);
    if (pipeline === undefined) return illegalArgument(`pipeline with id [${id}] does not exist`);
    journey.document.observer = observer;
    const failure = engine.run(pipeline, journey.document) ?? goOn(journeys, place, id, engine);
    if (failure !== undefined) return failure;
  }
  return undefined;
}

/**
 * Takes many documents, each with its list of journeys, through the pipelines that they share, which is faster than
 * one by one. Call `travel` for each afterwards: it reports the failure, and does what is left.
 */
export function travelTogether(parties: Journey[][], surroundings: Surroundings): void {
  const { engine } = surroundings;
  for (let moving = parties; moving.length > 0; ) {
    const groups = new Map<Pipeline, Journey[][]>();
    for (const party of moving) {
      const id =
        party.length === 1 && party[0].failure === undefined ? nextPipeline(party[0], surroundings) : undefined;
      const pipeline = id === undefined ? undefined : engine.usablePipeline(id);
      if (pipeline !== undefined) addTo(groups, pipeline, party);
    }
    moving = [];
    for (const [pipeline, group] of groups) {
      const failures = engine.runAll(
        pipeline,
        group.map((party) => party[0].document),
      );
      group.forEach((party, place) => {
        const journey = party[0];
        journey.failure = failures[place] ?? goOn(party, 0, pipeline.id, engine);
        // A fan-out has replaced the journey that holds the failure.
        if (journey.failure !== undefined) party[0] = journey;
        else if (journey.isWaiting) moving.push(party);
      });
    }
  }
}

function goOn(journeys: Journey[], place: number, pipeline: string, engine: Engine): JavaException | undefined {
  const journey = journeys[place];
  return journey.document.children ? fanOut(journeys, place, pipeline, engine) : journey.leave(pipeline);
}

/** The pipeline to run here and now. Without one, the journey has ended or must wait. */
function nextPipeline(journey: Journey, surroundings: Surroundings): string | undefined {
  const target = journey.isWaiting ? surroundings.targetOf(journey.index) : undefined;
  if (target === undefined) return undefined;
  const { engine, hasCluster, isSimulation } = surroundings;
  const { finalPipeline, finalRunsHere } = target;

  if (journey.stage === 'first') {
    const first = journey.requested ?? target.defaultPipeline ?? NO_PIPELINE;
    if (first !== NO_PIPELINE) {
      if (!hasCluster || engine.resources.pipeline(first) !== undefined) return first;
      if (finalRunsHere || isSimulation) {
        journey.detour = first;
        return undefined;
      }
      journey.leftToCluster = first;
      journey.executed.push(first);
    }
    journey.stage = 'final';
  }
  if (finalPipeline !== undefined) {
    if (finalRunsHere) return finalPipeline;
    if (isSimulation) {
      journey.detour = finalPipeline;
      return undefined;
    }
    journey.executed.push(finalPipeline);
  }
  journey.stage = 'arrived';
  return undefined;
}

function fanOut(journeys: Journey[], place: number, pipeline: string, { limits }: Engine): JavaException | undefined {
  const parent = journeys[place];
  parent.isChild = true;
  const children = (parent.document.children ?? []).map((child) => parent.branch(child));
  const later = journeys.splice(place).slice(1);
  for (const journey of [...children, ...later]) journeys.push(journey);
  if (journeys.length > limits.maxChildren) {
    return illegalArgument(`one document may not become more than [${limits.maxChildren}]`);
  }
  return children.map((child) => child.leave(pipeline)).find((failure) => failure !== undefined);
}
