/** Shows how far each pattern of a grok processor gets in a text that it does not match. */
import { Bank } from './bank.js';
import { Expression } from './expression.js';
import type { EcsCompatibility } from './patterns/index.js';
import { tokenAt } from './tokens.js';

export interface GrokSettings {
  readonly patterns: readonly string[];
  readonly definitions?: Readonly<Record<string, string>>;
  readonly ecsCompatibility?: EcsCompatibility;
}

export interface Mismatch {
  readonly pattern: string;
  /**
   * The longest leading part that matches. Where the pattern stopped within a definition that captures fields, such as
   * `%{COMBINEDAPACHELOG}`, that definition is written out. Of several alternatives, it is the one that got furthest.
   */
  readonly matchedPattern: string;
  /** The piece that comes next, or '' when the whole pattern matches. */
  readonly stoppedAt: string;
  /** The span of text that `matchedPattern` covers. */
  readonly matchedFrom: number;
  readonly matchedTo: number;
}

type Progress = Omit<Mismatch, 'pattern'>;

/** Throws a JavaException for patterns that would be refused. */
export function explainMismatch({ patterns, definitions, ecsCompatibility }: GrokSettings, text: string): Mismatch[] {
  const bank = new Bank(definitions, ecsCompatibility);
  return patterns.map((pattern) => ({ pattern, ...progressOf('', pattern, bank, text) }));
}

/** How far `pattern` gets after `lead`, which is known to match. */
function progressOf(lead: string, pattern: string, bank: Bank, text: string): Progress {
  const attempts = branchesOf(pattern).map((pieces): Progress => {
    const prefix = (count: number) => lead + pieces.slice(0, count).join('');
    const find = (count: number) => new Expression(prefix(count), bank).find(text);
    // Whatever matches a longer prefix matches a shorter one, so the longest is found by halving.
    let matching = 0;
    for (let failing = pieces.length + 1; failing - matching > 1; ) {
      const middle = (matching + failing) >> 1;
      if (find(middle) === null) failing = middle;
      else matching = middle;
    }
    const stoppedAt = pieces[matching] ?? '';
    const name = /^%\{(\w+)\}$/.exec(stoppedAt)?.[1];
    if (name !== undefined && new Expression(stoppedAt, bank).groups.length > 0) {
      return progressOf(prefix(matching), bank.definition(name), bank, text);
    }
    const match = find(matching);
    const matchedFrom = match?.index ?? 0;
    return {
      matchedPattern: prefix(matching),
      stoppedAt,
      matchedFrom,
      matchedTo: matchedFrom + (match?.[0].length ?? 0),
    };
  });
  const score = (attempt: Progress) => (attempt.stoppedAt === '' ? Infinity : attempt.matchedTo - attempt.matchedFrom);
  return attempts.reduce((best, attempt) => (score(attempt) > score(best) ? attempt : best));
}

/** For each top-level alternative, its pieces: a reference, group, class, word or character, with its quantifier. */
function branchesOf(pattern: string): string[][] {
  const branches: string[][] = [[]];
  let depth = 0;
  for (let index = 0; index < pattern.length; ) {
    const { kind, text } = tokenAt(pattern, index);
    index += text.length;
    const pieces = branches[branches.length - 1];
    const continuesWord = /^\w$/.test(text) && /^\w+$/.test(pieces.at(-1) ?? '');
    if (depth === 0 && kind === 'bar') branches.push([]);
    else if (pieces.length > 0 && (depth > 0 || kind === 'quantifier' || continuesWord))
      pieces[pieces.length - 1] += text;
    else pieces.push(text);
    if (kind === 'close') depth--;
    else if (text[0] === '(' && !text.endsWith(')')) depth++;
  }
  return branches;
}
