/** What `if`, `ignore_failure`, `on_failure` and `on_success` mean. */
import { asJavaException, type JavaException } from '../java/exception.js';
import type { Outcome } from './define-processor.js';
import type { IngestDocument } from './document.js';
import { blame, hideFailure, ProcessorFailure, showFailure } from './failure.js';
import type { Processor } from './processor.js';

type Run = (document: IngestDocument) => JavaException | undefined;

export function runProcessors(
  processors: readonly Processor[],
  document: IngestDocument,
  from = 0,
  to = processors.length,
): ProcessorFailure | undefined {
  for (let index = from; index < to && document.flow === 'continue'; index++) {
    const failure = conclude(processors, index, document, runProcessor(processors[index], document));
    if (failure !== undefined) return failure;
  }
  return undefined;
}

/** For generated code, once it has found the condition true. */
export function runStepAt(
  processors: readonly Processor[],
  index: number,
  document: IngestDocument,
): ProcessorFailure | undefined {
  return conclude(processors, index, document, runStep(processors[index], document));
}

/** For a step that has run by other means. */
export function settleAt(
  processors: readonly Processor[],
  index: number,
  document: IngestDocument,
  failure: Outcome,
): ProcessorFailure | undefined {
  return conclude(processors, index, document, settleStep(processors[index], document, failure));
}

/** As `runStep`, for a step that has run by other means. */
export function settleStep(
  processor: Processor,
  document: IngestDocument,
  failure: Outcome,
): JavaException | undefined {
  processor.counters.count++;
  return settle(processor, document, failure);
}

/** Blames the processor for a failure that is left, or takes the children that it made through the rest of the list. */
function conclude(
  processors: readonly Processor[],
  index: number,
  document: IngestDocument,
  failure: JavaException | undefined,
): ProcessorFailure | undefined {
  if (failure !== undefined) {
    const processor = processors[index];
    return blame(failure, processor, processor.condition ? 'conditional' : processor.type, document);
  }
  if (document.children !== undefined) runChildrenFrom(processors, index + 1, document);
  return undefined;
}

function runChildrenFrom(processors: readonly Processor[], from: number, parent: IngestDocument): void {
  continueChildren(parent, (child) => runProcessors(processors, child, from));
}

/** Unlike a pipeline's own list, handlers go on after `terminate` and `reroute`. */
export function runHandlers(
  handlers: readonly Processor[],
  document: IngestDocument,
  failure: ProcessorFailure,
): ProcessorFailure | undefined {
  document.handled ??= failure;
  showFailure(document, failure);
  let handlerFailure: ProcessorFailure | undefined;
  for (let index = 0; index < handlers.length && handlerFailure === undefined; index++) {
    const { flow } = document;
    if (flow === 'dropped' || flow === 'returned' || flow === 'fanned-out') break;
    handlerFailure = conclude(handlers, index, document, runProcessor(handlers[index], document));
  }
  hideFailure(document);
  document.children?.forEach(hideFailure);
  return handlerFailure;
}

export function runProcessor(processor: Processor, document: IngestDocument): JavaException | undefined {
  const { condition } = processor;
  const { observer } = document;
  try {
    // A condition stands outside its processor's own failure handling.
    if (condition && !(observer ? observer.test(processor, condition, document) : condition.test(document)))
      return undefined;
  } catch (thrown) {
    return asJavaException(thrown);
  }
  return runStep(processor, document);
}

/** Returns the failure that the processor's own handling leaves. */
export function runStep(processor: Processor, document: IngestDocument): JavaException | undefined {
  const { observer } = document;
  processor.counters.count++;
  let failure: Outcome;
  try {
    failure = observer ? observer.run(processor, document) : processor.step(document);
  } catch (thrown) {
    failure = asJavaException(thrown);
  }
  return settle(processor, document, failure);
}

function settle(processor: Processor, document: IngestDocument, failure: Outcome): JavaException | undefined {
  if (failure) return recover(processor, document, failure);
  if (document.children === undefined) return runOnSuccess(processor, document);
  settleChildren(processor, document);
  return undefined;
}

function settleChildren(processor: Processor, parent: IngestDocument): void {
  continueChildren(parent, (child) => runOnSuccess(processor, child));
  recoverChildren(parent, (child, failure) => recover(processor, child, failure));
}

function recover(processor: Processor, document: IngestDocument, failure: JavaException): JavaException | undefined {
  processor.counters.failed++;
  if (processor.ignoreFailure) return undefined;
  if (processor.onFailure.length === 0) return failure;
  return runHandlers(processor.onFailure, document, blame(failure, processor, processor.type, document));
}

function runOnSuccess({ onSuccess }: Processor, document: IngestDocument): ProcessorFailure | undefined {
  const { flow } = document;
  if (onSuccess.length === 0 || flow === 'dropped') return undefined;
  // They run even after `return`, whose effect waits for them.
  document.flow = 'continue';
  const failure = runProcessors(onSuccess, document);
  for (const each of document.children ?? [document]) if (each.flow === 'continue' && !failure) each.flow = flow;
  return failure;
}

function continueChildren(parent: IngestDocument, run: Run): void {
  advanceChildren(parent, (child) => child.failure ?? (child.flow === 'continue' ? run(child) : undefined));
}

export function recoverChildren(
  parent: IngestDocument,
  recoverOne: (child: IngestDocument, failure: ProcessorFailure) => JavaException | undefined,
): void {
  advanceChildren(parent, (child) =>
    child.failure instanceof ProcessorFailure ? recoverOne(child, child.failure) : undefined,
  );
}

/** A child that fans out in turn gives its place to its own children. */
function advanceChildren(parent: IngestDocument, run: Run): void {
  parent.children &&= parent.children.flatMap((child) => {
    child.failure = run(child);
    return child.children ?? child;
  });
}
