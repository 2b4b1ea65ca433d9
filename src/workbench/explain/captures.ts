/** Where in its text a grok matched, and where each field was captured. The processor itself keeps no positions. */
import type { Processor } from '../../engine/processor.js';
import { Program } from '../../java/regex/program.js';
import { Bank } from '../../processors/grok/bank.js';
import { fieldOf } from '../../processors/grok/captures.js';
import { Expression } from '../../processors/grok/expression.js';
import { translate } from '../../processors/grok/translate.js';
import { grokSettingsOf } from './grok.js';

export interface Capture {
  from: number;
  to: number;
  field: string;
}

class LocatingPattern {
  readonly expression: Expression;
  private withPositions: Program | undefined;

  constructor(
    private readonly pattern: string,
    private readonly bank: Bank,
  ) {
    this.expression = new Expression(pattern, bank);
  }

  capturesAt(text: string, start: number): Capture[] {
    this.withPositions ??= new Program(translate(this.pattern, this.bank).tree, 'yd');
    const { numbers } = this.withPositions;
    const positions = this.withPositions.exec(text, start)?.indices;
    return this.expression.groups.flatMap(({ group, name }) => {
      const [from, to] = positions?.[numbers[group]] ?? [0, 0];
      return from < to ? { from, to, field: fieldOf(name) } : [];
    });
  }
}

const patternsByGrok = new WeakMap<Processor, LocatingPattern[]>();

function patternsOf(grok: Processor): LocatingPattern[] {
  let located = patternsByGrok.get(grok);
  if (located === undefined) {
    const { patterns, definitions, ecsCompatibility } = grokSettingsOf(grok);
    const bank = new Bank(definitions, ecsCompatibility);
    located = patterns.map((pattern) => new LocatingPattern(pattern, bank));
    patternsByGrok.set(grok, located);
  }
  return located;
}

/** The match that the processor takes. A pattern may run away, so call it under a time limit. */
export function grokMatch(grok: Processor, text: string): { end: number; captures(): Capture[] } | undefined {
  const [best] = patternsOf(grok)
    .flatMap((pattern) => {
      const match = pattern.expression.find(text);
      return match === null ? [] : { pattern, start: match.index, end: match.index + match[0].length };
    })
    .sort((one, other) => one.start - other.start);
  return best && { end: best.end, captures: () => innermost(best.pattern.capturesAt(text, best.start)) };
}

/** In order and without overlaps: a capture that holds others keeps only the text between them. */
function innermost(captures: Capture[]): Capture[] {
  const shortestFirst = captures.toSorted((a, b) => a.to - a.from - (b.to - b.from));
  const edges = [...new Set(captures.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  return edges.slice(1).flatMap((to, index) => {
    const from = edges[index];
    const covering = shortestFirst.find((capture) => capture.from <= from && to <= capture.to);
    return covering ? { from, to, field: covering.field } : [];
  });
}
