/** Finds the commonest silent loss: a grok that ends in `%{GREEDYDATA}`, on an event with a stack trace. */
import type { Processor } from '../../engine/processor.js';
import { grokMatch } from './captures.js';

/** How many lines follow a match that ran to the end of a line, or `undefined` if none do. */
export function linesLeftBy(grok: Processor, text: string): number | undefined {
  const match = grokMatch(grok, text);
  if (match === undefined || grok.options.validate_only) return undefined;
  const [restOfLine, ...laterLines] = text.slice(match.end).split('\n');
  const count = laterLines.filter((line) => line.trim() !== '').length;
  return restOfLine.trim() === '' && count > 0 ? count : undefined;
}

export function linesLeftAdvice(count: number): string {
  const lines = count === 1 ? '1 line was' : `${count} lines were`;
  return `${lines} left behind: %{GREEDYDATA} and . stop at a line break, unless the pattern starts with (?m)`;
}
