import type { Processor } from '../../engine/processor.js';
import { runWithin } from '../../engine/timer.js';
import { explainMismatch, type GrokSettings, type Mismatch } from '../../processors/grok/index.js';
import type { GrokMiss } from '../trial-types.js';

export type { GrokMiss };

export function grokSettingsOf({ options }: Processor): GrokSettings {
  return {
    patterns: [options.patterns].flat(),
    definitions: options.pattern_definitions ?? {},
    ecsCompatibility: options.ecs_compatibility ?? undefined,
  } as GrokSettings;
}

/** How far the closest pattern of a failed grok got, or `undefined` when finding out takes too long. */
export function explainGrok(processor: Processor, text: string, limitMillis: number): GrokMiss | undefined {
  let mismatches: Mismatch[] = [];
  // The start of a pattern can run away where the whole does not.
  const interruption = runWithin(limitMillis, () => {
    mismatches = explainMismatch(grokSettingsOf(processor), text);
  });
  if (interruption !== undefined) return undefined;
  const reach = ({ matchedFrom, matchedTo }: Mismatch) => matchedTo - matchedFrom;
  const closest = mismatches.reduce((best, each) => (reach(each) > reach(best) ? each : best));
  const { pattern, matchedPattern, stoppedAt, matchedFrom, matchedTo } = closest;
  const unread = text.slice(matchedTo);
  const [nextWord = ''] = /^\s*\S{0,60}/.exec(unread) ?? [];
  const subject =
    mismatches.length === 1
      ? 'The pattern'
      : `Pattern ${mismatches.indexOf(closest) + 1} of ${mismatches.length} came closest. It`;
  const progress = matchedTo === matchedFrom ? 'stopped at the start' : `matched up to character ${matchedTo}`;
  const obstacle =
    unread === '' ? `the text ends before “${stoppedAt}”` : `“${stoppedAt}” does not match “${nextWord}”`;
  const written = matchedPattern + stoppedAt;
  return {
    summary: `${subject} ${progress}: ${obstacle}.`,
    pattern: {
      matched: matchedPattern,
      stopped: stoppedAt,
      // Where a definition was written out, what follows is not known.
      rest: pattern.startsWith(written) ? pattern.slice(written.length) : '…',
    },
    text: { matched: text.slice(0, matchedTo), stopped: nextWord, rest: unread.slice(nextWord.length) },
  };
}
