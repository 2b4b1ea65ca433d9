/** The server's side of the playground: runs what was typed, on a worker. */

import type { IngestDocument } from '../engine/document.js';
import type { Engine } from '../engine/engine.js';
import { ProcessorFailure } from '../engine/failure.js';
import type { Pipeline } from '../engine/pipeline.js';
import { type Simulation, simulate } from '../engine/simulate.js';
import { asJavaException, type JavaException } from '../java/exception.js';
import { writeJson } from '../java/json-write.js';
import type { Value } from '../java/values.js';
import type { PipelineText } from '../registry/pipeline-text.js';
import { explainGrok } from './explain/grok.js';
import { type InspectedStep, inspect } from './explain/inspect.js';
import { linesLeftAdvice } from './explain/lines-left.js';
import { reasonsOf } from './explain/reasons.js';
import { subjectOf } from './explain/subject.js';
import { type InputRecord, parseRecord } from './records/records.js';
import { type GrokRun, grokRunsOf, linesLeftIn, matchedSpans, missedSpans, spansIn } from './trial-groks.js';
import { compileTyped, cutSamples, processorsReached } from './trial-input.js';
import type { SampleResult, Span, Trial, TrialRequest, TrialStep } from './trial-types.js';

const DEFAULT_SAMPLES = 100;
/** No further sample starts after this long, so that typing a runaway pattern does not hold a worker for minutes. */
const SAMPLES_MILLIS = 2000;
const MAX_COLOURED_SAMPLES = 500;
/** Finding how far a grok got takes many times as long as running it. */
const MAX_COLOURED_MISSES = 20;
const MAX_STEPS = 1000;
const MAX_CHANGES = 200;
const MAX_DOCUMENTS = 50;
const MAX_EXPLAINED_GROKS = 5;
const MAX_WARNINGS = 3;
const MAX_VALUE_LENGTH = 2000;
const MAX_MATCH_LENGTH = 20_000;
const NO_RESULTS = { results: [], omittedSamples: 0 };

type Outcome = Pick<Simulation, 'documents' | 'failure' | 'handled'>;

export function runTrial(engine: Engine, request: TrialRequest): Trial {
  const typed = compileTyped(engine, request.pipeline, (named) => request.id ?? named ?? '_simulate_pipeline');
  const written = typed.text && { id: typed.text.id, definition: writeJson(typed.text.definition) };
  if (typed.fault !== undefined) return { ...written, ...NO_RESULTS, fault: typed.fault };
  let cut: ReturnType<typeof cutSamples>;
  try {
    cut = cutSamples(engine, typed.pipeline, request);
  } catch (thrown) {
    cut = { records: [], warnings: reasonsOf(asJavaException(thrown)) };
  }
  const samplesWarnings = cut.warnings.length > 0 ? cut.warnings.slice(0, MAX_WARNINGS) : undefined;
  return { ...written, samplesWarnings, ...new SampleRunner(engine, typed, request).runAll(cut.records) };
}

class SampleRunner {
  private readonly pipeline: Pipeline;
  private readonly text: PipelineText;
  private readonly hasGrok: boolean;
  /** The offset of each line of the samples. */
  private readonly lineStarts: number[];
  private readonly deadline = performance.now() + SAMPLES_MILLIS;
  private explainedGroks = 0;
  private colouredMisses = 0;

  constructor(
    private readonly engine: Engine,
    { pipeline, text }: { pipeline: Pipeline; text: PipelineText },
    private readonly request: TrialRequest,
  ) {
    this.pipeline = pipeline;
    this.text = text;
    this.hasGrok = processorsReached(engine, pipeline).some(({ type }) => type === 'grok');
    this.lineStarts = [0, ...Array.from(request.samples.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  runAll(records: InputRecord[]): Pick<Trial, 'results' | 'omittedSamples' | 'followed'> {
    const { line = 1, limit = DEFAULT_SAMPLES } = this.request;
    const chosen = records.findLast((record) => record.line <= line) ?? records[0];
    if (chosen === undefined) return NO_RESULTS;

    const outcome = this.simulate(chosen);
    const chosenResult = this.resultOf(records, records.indexOf(chosen), outcome);
    const results = records.flatMap((record, index) => {
      if (record === chosen) return chosenResult;
      return index < limit && this.hasTime() ? this.resultOf(records, index, this.simulate(record)) : [];
    });
    const documents = outcome.documents.slice(0, MAX_DOCUMENTS).map(describeDocument);
    const followed = { ...chosenResult, documents, ...this.follow(chosen) };
    return { results, omittedSamples: records.length - results.length, followed };
  }

  private hasTime(): boolean {
    return performance.now() < this.deadline;
  }

  private resultOf(records: InputRecord[], index: number, { documents, failure, handled }: Outcome): SampleResult {
    const record = records[index];
    const isColoured = index < MAX_COLOURED_SAMPLES && this.hasTime();
    const mayLeaveLines = /\n|\\n/.test(record.text ?? '');
    const runs = this.hasGrok && (isColoured || mayLeaveLines) ? this.grokRuns(record) : [];
    const linesLeft = linesLeftIn(runs, this.engine.limits.stepMillis);
    return {
      line: record.line,
      count: documents.length,
      error: failure && reasonsOf(failure).join('\n'),
      handled: handled && reasonsOf(handled).join('\n'),
      failedAt: this.placeOf(failure ?? handled),
      linesLeft: linesLeft ? linesLeftAdvice(linesLeft) : undefined,
      spans: isColoured ? this.spansOf(runs, record, records[index + 1]) : undefined,
    };
  }

  private placeOf(failure: JavaException | undefined): string | undefined {
    if (!(failure instanceof ProcessorFailure)) return undefined;
    const { processor, pipeline } = failure;
    const place = pipeline === this.pipeline.id ? `line ${this.text.positionOf(processor.location).line}` : pipeline;
    return `${`${processor.type} ${subjectOf(processor)}`.trim()} (${place})`;
  }

  private grokRuns(record: InputRecord): GrokRun[] {
    try {
      return grokRunsOf(this.engine, this.pipeline, parseRecord(record, this.request.index));
    } catch {
      // A sample that is no document meets no grok; its result tells why.
      return [];
    }
  }

  /** Pipelines often try one grok after another on the same text, so of those the first that matches is shown. */
  private spansOf(runs: GrokRun[], record: InputRecord, next: InputRecord | undefined): Span[] | undefined {
    if (runs.length === 0) return undefined;
    const { grok, text, hasMatched } = runs.find((run) => run.hasMatched && run.text === runs[0].text) ?? runs[0];
    if (!hasMatched && this.colouredMisses++ >= MAX_COLOURED_MISSES) return undefined;
    const spans = (hasMatched ? matchedSpans : missedSpans)(grok, text, this.engine.limits.stepMillis);
    const start = this.lineStarts[record.line - 1];
    const sample = this.request.samples.slice(start, next && this.lineStarts[next.line - 1]);
    return spans && spansIn(sample, start, text, spans);
  }

  private simulate(record: InputRecord): Outcome {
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
      match: this.matchOf(step),
      linesLeft: step.linesLeft ? linesLeftAdvice(step.linesLeft) : undefined,
    };
  }

  private matchOf({ processor, matchedText: text }: InspectedStep): TrialStep['match'] {
    if (text === undefined || text.length > MAX_MATCH_LENGTH) return undefined;
    const spans = matchedSpans(processor, text, this.engine.limits.stepMillis);
    return spans && { text, spans };
  }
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
