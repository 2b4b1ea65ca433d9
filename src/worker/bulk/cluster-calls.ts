import type { CallRouter, IngestDocument } from '../../engine/document.js';
import type { JavaException } from '../../java/exception.js';
import { applyResult, type ClusterResult, describeForCluster } from './cluster-simulation.js';
import type { Places } from './places.js';

/** What a document waits for: the cluster's result of a pipeline, or the proof that lets it run here. */
export interface Question {
  pipeline: string;
  /** As for `_simulate`. */
  document: string;
  /** Otherwise it is the first or the final pipeline. */
  isCall: boolean;
}

export interface Answer {
  pipeline: string;
  result: ClusterResult;
}

/**
 * Lets a pipeline of ours call one that runs on the cluster. Processors cannot wait, so the first call that has no answer
 * yet ends the run. Once the cluster has answered, the pipeline starts again, and this time the call finds its result.
 */
export class ClusterCalls implements CallRouter {
  question: Question | undefined;
  private readonly unused: Answer[];

  constructor(
    private readonly places: Places,
    answers: readonly Answer[],
  ) {
    this.unused = [...answers];
  }

  runsHere(id: string, document: IngestDocument): boolean {
    const place = this.places.of(id);
    if (place.runs === 'here') this.places.offerSample(id, place, document);
    return place.runs === 'here' || place.runs === 'missing';
  }

  runElsewhere(id: string, document: IngestDocument): JavaException | undefined {
    const at = this.unused.findIndex(({ pipeline }) => pipeline === id);
    if (at >= 0) return applyResult(this.unused.splice(at, 1)[0].result, document);
    this.question ??= { pipeline: id, document: describeForCluster(document), isCall: true };
    // The one way out that no `on_failure` can stop.
    document.flow = 'dropped';
    return undefined;
  }
}
