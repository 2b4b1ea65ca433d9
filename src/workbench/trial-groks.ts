/** What the groks made of a sample, as stretches of its text for the playground to colour. */
import { IngestDocument } from '../engine/document.js';
import type { Engine } from '../engine/engine.js';
import type { Pipeline } from '../engine/pipeline.js';
import type { Processor } from '../engine/processor.js';
import type { SimulationInput } from '../engine/simulate.js';
import { runWithin } from '../engine/timer.js';
import { grokMatch } from './explain/captures.js';
import { explainGrok } from './explain/grok.js';
import { grokText } from './explain/inspect.js';
import { linesLeftBy } from './explain/lines-left.js';
import type { Span } from './trial-types.js';

export interface GrokRun {
  grok: Processor;
  text: string;
  hasMatched: boolean;
}

/** The groks that a document meets, in order. It costs far less than following every step. */
export function grokRunsOf(engine: Engine, pipeline: Pipeline, { source, metadata }: SimulationInput): GrokRun[] {
  const runs: GrokRun[] = [];
  const document = IngestDocument.of(source, metadata);
  document.observer = {
    test: (_processor, condition, tested) => condition.test(tested),
    run(processor, current) {
      const text = grokText(processor, current);
      const failure = processor.step(current);
      if (text !== undefined) runs.push({ grok: processor, text, hasMatched: !failure });
      return failure;
    },
  };
  runWithin(engine.limits.stepMillis, () => engine.run(pipeline, document));
  return runs;
}

/** As in the steps, only the first grok that reads several lines counts. */
export function linesLeftIn(runs: GrokRun[], limitMillis: number): number | undefined {
  const run = runs.find(({ hasMatched, text }) => hasMatched && text.includes('\n'));
  return run && within(limitMillis, () => linesLeftBy(run.grok, run.text));
}

export function matchedSpans(grok: Processor, text: string, limitMillis: number): Span[] | undefined {
  return within(limitMillis, () => {
    const match = grokMatch(grok, text);
    if (match === undefined) return undefined;
    const captured = match.captures().map((capture): Span => ({ ...capture, kind: 'captured' }));
    const from = Math.max(match.end, captured.at(-1)?.to ?? 0);
    return linesLeftBy(grok, text) ? [...captured, { from, to: text.length, kind: 'left-behind' }] : captured;
  });
}

export function missedSpans(grok: Processor, text: string, limitMillis: number): Span[] | undefined {
  const { matched, stopped } = explainGrok(grok, text, limitMillis)?.text ?? {};
  if (matched === undefined || stopped === undefined) return undefined;
  return [
    { from: 0, to: matched.length, kind: 'matched' },
    { from: matched.length, to: matched.length + stopped.length, kind: 'stopped' },
  ];
}

/**
 * Moves spans of a grok's text to where that is written in a sample, plainly or as a JSON string. There are none if it
 * is written nowhere, or twice. `start` is the sample's own offset.
 */
export function spansIn(sample: string, start: number, text: string, spans: Span[]): Span[] | undefined {
  for (const spell of [(part: string) => part, (part: string) => JSON.stringify(part).slice(1, -1)]) {
    const at = sample.indexOf(spell(text));
    if (at < 0 || at !== sample.lastIndexOf(spell(text))) continue;
    const moved = (offset: number) => start + at + spell(text.slice(0, offset)).length;
    return spans.map((span) => ({ ...span, from: moved(span.from), to: moved(span.to) }));
  }
  return undefined;
}

function within<Result>(millis: number, work: () => Result): Result | undefined {
  let result: Result | undefined;
  runWithin(millis, () => {
    result = work();
  });
  return result;
}
