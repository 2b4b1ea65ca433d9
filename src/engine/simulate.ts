/** Runs documents for show: `_simulate`, the command line and the playground. */
import { errorObjectWithRootCause } from '../java/error-object.js';
import { asJavaException, type JavaException } from '../java/exception.js';
import { writeJson } from '../java/json-write.js';
import { deepCopy, stringOf } from '../java/objects.js';
import type { JavaMap } from '../java/values.js';
import { IngestDocument } from './document.js';
import type { Engine } from './engine.js';
import { causeOf, handledFailure } from './failure.js';
import type { Metadata } from './metadata.js';
import type { Pipeline } from './pipeline.js';
import type { Observer, Processor } from './processor.js';
import { compileTemplate } from './templates/template.js';
import { type Turns, takeAllTurns, turnsForEach } from './time-limit.js';
import { type TracedStep, Tracer, VerboseTracer } from './trace.js';

export interface SimulationInput {
  source: JavaMap;
  metadata: Metadata;
}

export interface Simulation {
  /** None when the document was dropped or failed; several when it fanned out. */
  documents: IngestDocument[];
  fannedOut: boolean;
  /** A ProcessorFailure when a processor is to blame. */
  failure: JavaException | undefined;
  /** The first failure that an `on_failure` list took over, if none is left. */
  handled?: JavaException;
  /** Filled when tracing. */
  steps: TracedStep[];
  /** About how large the documents are as JSON. */
  bytes: number;
}

interface Tracing {
  trace?: boolean;
  /** As `trace`, in the way of `_simulate?verbose`. */
  verbose?: boolean;
}

const UNOBSERVED: Observer = {
  test: (_processor, condition, document) => condition.test(document),
  run: (processor, document) => processor.step(document),
};

/** The inputs are left as they are, and the time limit holds. `verbose` traces as Elasticsearch's API does. */
export function simulate(
  engine: Engine,
  pipeline: Pipeline,
  inputs: readonly SimulationInput[],
  tracing: Tracing = {},
): Simulation[] {
  const simulations: Simulation[] = [];
  takeAllTurns(
    simulateInTurns(engine, pipeline, inputs, tracing, (index, simulation) => {
      simulations[index] = simulation;
    }),
  );
  return simulations;
}

/** `publish` may be called again for the same input. */
export function simulateInTurns(
  engine: Engine,
  pipeline: Pipeline,
  inputs: readonly SimulationInput[],
  { trace, verbose }: Tracing,
  publish: (index: number, simulation: Simulation) => void,
): Turns {
  const missingPipeline = ({ options }: Processor, document: IngestDocument) => {
    const id = compileTemplate(String(options.name)).render(document);
    return engine.resources.pipeline(id) === undefined ? id : undefined;
  };
  return turnsForEach(inputs.length, engine.limits.stepMillis, {
    alone(index, observer) {
      const Kind = verbose ? VerboseTracer : Tracer;
      const tracer = trace || verbose ? new Kind(observer ?? UNOBSERVED, missingPipeline) : undefined;
      const outcome = simulateOne(engine, pipeline, inputs[index], tracer ?? observer);
      publish(index, { ...outcome, steps: tracer?.steps ?? [] });
    },
    fail: (index, failure) => publish(index, { ...failed(failure), steps: [] }),
  });
}

function simulateOne(engine: Engine, pipeline: Pipeline, { source, metadata }: SimulationInput, observer?: Observer) {
  try {
    const document = IngestDocument.of(deepCopy(source), metadata);
    document.observer = observer;
    const failure = engine.run(pipeline, document);
    if (failure !== undefined) throw failure;
    const documents = (document.children ?? [document]).filter(({ flow }) => flow !== 'dropped');
    // What cannot be written, such as a document that holds itself, must fail here and not with the whole reply.
    let bytes = 0;
    for (const each of documents) {
      each.checkHiddenSource();
      bytes += writeJson([each.ctx, each.ingest, each.hiddenSource]).length;
    }
    return { documents, fannedOut: document.children !== undefined, failure, handled: handledFailure(document), bytes };
  } catch (thrown) {
    return failed(asJavaException(thrown));
  }
}

function failed(failure: JavaException) {
  return { documents: [], fannedOut: false, failure, bytes: 0 };
}

/** The `doc` of a `_simulate` reply. It uses the document up. */
export function describeDocument(document: IngestDocument): JavaMap {
  const shown: JavaMap = {};
  for (const [key, value] of Object.entries(document.takeMetadata())) {
    if (value !== undefined && value !== null) shown[key] = stringOf(value);
  }
  return { ...shown, _source: document.ctx, _ingest: document.ingest };
}

/** An item of a `_simulate` reply's `docs`. A document that fanned out has `docs` in place of `doc`. */
export function describeSimulation({ documents, fannedOut, failure }: Simulation): JavaMap | null {
  if (failure !== undefined) return { error: errorObjectWithRootCause(causeOf(failure)) };
  if (fannedOut) return { docs: documents.map((document) => ({ doc: describeDocument(document) })) };
  return documents.length === 0 ? null : { doc: describeDocument(documents[0]) };
}

/** An item of a verbose reply's `processor_results`. */
export function describeStep({ processor, status, conditionResult, document, children, failure }: TracedStep): JavaMap {
  const error = failure && errorObjectWithRootCause(failure);
  return {
    processor_type: processor.type,
    status,
    description: processor.description,
    tag: processor.tag,
    if: conditionResult === undefined ? undefined : { condition: processor.condition?.source, result: conditionResult },
    ...(status === 'error_ignored' ? { ignored_error: { error } } : { error }),
    doc: document && describeDocument(document),
    docs: children?.map((child) => ({ doc: describeDocument(child) })),
  };
}
