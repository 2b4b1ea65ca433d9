import { JavaException } from '../java/exception.js';

export interface Limits {
  /** How many pipelines may be running inside one another. */
  maxPipelineDepth: number;
  /** How long one processor or condition may take on one document. */
  stepMillis: number;
  /** How many documents one document may become. */
  maxChildren: number;
}

export const DEFAULT_LIMITS: Limits = { maxPipelineDepth: 100, stepMillis: 1000, maxChildren: 10_000 };

/** A failure for want of time or memory. Such a document is never handed to a cluster, which it would harm as much. */
export class PastLimit extends JavaException {}

/** Takes a document's failure, with or without the processor that is blamed for it. */
export function isPastLimit(failure: JavaException): boolean {
  return failure instanceof PastLimit || (failure.cause !== undefined && isPastLimit(failure.cause));
}

/** Not a 5xx: shippers retry those for ever, and the same input would fail again. */
export function pastTimeLimit(subject: string, millis: number): JavaException {
  const reason = `${subject} ran past its time limit of [${millis}ms]`;
  return new PastLimit('org.elasticsearch.ElasticsearchTimeoutException', reason, { status: 400 });
}
