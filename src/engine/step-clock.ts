import type { JavaException } from '../java/exception.js';
import type { Condition } from './condition.js';
import { cpuMillis } from './cpu-clock.js';
import type { Outcome } from './define-processor.js';
import type { IngestDocument } from './document.js';
import { pastTimeLimit } from './limits.js';
import type { Observer, Processor } from './processor.js';
import type { Interruption } from './timer.js';

/** How many steps' worth of time one document may use up in all. */
const STEPS_PER_DOCUMENT = 10;
/** A little more than the limit, so that one attempt is usually enough to show that a step is past it. */
const MARGIN = 1.25;
/** For a document whose steps are each within the limit. Growing faster would hold a worker for longer at a time. */
const GROWTH = 1.5;
/** How many attempts may go uncounted because they have set something up. */
const MAX_EXCUSES = 20;

/** A step or condition, and how often the document had come to it before, as it does in a loop. */
interface Visit {
  part: object;
  number: number;
}

/**
 * Follows the attempts at one slow document, and finds out which steps are to blame. Every attempt starts afresh. A step
 * that has used up its CPU time in one fails at once in the next, so `on_failure` sees the timeout and no half-done work.
 */
export class StepClock implements Observer {
  /** The CPU time that the next attempt needs. */
  wantedMillis: number;
  private readonly overdue: Visit[] = [];
  private excuses = 0;

  private readonly visits = new Map<object, number>();
  private current: Visit | undefined;
  /** The times below are CPU time, from the start of the attempt. */
  private firstStepAt: number | undefined;
  /** When a step last began or ended. */
  private changedAt = 0;
  private startedAt = 0;
  private reading = { wall: 0, cpu: 0 };

  constructor(private readonly stepMillis: number) {
    this.wantedMillis = stepMillis * MARGIN;
  }

  beginAttempt(): void {
    this.visits.clear();
    this.current = undefined;
    this.firstStepAt = undefined;
    this.changedAt = 0;
    this.startedAt = cpuMillis();
    this.reading = { wall: performance.now(), cpu: 0 };
  }

  test(processor: Processor, condition: Condition, document: IngestDocument): boolean {
    return this.time(condition, `the condition of processor [${processor.type}]`, () => condition.test(document));
  }

  run(processor: Processor, document: IngestDocument): Outcome {
    const runsOthers = processor.type === 'pipeline' || processor.nested.length > 0;
    return runsOthers
      ? processor.step(document)
      : this.time(processor, `processor [${processor.type}]`, () => processor.step(document));
  }

  /** `part` stands for the same work in every attempt. */
  time<Result>(part: object, subject: string, work: () => Result): Result {
    const number = this.visits.get(part) ?? 0;
    this.visits.set(part, number + 1);
    this.changedAt = this.now();
    this.firstStepAt ??= this.changedAt;
    if (this.overdue.some((visit) => visit.part === part && visit.number === number)) {
      throw pastTimeLimit(subject, this.stepMillis);
    }
    this.current = { part, number };
    try {
      return work();
    } finally {
      this.changedAt = this.now();
      this.current = undefined;
    }
  }

  /** Gives the failure of the whole document, or `undefined` when it is to have another attempt. */
  judge({ cpuMillis: used, hasSetUp }: Interruption): JavaException | undefined {
    if (hasSetUp && ++this.excuses <= MAX_EXCUSES) return undefined;
    const { stepMillis, current, firstStepAt, changedAt } = this;
    const documentMillis = stepMillis * STEPS_PER_DOCUMENT;
    const isOverdue = current !== undefined && used - changedAt >= stepMillis;
    const left = documentMillis - this.overdue.length * stepMillis;
    if ((isOverdue ? changedAt + stepMillis : used) >= left) return pastTimeLimit('the document', documentMillis);
    // A document that took long to read may also take long to write.
    if (current === undefined && firstStepAt !== undefined && used - changedAt >= stepMillis + 2 * firstStepAt) {
      return pastTimeLimit("writing the document's result", stepMillis);
    }
    if (isOverdue) this.overdue.push(current);
    const forThisStep = changedAt + stepMillis * MARGIN;
    const grown = isOverdue ? 0 : Math.max(this.wantedMillis, used * GROWTH);
    this.wantedMillis = Math.min(Math.max(forThisStep, grown), left * MARGIN);
    return undefined;
  }

  /** Reading the CPU clock costs more than most steps do. Within a millisecond the wall clock serves as well. */
  private now(): number {
    const wall = performance.now();
    if (wall - this.reading.wall > 1) this.reading = { wall, cpu: cpuMillis() - this.startedAt };
    return this.reading.cpu + wall - this.reading.wall;
  }
}
