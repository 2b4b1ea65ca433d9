import { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import { handledFailure } from '../../engine/failure.js';
import type { Metadata } from '../../engine/metadata.js';
import type { Pipeline } from '../../engine/pipeline.js';
import type { SimulationInput } from '../../engine/simulate.js';
import { takeAllTurns, turnsForGroups } from '../../engine/time-limit.js';
import { asJavaException, type JavaException } from '../../java/exception.js';
import { writeJson } from '../../java/json-write.js';
import type { InputRecord } from '../../workbench/records/records.js';

export interface Finished {
  record: InputRecord;
  metadata: Metadata;
  /** The source, as JSON. */
  json: string;
  /** Whether the pipelines of its new index are still due. */
  rerouted: boolean;
}

export interface Processed {
  /** For each record its failure, or the documents that it became. */
  results: (Finished[] | JavaException)[];
  /** For each record that did not fail, the first failure that an `on_failure` took over. */
  handled: (JavaException | undefined)[];
}

/** Unlike `simulate`, it copies nothing. */
export function processRecords(
  engine: Engine,
  pipeline: Pipeline,
  records: InputRecord[],
  inputOf: (record: InputRecord) => SimulationInput,
): Processed {
  const { results, handled }: Processed = { results: [], handled: [] };
  const attempt = <Result>(index: number, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (thrown) {
      results[index] = asJavaException(thrown);
      return undefined;
    }
  };
  const open = (index: number) =>
    attempt(index, () => {
      const { source, metadata } = inputOf(records[index]);
      return { index, document: IngestDocument.of(source, metadata) };
    });
  const close = (index: number, document: IngestDocument, failure: JavaException | undefined) =>
    attempt(index, () => {
      results[index] = failure ?? finish(document, records[index]);
      handled[index] = failure === undefined ? handledFailure(document) : undefined;
    });

  // The records came in one read, so their size is small enough already.
  const turns = turnsForGroups({ count: records.length, bytes: 0 }, engine.limits.stepMillis, {
    together(from, to) {
      const opened = records.slice(from, to).flatMap((_, place) => open(from + place) ?? []);
      const failures = engine.runAll(
        pipeline,
        opened.map(({ document }) => document),
      );
      for (const [place, { index, document }] of opened.entries()) close(index, document, failures[place]);
    },
    alone(index, observer) {
      const document = open(index)?.document;
      if (document === undefined) return;
      document.observer = observer;
      close(index, document, engine.run(pipeline, document));
    },
    fail(index, failure) {
      results[index] = failure;
    },
  });
  takeAllTurns(turns);
  return { results, handled };
}

function finish(document: IngestDocument, record: InputRecord): Finished[] {
  return (document.children ?? [document])
    .filter(({ flow }) => flow !== 'dropped')
    .map((each) => ({
      record,
      metadata: each.takeMetadata(),
      json: writeJson(each.ctx),
      rerouted: each.flow === 'rerouted',
    }));
}
