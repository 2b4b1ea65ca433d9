/** The server's side of the playground: runs what was typed, on a worker. */

import { locationOf } from '../engine/compile-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { Engine } from '../engine/engine.js';
import type { Pipeline } from '../engine/pipeline.js';
import { type Simulation, simulate } from '../engine/simulate.js';
import { asJavaException } from '../java/exception.js';
import { writeJson } from '../java/json-write.js';
import type { Value } from '../java/values.js';
import { type PipelineText, parsePipelineText } from '../registry/pipeline-text.js';
import { explainGrok } from './explain/grok.js';
import { type InspectedStep, inspect } from './explain/inspect.js';
import { reasonsOf, syntaxFault } from './explain/reasons.js';
import { subjectOf } from './explain/subject.js';
import { type InputRecord, parseRecord, RecordCutter } from './records/records.js';
import type { SampleResult, Trial, TrialRequest, TrialStep } from './trial-types.js';

const MAX_SAMPLES = 100;
/** No further sample starts after this long, so that typing a runaway pattern does not hold a worker for minutes. */
const SAMPLES_MILLIS = 2000;
const MAX_STEPS = 1000;
const MAX_CHANGES = 200;
const MAX_DOCUMENTS = 50;
const MAX_EXPLAINED_GROKS = 5;
const MAX_VALUE_LENGTH = 2000;
const NO_RESULTS = { results: [], omittedSamples: 0 };

export function runTrial(engine: Engine, request: TrialRequest): Trial {
  let text: PipelineText;
  try {
    text = parsePipelineText(request.pipeline, '');
  } catch (thrown) {
    return { ...NO_RESULTS, fault: syntaxFault(asJavaException(thrown), request.pipeline) };
  }
  const written = { id: text.id, definition: writeJson(text.definition) };
  let pipeline: Pipeline;
  try {
    pipeline = engine.compile(request.id ?? text.id ?? '_simulate_pipeline', text.definition);
  } catch (thrown) {
    const refusal = asJavaException(thrown);
    const fault = { ...text.positionOf(locationOf(refusal)), reason: reasonsOf(refusal).join('\n') };
    return { ...written, ...NO_RESULTS, fault };
  }
  return { ...written, ...new SampleRunner(engine, pipeline, text, request).runAll() };
}

class SampleRunner {
  private explainedGroks = 0;

  constructor(
    private readonly engine: Engine,
    private readonly pipeline: Pipeline,
    private readonly text: PipelineText,
    private readonly request: TrialRequest,
  ) {}

  runAll(): Pick<Trial, 'results' | 'omittedSamples' | 'followed'> {
    const { samples, format, line = 1 } = this.request;
    const cutter = new RecordCutter('', { format });
    const records = [...cutter.add(samples.split(/\r?\n/)), ...cutter.finish()];
    const chosen = records.findLast((record) => record.line <= line) ?? records[0];
    if (chosen === undefined) return NO_RESULTS;

    const deadline = performance.now() + SAMPLES_MILLIS;
    const simulation = this.simulate(chosen);
    const results = records.flatMap((record, index) => {
      if (record === chosen) return resultOf(record, simulation);
      return index < MAX_SAMPLES && performance.now() < deadline ? resultOf(record, this.simulate(record)) : [];
    });
    const documents = simulation.documents.slice(0, MAX_DOCUMENTS).map(describeDocument);
    const followed = { ...resultOf(chosen, simulation), documents, ...this.follow(chosen) };
    return { results, omittedSamples: records.length - results.length, followed };
  }

  private simulate(record: InputRecord): Pick<Simulation, 'documents' | 'failure'> {
    try {
      return simulate(this.engine, this.pipeline, [parseRecord(record, this.request.index)])[0];
    } catch (thrown) {
      return { documents: [], failure: asJavaException(thrown) };
    }
  }

  private follow(record: InputRecord): { steps: TrialStep[]; omittedSteps: number } {
    const { steps, omitted } = inspect(
      this.engine,
      this.pipeline,
      () => parseRecord(record, this.request.index),
      MAX_STEPS,
    );
    return { steps: steps.map((step) => this.describeStep(step)), omittedSteps: omitted };
  }

  private describeStep(step: InspectedStep): TrialStep {
    const { processor, pipelines, child, status, millis, changes, fannedOutTo, failure, unmatchedText } = step;
    const isTyped = pipelines.length === 1;
    const explains = unmatchedText !== undefined && this.explainedGroks++ < MAX_EXPLAINED_GROKS;
    return {
      type: processor.type,
      subject: subjectOf(processor),
      place: isTyped ? this.text.positionOf([...processor.location, processor.type]) : undefined,
      pipeline: isTyped ? undefined : pipelines.at(-1),
      depth: pipelines.length - 1 + processor.location.filter((key) => key === 'on_failure').length,
      child,
      status,
      millis,
      changes: changes
        .slice(0, MAX_CHANGES)
        .map(({ path, before, after }) => ({ path, before: brief(before), after: brief(after) })),
      fannedOutTo,
      error: failure && reasonsOf(failure).join('\n'),
      miss: explains ? explainGrok(processor, unmatchedText, this.engine.limits.stepMillis) : undefined,
    };
  }
}

function resultOf(
  { line }: InputRecord,
  { documents, failure }: Pick<Simulation, 'documents' | 'failure'>,
): SampleResult {
  return { line, count: documents.length, error: failure && reasonsOf(failure).join('\n') };
}

function describeDocument(document: IngestDocument) {
  const { _index, _id } = document.takeMetadata();
  return {
    source: writeJson(document.ctx, 2),
    index: typeof _index === 'string' && _index !== '_index' ? _index : undefined,
    id: typeof _id === 'string' ? _id : undefined,
  };
}

function brief(value: Value | undefined): string | undefined {
  const text = value === undefined ? undefined : writeJson(value);
  return text !== undefined && text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}
