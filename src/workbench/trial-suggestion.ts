/** "Suggest a pipeline": what `headrace init` would write for the playground's samples. */
import { pastTimeLimit } from '../engine/limits.js';
import { runWithin } from '../engine/timer.js';
import { type Suggestion, suggestPipeline } from './suggest/suggest.js';
import type { Samples, SuggestedGrok, SuggestedWork } from './trial-types.js';

const SUGGESTING_MILLIS = 10_000;

/** Throws a JavaException for samples that are empty, or too many. */
export function suggestWork({ samples, format: chosen }: Samples): SuggestedWork {
  let suggestion: Suggestion | undefined;
  runWithin(SUGGESTING_MILLIS, () => {
    // A file's name is how `init` learns that a sample is meant as CSV.
    suggestion = suggestPipeline(samples, { name: chosen === 'csv' ? 'samples.csv' : '' });
  });
  if (suggestion === undefined) throw pastTimeLimit('studying so many samples', SUGGESTING_MILLIS);
  const { yaml, definition, format, multiline, kind, events, parsed, notes } = suggestion;
  const [{ grok }] = [...(definition.processors as { grok?: SuggestedGrok }[]), {}];
  return { pipeline: yaml, grok, format, multiline, kind, events, parsed, notes };
}
