import type { JavaException } from '../java/exception.js';
import type { Condition } from './condition.js';
import type { Outcome } from './define-processor.js';
import type { IngestDocument } from './document.js';
import type { Pipeline } from './pipeline.js';
import type { Observer, Processor } from './processor.js';

/** Reading the clock twice costs more than most processors do, so about one document in this many is timed. */
const TIMED_ONE_IN = 2000;
/** Until then every document is timed, so that light use gives exact figures. */
const ALWAYS_TIMED = 100;

class Stopwatch implements Observer {
  constructor(private readonly weight: number) {}

  test(_processor: Processor, condition: Condition, document: IngestDocument): boolean {
    return condition.test(document);
  }

  run(processor: Processor, document: IngestDocument): Outcome {
    const start = performance.now();
    try {
      return processor.step(document);
    } finally {
      processor.counters.millis += (performance.now() - start) * this.weight;
    }
  }
}

export class Statistics {
  private runs = 0;
  private readonly exact = new Stopwatch(1);
  private readonly sampled = new Stopwatch(TIMED_ONE_IN);

  measure(pipeline: Pipeline, document: IngestDocument): JavaException | undefined {
    if (document.observer !== undefined) return pipeline.run(document);
    this.measureAll(pipeline, [document]);
    return document.failure;
  }

  measureAll(pipeline: Pipeline, documents: readonly IngestDocument[]): void {
    const start = performance.now();
    const untimed = documents.filter((document) => {
      document.observer = this.stopwatchForNext();
      if (document.observer === undefined) return true;
      document.failure = pipeline.run(document);
      document.observer = undefined;
      return false;
    });
    if (untimed.length > 0) pipeline.runAll(untimed);
    pipeline.counters.millis += performance.now() - start;
  }

  private stopwatchForNext(): Stopwatch | undefined {
    if (this.runs++ < ALWAYS_TIMED) return this.exact;
    return Math.random() * TIMED_ONE_IN < 1 ? this.sampled : undefined;
  }
}
