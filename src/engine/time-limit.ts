/** Cuts short a regular expression or script that runs away. Only V8 itself can interrupt those. */

import { createContext, Script } from 'node:vm';
import type { JavaException } from '../java/exception.js';
import type { Condition } from './condition.js';
import type { Outcome } from './define-processor.js';
import type { IngestDocument } from './document.js';
import { PastLimit } from './limits.js';
import type { Observer, Processor } from './processor.js';

const sandbox = createContext({ work: () => {} });
const callWork = new Script('work()');

/** How many steps' worth of time one document may use up in all. */
const STEPS_PER_DOCUMENT = 10;

/** Not a 5xx: shippers retry those for ever, and the same input would fail again. */
export function pastTimeLimit(subject: string, millis: number): JavaException {
  const reason = `${subject} ran past its time limit of [${millis}ms]`;
  return new PastLimit('org.elasticsearch.ElasticsearchTimeoutException', reason, { status: 400 });
}

/** Returns false when the time ran out. No `catch` or `finally` inside `work` runs then. */
export function finishesWithin(millis: number, work: () => void): boolean {
  sandbox.work = work;
  try {
    callWork.runInContext(sandbox, { timeout: Math.ceil(millis), displayErrors: false });
    return true;
  } catch (thrown) {
    if ((thrown as { code?: string } | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw thrown;
  } finally {
    sandbox.work = undefined;
  }
}

/** Gives each step and condition of one document its own time limit, so that `on_failure` sees a timeout. */
export class StepTimeLimit implements Observer {
  private spentMillis = 0;

  constructor(private readonly millis: number) {}

  test(processor: Processor, condition: Condition, document: IngestDocument): boolean {
    return this.limit(`the condition of processor [${processor.type}]`, () => condition.test(document));
  }

  run(processor: Processor, document: IngestDocument): Outcome {
    const runsOthers = processor.type === 'pipeline' || processor.nested.length > 0;
    return runsOthers
      ? processor.step(document)
      : this.limit(`processor [${processor.type}]`, () => processor.step(document));
  }

  private limit<Result>(subject: string, work: () => Result): Result {
    const allowed = this.millis * STEPS_PER_DOCUMENT;
    if (this.spentMillis > allowed) throw pastTimeLimit('the document', allowed);
    let result: Result | undefined;
    const start = performance.now();
    const finished = finishesWithin(this.millis, () => {
      result = work();
    });
    this.spentMillis += performance.now() - start;
    if (!finished) throw pastTimeLimit(subject, this.millis);
    return result as Result;
  }
}

/** Starts afresh from the original source each time it is called, and publishes its result as its last act. */
type WorkOnOne = (index: number, observer: Observer | undefined) => void;

/**
 * Calls `work` for each index. Arming a timer costs as much as several documents, so one timer covers many. When it
 * fires, the interrupted index is called again, with an observer to put on its document.
 */
export function forEachWithinLimit(
  count: number,
  stepMillis: number,
  work: WorkOnOne,
  { from = 0, isWary = false } = {},
): void {
  let next = from;
  // Once one document has run away, the next need not be given as long to show it.
  let patience = isWary ? stepMillis / 10 : stepMillis;
  const runSlice = () => {
    const end = performance.now() + patience / 4;
    do work(next, undefined);
    while (++next < count && performance.now() < end);
  };
  while (next < count) {
    if (finishesWithin(patience * 1.25, runSlice) || next === count) continue;
    work(next++, new StepTimeLimit(stepMillis));
    patience = stepMillis / 10;
  }
}

export const MAX_GROUP_SIZE = 512;
const MAX_GROUP_BYTES = 2 << 20;
/** A group that runs out of time is work thrown away, so for this many time limits no other is tried. */
const PAUSE_AFTER_TIMEOUT = 10;
let groupsPausedUntil = 0;

interface WorkOnGroups {
  together(from: number, to: number): void;
  /** Called when a group was cut short, before its documents are done again. */
  abandon?(): void;
  alone: WorkOnOne;
}

/**
 * As `forEachWithinLimit`, but gives `together` whole groups, which run faster. From a group that runs out of time or
 * throws, `alone` takes over, so that only the document to blame fails. `bytes` is the size of all the documents.
 */
export function forGroupsWithinLimit(
  { count, bytes }: { count: number; bytes: number },
  stepMillis: number,
  work: WorkOnGroups,
): void {
  const size = Math.ceil(count / Math.max(Math.ceil(count / MAX_GROUP_SIZE), Math.ceil(bytes / MAX_GROUP_BYTES)));
  let from = 0;
  let isWary = false;
  while (from < count && size > 1 && performance.now() > groupsPausedUntil) {
    const to = Math.min(from + size, count);
    if (succeedsWithin(stepMillis, () => work.together(from, to))) {
      from = to;
    } else {
      work.abandon?.();
      groupsPausedUntil = performance.now() + stepMillis * PAUSE_AFTER_TIMEOUT;
      isWary = true;
      break;
    }
  }
  forEachWithinLimit(count, stepMillis, work.alone, { from, isWary });
}

function succeedsWithin(millis: number, work: () => void): boolean {
  try {
    return finishesWithin(millis, work);
  } catch {
    return false;
  }
}
