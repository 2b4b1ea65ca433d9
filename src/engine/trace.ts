import { asJavaException, illegalArgument, type JavaException } from '../java/exception.js';
import type { Condition } from './condition.js';
import type { Outcome } from './define-processor.js';
import type { IngestDocument } from './document.js';
import { causeOf } from './failure.js';
import type { Observer, Processor } from './processor.js';

export interface TracedStep {
  processor: Processor;
  pipelineId: string;
  status: 'success' | 'error' | 'error_ignored' | 'skipped' | 'dropped';
  /** What its condition gave, if it has one that did not fail. */
  conditionResult?: boolean;
  /** A copy of the document after the step. A call to another pipeline has none: that one's steps follow. */
  document?: IngestDocument;
  /** Copies of the documents that the step fanned out to. */
  children?: IngestDocument[];
  failure?: JavaException;
  millis: number;
}

/** Records each step of one document. Set it as the document's observer. */
export class Tracer implements Observer {
  readonly steps: TracedStep[] = [];
  /** How many steps like `foreach` are running: what they hold is not listed. */
  private hiding = 0;

  constructor(
    private readonly inner: Observer,
    /** Tells the pipeline that a `pipeline` processor wants but does not find. */
    private readonly missingPipeline: (processor: Processor, document: IngestDocument) => string | undefined,
  ) {}

  test(processor: Processor, condition: Condition, document: IngestDocument): boolean {
    if (this.hiding > 0) return this.inner.test(processor, condition, document);
    try {
      const holds = this.inner.test(processor, condition, document);
      if (!holds) Object.assign(this.record(processor, document), { status: 'skipped', conditionResult: false });
      return holds;
    } catch (thrown) {
      const failure = asJavaException(thrown);
      Object.assign(this.record(processor, document), { status: 'error', conditionResult: undefined, failure });
      throw failure;
    }
  }

  run(processor: Processor, document: IngestDocument): Outcome {
    if (this.hiding > 0) return this.inner.run(processor, document);
    if (processor.type === 'pipeline') return this.runCall(processor, document);
    const step = this.record(processor, document);
    this.hiding++;
    const failure = this.attempt(step, document);
    this.hiding--;
    if (failure !== undefined) markFailed(step, failure, processor.ignoreFailure, document);
    else if (document.flow === 'dropped') step.status = 'dropped';
    else step.document = document.copy();
    step.children = document.children?.map((child) => child.copy());
    return failure;
  }

  private runCall(processor: Processor, document: IngestDocument): Outcome {
    const position = this.steps.length;
    const step = this.record(processor, document);
    const missing = this.missingPipeline(processor, document);
    const failure = this.attempt(step, document);
    if (missing !== undefined) {
      const shown = illegalArgument(`Pipeline processor configured for non-existent pipeline [${missing}]`);
      markFailed(step, shown, failure === undefined || processor.ignoreFailure, document);
    } else if (failure !== undefined && causeOf(failure).className.endsWith('GraphStructureException')) {
      // Elasticsearch shows a cycle as the failure of the outermost call alone.
      this.steps.length = position + 1;
      markFailed(step, failure, processor.ignoreFailure, document);
    }
    return failure;
  }

  private attempt(step: TracedStep, document: IngestDocument): JavaException | undefined {
    const start = performance.now();
    try {
      return this.inner.run(step.processor, document) as JavaException | undefined;
    } catch (thrown) {
      return asJavaException(thrown);
    } finally {
      step.millis = performance.now() - start;
    }
  }

  private record(processor: Processor, document: IngestDocument): TracedStep {
    const conditionResult = processor.condition && true;
    const step: TracedStep = {
      processor,
      pipelineId: document.pipelines.at(-1) ?? '',
      status: 'success',
      conditionResult,
      millis: 0,
    };
    this.steps.push(step);
    return step;
  }
}

/**
 * In a verbose `_simulate` alone, a condition that throws gets no entry and counts as its processor's own failure, so
 * that processor's `on_failure` or `ignore_failure` applies.
 */
export class VerboseTracer extends Tracer {
  private conditionFailure: JavaException | undefined;

  override test(processor: Processor, condition: Condition, document: IngestDocument): boolean {
    const listed = this.steps.length;
    try {
      return super.test(processor, condition, document);
    } catch (thrown) {
      if (this.steps.length === listed) throw thrown;
      this.conditionFailure = this.steps.pop()?.failure;
      return true;
    }
  }

  override run(processor: Processor, document: IngestDocument): Outcome {
    const failure = this.conditionFailure;
    this.conditionFailure = undefined;
    return failure ?? super.run(processor, document);
  }
}

function markFailed(step: TracedStep, failure: JavaException, ignored: boolean, document: IngestDocument): void {
  step.status = ignored ? 'error_ignored' : 'error';
  step.failure = causeOf(failure);
  if (ignored) step.document = document.copy();
}
