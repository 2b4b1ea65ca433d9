/** Follows one document through a pipeline for a person to read: what each step changed, and why it failed. */

import type { Condition } from '../../engine/condition.js';
import type { Outcome } from '../../engine/define-processor.js';
import { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import { causeOf, ProcessorFailure } from '../../engine/failure.js';
import { Field } from '../../engine/fields/field.js';
import type { Pipeline } from '../../engine/pipeline.js';
import type { Observer, Processor } from '../../engine/processor.js';
import type { SimulationInput } from '../../engine/simulate.js';
import { takeAllTurns, turnsForEach } from '../../engine/time-limit.js';
import { asJavaException, type JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import type { Value } from '../../java/values.js';
import { type Difference, differences } from './differences.js';
import { linesLeftBy } from './lines-left.js';

export interface InspectedStep {
  processor: Processor;
  /** The running pipelines, outermost first. */
  pipelines: string[];
  /** Counts from 1 among the documents that the inspected one fanned out to. */
  child: number | undefined;
  status: 'success' | 'skipped' | 'failed' | 'ignored' | 'dropped';
  millis: number;
  changes: Difference[];
  /** How many documents this step made of one. */
  fannedOutTo?: number;
  failure?: JavaException;
  /** What a failed grok was given. */
  unmatchedText?: string;
  /** What a grok that matched was given. */
  matchedText?: string;
  /** How many lines of its text a grok left behind, because `.` stops at a line break. See `linesLeftAdvice`. */
  linesLeft?: number;
}

export interface Inspection {
  steps: InspectedStep[];
  /** How many steps past the limit are not listed. */
  omitted: number;
}

/** `input` gives a new source each time. Beyond `maxSteps`, only some failures are listed. */
export function inspect(
  engine: Engine,
  pipeline: Pipeline,
  input: () => SimulationInput,
  maxSteps: number,
): Inspection {
  let inspection: Inspection = { steps: [], omitted: 0 };
  const alone = (_index: number, observer: Observer | undefined) => {
    const inspector = new Inspector(observer, maxSteps);
    try {
      const { source, metadata } = input();
      const document = IngestDocument.of(source, metadata);
      document.observer = inspector;
      engine.run(pipeline, document);
    } catch {
      // A source that is refused has no steps; running it tells why.
    }
    inspection = { steps: inspector.steps, omitted: inspector.omitted };
  };
  // Of a document that is out of time as a whole, too, running it tells why.
  takeAllTurns(turnsForEach(1, engine.limits.stepMillis, { alone, fail() {} }));
  return inspection;
}

const MAX_LATE_FAILURES = 50;

class Inspector implements Observer {
  readonly steps: InspectedStep[] = [];
  omitted = 0;
  private readonly childNumbers = new Map<IngestDocument, number>();
  /** How many steps like `foreach` are running: of what they hold, only failures are listed. */
  private loops = 0;
  /** Later groks often want only the first line of what this one has kept. */
  private hasGrokReadLines = false;

  constructor(
    private readonly timeLimit: Observer | undefined,
    private readonly maxSteps: number,
  ) {}

  test(processor: Processor, condition: Condition, document: IngestDocument): boolean {
    try {
      const holds = this.timeLimit?.test(processor, condition, document) ?? condition.test(document);
      if (!holds) this.list({ ...this.stepOf(processor, document), status: 'skipped' });
      return holds;
    } catch (thrown) {
      this.list({ ...this.stepOf(processor, document), status: 'failed', failure: asJavaException(thrown) });
      throw thrown;
    }
  }

  run(processor: Processor, document: IngestDocument): Outcome {
    const step = this.stepOf(processor, document);
    const listed = this.list(step);
    // The steps of a called pipeline show its changes.
    const before = listed && processor.type !== 'pipeline' ? snapshot(document) : undefined;
    const text = listed ? grokText(processor, document) : undefined;
    const failure = this.attempt(step, document);
    if (failure === undefined) step.matchedText = text;
    if (failure === undefined && !this.hasGrokReadLines && text?.includes('\n')) {
      this.hasGrokReadLines = true;
      step.linesLeft = linesLeftBy(processor, text);
    }
    const after = before && snapshot(document);
    if (after !== undefined) step.changes = differences(before, after);
    if (document.flow === 'dropped') step.status = 'dropped';
    if (document.children !== undefined && processor.type !== 'pipeline') {
      step.fannedOutTo = document.children.length;
      for (const child of document.children) this.childNumbers.set(child, this.childNumbers.size + 1);
    }
    if (failure === undefined) return undefined;
    step.status = processor.ignoreFailure ? 'ignored' : 'failed';
    // A failure that comes from within has been told by its own step.
    if (failure instanceof ProcessorFailure || this.steps.at(-1)?.failure === failure) return failure;
    step.failure = causeOf(failure);
    step.unmatchedText = unmatchedText(processor, step.failure, document);
    if (!listed) this.list(step);
    return failure;
  }

  private attempt(step: InspectedStep, document: IngestDocument): JavaException | undefined {
    const { processor } = step;
    const loop = processor.nested.length > 0 ? 1 : 0;
    const start = performance.now();
    this.loops += loop;
    try {
      return (this.timeLimit ? this.timeLimit.run(processor, document) : processor.step(document)) ?? undefined;
    } catch (thrown) {
      return asJavaException(thrown);
    } finally {
      this.loops -= loop;
      step.millis = performance.now() - start;
    }
  }

  private stepOf(processor: Processor, document: IngestDocument): InspectedStep {
    const child = this.childNumbers.get(document);
    return { processor, pipelines: [...document.pipelines], child, status: 'success', millis: 0, changes: [] };
  }

  private list(step: InspectedStep): boolean {
    if (this.loops > 0 && step.failure === undefined) return false;
    const hasRoom = this.steps.length < this.maxSteps + (step.failure === undefined ? 0 : MAX_LATE_FAILURES);
    if (hasRoom) this.steps.push(step);
    else this.omitted++;
    return hasRoom;
  }
}

/** `undefined` while the document holds something that JSON cannot. */
function snapshot({ ctx }: IngestDocument): Value | undefined {
  try {
    return parseJson(writeJson(ctx));
  } catch {
    return undefined;
  }
}

function unmatchedText(processor: Processor, failure: JavaException, document: IngestDocument) {
  return failure.message?.startsWith('Provided Grok expressions do not match')
    ? grokText(processor, document)
    : undefined;
}

export function grokText({ type, options }: Processor, document: IngestDocument): string | undefined {
  const text = type === 'grok' ? new Field(String(options.field)).get(document) : undefined;
  return typeof text === 'string' ? text : undefined;
}
