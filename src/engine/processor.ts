import type { JavaMap } from '../java/values.js';
import type { Condition } from './condition.js';
import type { Outcome, Step } from './define-processor.js';
import type { IngestDocument } from './document.js';

/** One entry of a pipeline, compiled. */
export interface Processor {
  readonly type: string;
  readonly tag: string | undefined;
  readonly description: string | undefined;
  /** Where it stands in its pipeline's definition, such as `['processors', 2, 'grok', 'on_failure', 0]`. */
  readonly location: Location;
  /** Its options as they were written. */
  readonly options: JavaMap;
  readonly condition: Condition | undefined;
  readonly step: Step;
  readonly ignoreFailure: boolean;
  readonly onFailure: readonly Processor[];
  readonly onSuccess: readonly Processor[];
  /** The processors that its step runs, as `foreach` does. */
  readonly nested: readonly Processor[];
  readonly counters: Counters;
}

export type Location = readonly (string | number)[];

export class Counters {
  count = 0;
  failed = 0;
  /** An estimate: only some documents are timed. */
  millis = 0;
}

/** Stands between a document and its processors, to trace them, time them or cut them short. */
export interface Observer {
  test(processor: Processor, condition: Condition, document: IngestDocument): boolean;
  run(processor: Processor, document: IngestDocument): Outcome;
}

/** The given processors and all that they hold, in the order written. */
export function everyProcessor(processors: readonly Processor[]): Processor[] {
  return processors.flatMap((processor) => [
    processor,
    ...everyProcessor([...processor.nested, ...processor.onSuccess, ...processor.onFailure]),
  ]);
}
