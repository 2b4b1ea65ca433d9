import { JavaException } from '../java/exception.js';
import type { IngestDocument } from './document.js';
import type { Processor } from './processor.js';

/** A failure with the place it came from, which `on_failure` handlers read. Replies show only its `cause`. */
export class ProcessorFailure extends JavaException {
  declare readonly cause: JavaException;
  readonly pipeline: string | undefined;

  constructor(
    cause: JavaException,
    readonly processor: Processor,
    /** As Elasticsearch reports it: `conditional` when the failure came through an `if`. */
    readonly reportedType: string,
    document: IngestDocument,
  ) {
    super('org.elasticsearch.ingest.IngestProcessorException', cause.message, { cause });
    this.pipeline = document.pipelines[document.pipelines.length - 1];
  }
}

/** The innermost processor keeps the blame. */
export function blame(
  failure: JavaException,
  processor: Processor,
  reportedType: string,
  document: IngestDocument,
): ProcessorFailure {
  return failure instanceof ProcessorFailure
    ? failure
    : new ProcessorFailure(failure, processor, reportedType, document);
}

/** The exception to show in a reply. */
export function causeOf(failure: JavaException): JavaException {
  return failure instanceof ProcessorFailure ? failure.cause : failure;
}

/** The first failure that an `on_failure` list took over, in the document or in one that it fanned out to. */
export function handledFailure({ handled, children }: IngestDocument): JavaException | undefined {
  return handled ?? children?.find((child) => child.handled !== undefined)?.handled;
}

export function showFailure({ ingest }: IngestDocument, failure: ProcessorFailure): void {
  ingest.on_failure_message = failure.rootCause.message;
  ingest.on_failure_processor_type = failure.reportedType;
  ingest.on_failure_processor_tag = failure.processor.tag ?? null;
  ingest.on_failure_pipeline = failure.pipeline;
}

export function hideFailure({ ingest }: IngestDocument): void {
  ingest.on_failure_message = undefined;
  ingest.on_failure_processor_type = undefined;
  ingest.on_failure_processor_tag = undefined;
  ingest.on_failure_pipeline = undefined;
}
