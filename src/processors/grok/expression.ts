import { LATIN1, maskOfCodePoint } from '../../java/regex/char-set.js';
import { Program } from '../../java/regex/program.js';
import type { Node } from '../../java/regex/tree.js';
import type { Bank } from './bank.js';
import { containsInOrder, requiredTexts, skipWithinRuns } from './shortcuts.js';
import { type Translation, translate } from './translate.js';

const WITHIN_A_LINE = LATIN1 & ~maskOfCodePoint(0x0a);

/** One grok pattern. It is translated at once, so that its faults show, and compiled when text first needs it. */
export class Expression {
  readonly groups: Translation['groups'];
  private readonly tree: Node;
  private readonly requiredTexts: readonly string[];
  /** With no line feed in the text, `^` is its start and `.` is anything. */
  private forOneLine: Program | undefined;
  private forManyLines: Program | undefined;
  private forScanning: Program | undefined;

  /** `hasRivals` says that other patterns will be tried if this one fails, so that failing is ordinary. */
  constructor(pattern: string, bank: Bank, hasRivals = false) {
    ({ tree: this.tree, groups: this.groups } = translate(pattern, bank));
    this.requiredTexts = requiredTexts(this.tree, hasRivals);
  }

  /** A cheap check that rules most texts out for most patterns. */
  private mayMatch(text: string): boolean {
    return containsInOrder(text, this.requiredTexts);
  }

  /** The program for a search from the start of the text. */
  program(oneLine: boolean): Program {
    if (oneLine) {
      this.forOneLine ??= new Program(skipWithinRuns(this.tree), 'g', WITHIN_A_LINE);
      return this.forOneLine;
    }
    this.forManyLines ??= new Program(skipWithinRuns(this.tree), 'g');
    return this.forManyLines;
  }

  find(text: string, oneLine = !text.includes('\n')): RegExpExecArray | null {
    return this.mayMatch(text) ? this.program(oneLine).exec(text, 0) : null;
  }

  *findAll(text: string): Generator<RegExpExecArray> {
    if (!this.mayMatch(text)) return;
    this.forScanning ??= new Program(this.tree, 'g');
    for (let match = this.forScanning.exec(text, 0); match !== null; ) {
      yield match;
      const next = match.index + Math.max(match[0].length, 1);
      match = next < text.length ? this.forScanning.exec(text, next) : null;
    }
  }
}
