import type { Engine } from './engine.js';
import { Counters } from './processor.js';

export interface PipelineCounts extends Counters {
  /** Of the documents that this pipeline was the first for. */
  bytesIn: number;
  bytesOut: number;
  /** The top-level ones, in order. */
  processors: Counters[];
}

export interface IngestCounts {
  total: Counters;
  pipelines: Map<string, PipelineCounts>;
}

/** Counts what a worker has run, and adds up the counts of several. */
export class Tally implements IngestCounts {
  readonly total = new Counters();
  readonly pipelines = new Map<string, PipelineCounts>();

  /** Callers choose the names, so only those of pipelines that exist are given a place. */
  constructor(private readonly exists: (pipeline: string) => boolean = () => true) {}

  countDocument(firstPipeline: string | undefined, bytesIn: number, bytesOut: number, hasFailed: boolean): void {
    this.total.count++;
    if (hasFailed) this.total.failed++;
    if (firstPipeline === undefined || !this.exists(firstPipeline)) return;
    const counts = this.countsOf(firstPipeline);
    counts.bytesIn += bytesIn;
    counts.bytesOut += bytesOut;
  }

  /** Moves over what the engine's pipelines have counted. */
  takeFrom(engine: Engine): void {
    for (const { id, counters, processors } of engine.countingPipelines()) {
      const counts = this.countsOf(id);
      // A pipeline that only others call has no clock of its own.
      counters.millis ||= processors.reduce((sum, processor) => sum + processor.counters.millis, 0);
      move(counters, counts);
      for (let place = 0; place < processors.length; place++) {
        move(processors[place].counters, processorCountsOf(counts, place));
      }
    }
  }

  private addPipeline(id: string, more: PipelineCounts): void {
    const counts = this.countsOf(id);
    add(counts, more);
    for (const [place, each] of more.processors.entries()) add(processorCountsOf(counts, place), each);
    counts.bytesIn += more.bytesIn;
    counts.bytesOut += more.bytesOut;
  }

  addAll({ total, pipelines }: IngestCounts): void {
    add(this.total, total);
    for (const [id, counts] of pipelines) this.addPipeline(id, counts);
  }

  countsOf(id: string): PipelineCounts {
    let counts = this.pipelines.get(id);
    if (counts === undefined) {
      counts = { ...new Counters(), bytesIn: 0, bytesOut: 0, processors: [] };
      this.pipelines.set(id, counts);
    }
    return counts;
  }
}

/** For runs that are no part of the statistics. */
export function dropCounts(engine: Engine): void {
  new Tally().takeFrom(engine);
}

function processorCountsOf({ processors }: PipelineCounts, place: number): Counters {
  processors[place] ??= new Counters();
  return processors[place];
}

function move(from: Counters, to: Counters): void {
  add(to, from);
  from.count = from.failed = from.millis = 0;
}

function add(sum: Counters, { count, failed, millis }: Counters): void {
  sum.count += count;
  sum.failed += failed;
  sum.millis += millis;
}
