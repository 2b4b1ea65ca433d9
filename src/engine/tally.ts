import type { Engine } from './engine.js';
import { Counters } from './processor.js';
import type { PipelineStatistics } from './statistics.js';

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
    for (const statistics of engine.takeStatistics()) this.addPipeline(statistics.id, statistics);
  }

  private addPipeline(id: string, more: PipelineStatistics | PipelineCounts): void {
    const counts = this.countsOf(id);
    add(counts, more);
    for (let place = 0; place < more.processors.length; place++) {
      counts.processors[place] = add(counts.processors[place] ?? new Counters(), more.processors[place]);
    }
    if (!('bytesIn' in more)) return;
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

function add(sum: Counters, { count, failed, millis }: Counters): Counters {
  sum.count += count;
  sum.failed += failed;
  sum.millis += millis;
  return sum;
}
