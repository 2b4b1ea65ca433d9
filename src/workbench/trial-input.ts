/** Reads what the playground sends: a pipeline as it was typed, and the samples. */
import { locationOf } from '../engine/compile-processor.js';
import type { Engine } from '../engine/engine.js';
import type { Pipeline } from '../engine/pipeline.js';
import { everyProcessor, type Processor } from '../engine/processor.js';
import { resultWithinLimit } from '../engine/time-limit.js';
import { asJavaException, illegalArgument } from '../java/exception.js';
import { type PipelineText, parsePipelineText } from '../registry/pipeline-text.js';
import { syntaxFault } from './explain/reasons.js';
import { refusalReasons } from './explain/refusal.js';
import { type LinePattern, linePattern } from './records/line-pattern.js';
import { cutRecords, type InputRecord } from './records/records.js';
import type { Fault, Samples } from './trial-types.js';

export type TypedPipeline =
  { text: PipelineText; pipeline: Pipeline; fault?: undefined } | { text?: PipelineText; fault: Fault };

/** `idFor` is given the id that the text itself names. */
export function compileTyped(engine: Engine, typed: string, idFor: (named?: string) => string): TypedPipeline {
  let text: PipelineText;
  try {
    text = parsePipelineText(typed, '');
  } catch (thrown) {
    return { fault: syntaxFault(asJavaException(thrown), typed) };
  }
  try {
    return { text, pipeline: engine.compile(idFor(text.id), text.definition) };
  } catch (thrown) {
    const refusal = asJavaException(thrown);
    return {
      text,
      fault: { ...text.positionOf(locationOf(refusal)), reason: refusalReasons(refusal, text.definition).join('\n') },
    };
  }
}

/** Throws a JavaException when they cannot be cut at all. */
export function cutSamples(
  engine: Engine,
  pipeline: Pipeline,
  { samples, format, multiline }: Samples,
): { records: InputRecord[]; warnings: string[] } {
  const warnings: string[] = [];
  const warn = (line: number, message: string) => warnings.push(`Line ${line}: ${message}`);
  const options = { format, warn, processors: processorsReached(engine, pipeline) };
  if (!multiline) return { records: cutRecords(samples, options), warnings };
  const records = resultWithinLimit('the multiline pattern', engine.limits.stepMillis, () =>
    cutRecords(samples, { ...options, multiline: multilinePattern(multiline) }),
  );
  return { records, warnings };
}

function multilinePattern(source: string): LinePattern {
  try {
    return linePattern(source);
  } catch (thrown) {
    throw illegalArgument(`the multiline pattern is not valid: ${asJavaException(thrown).message}`);
  }
}

/** With those of the stored pipelines that it calls by a fixed name. */
export function processorsReached(engine: Engine, entry: Pipeline): Processor[] {
  const pipelines = new Set([entry]);
  const reached: Processor[] = [];
  for (const { processors, onFailure } of pipelines) {
    for (const processor of everyProcessor([...processors, ...onFailure])) {
      reached.push(processor);
      const called = processor.type === 'pipeline' && engine.usablePipeline(String(processor.options.name));
      if (called) pipelines.add(called);
    }
  }
  return reached;
}
