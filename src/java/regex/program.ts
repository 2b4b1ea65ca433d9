import { canBeEmpty, endsOnEmptyRound, groupsIn } from './analysis.js';
import { BEYOND_LATIN1, EVERY_CHARACTER, LATIN1, type Mask } from './char-set.js';
import { Interpreter } from './interpreter.js';
import { type ForgetfulLoop, type Printed, print } from './print.js';
import { dropNeedlessAtomics } from './simplify.js';
import { ANY, ahead, contains, type Node, type Repeat, repeat, sequence, TEXT_END, withoutGroups } from './tree.js';

const WIDE_CHARACTER = /[^\0-\xff]/;

/** V8 answers this without reading a string that it stores in one byte a character. */
function isLatin1(text: string): boolean {
  return !WIDE_CHARACTER.test(text);
}

/**
 * A tree, ready to run. Latin-1 text, which is nearly all of it, gets a RegExp with no Unicode flag and small classes.
 * The one for other text is built when such text first comes.
 */
export class Program {
  /** JavaScript's number for each group of the tree. */
  readonly numbers: readonly number[];
  /** Whether the RegExp alone gives the right groups. */
  private readonly isPlain: boolean;
  private readonly tree: Node;
  private readonly printed: Printed;
  private readonly narrow: RegExp;
  private wide: RegExp | undefined;
  private readonly needsWide: boolean;
  private readonly interpreter: Interpreter | undefined;
  /** Whether the RegExp finds a match wherever the interpreter would, and so can rule texts out for it. */
  private readonly canSift: boolean;
  private readonly replays = new Map<Repeat, Program>();

  /** `flags` is `g` to search or `y` to match in place, with `d` for the groups' positions. */
  constructor(
    tree: Node,
    private readonly flags: string,
    narrowAlphabet: Mask = LATIN1,
  ) {
    this.tree = dropNeedlessAtomics(tree);
    this.printed = print(this.tree, narrowAlphabet);
    this.numbers = this.printed.numbers;
    const isInterpreted = contains(tree, endsOnEmptyRound) && Interpreter.canRun(tree);
    this.interpreter = isInterpreted ? new Interpreter(tree, this.numbers) : undefined;
    this.canSift = isInterpreted && !contains(tree, dependsOnOrder);
    this.isPlain = this.printed.loops.length === 0 && !isInterpreted;
    if (!this.isPlain && !flags.includes('d')) this.flags += 'd';
    this.narrow = new RegExp(this.printed.source, this.printed.flags + this.flags);
    this.needsWide = contains(this.tree, reachesBeyondLatin1);
  }

  /** The one RegExp that does the whole job for this text, if there is one. */
  plainRegExp(text: string): RegExp | undefined {
    return this.isPlain && this.fitsNarrow(text) ? this.narrow : undefined;
  }

  exec(text: string, from: number): RegExpExecArray | null {
    if (this.interpreter === undefined) return this.execRegExp(text, from);
    const start = this.canSift ? this.execRegExp(text, from)?.index : from;
    return start === undefined ? null : this.interpreter.exec(text, start, this.narrow.sticky);
  }

  private execRegExp(text: string, from: number): RegExpExecArray | null {
    if (this.fitsNarrow(text)) return this.run(this.narrow, text, from);
    const regExp = this.wideRegExp();
    for (let position = from; ; position++) {
      if (!splitsPair(text, position)) {
        const match = this.run(regExp, text, position);
        if (match === null || !splitsPair(text, match.index)) return match;
        position = match.index;
      }
      // Java can match nothing between the halves of a surrogate pair, where a Unicode RegExp is blind to both.
      const between = this.run(this.narrow, text, position);
      if (between?.index === position && between[0] === '') return between;
      if (regExp.sticky) return null;
    }
  }

  /** Whether there is a match from the start of the text. */
  test(text: string): boolean {
    if (this.interpreter !== undefined || !this.fitsNarrow(text)) return this.exec(text, 0) !== null;
    this.narrow.lastIndex = 0;
    return this.narrow.test(text);
  }

  private fitsNarrow(text: string): boolean {
    return !this.needsWide || isLatin1(text);
  }

  private wideRegExp(): RegExp {
    if (this.wide === undefined) {
      const { source, flags } = print(this.tree, EVERY_CHARACTER);
      this.wide = new RegExp(source, flags + this.flags);
    }
    return this.wide;
  }

  private run(regExp: RegExp, text: string, from: number): RegExpExecArray | null {
    regExp.lastIndex = from;
    const match = regExp.exec(text);
    if (match === null || this.isPlain || this.interpreter !== undefined) return match;
    for (const loop of this.printed.loops) this.recallGroups(loop, match);
    return match;
  }

  /** A group keeps its value through later rounds of a loop, but not in JavaScript, so the rounds are replayed. */
  private recallGroups({ loop, number }: ForgetfulLoop, match: RegExpExecArray): void {
    const { indices, input } = match;
    const span = indices?.[number];
    if (indices === undefined || span === undefined) return;
    const [start, end] = span;
    // One character after the loop stays, for the sake of its last look-ahead.
    const text = input.slice(0, end + 1) + (end === input.length ? '\n' : '');
    const round = this.replayOf(loop);
    const groups = groupsIn(loop.body);
    const forgotten = groups.filter((group) => match[this.numbers[group]] === undefined);
    const endsWithEmptyRound = !loop.lazy && canBeEmpty(loop.body);
    for (let position = start, count = 0; count < loop.max && (position < end || endsWithEmptyRound); count++) {
      const found = round.exec(text, position);
      if (found?.indices === undefined) return;
      for (const group of found[0] === '' ? groups : forgotten) {
        if (found[round.numbers[group]] === undefined) continue;
        match[this.numbers[group]] = found[round.numbers[group]];
        indices[this.numbers[group]] = found.indices[round.numbers[group]];
      }
      if (found[0] === '') return;
      position += found[0].length;
    }
  }

  /** Matches one round, provided that further rounds can lead to the loop's end. */
  private replayOf(loop: Repeat): Program {
    let round = this.replays.get(loop);
    if (round === undefined) {
      const laterRounds = repeat(withoutGroups(loop.body), 0, Infinity);
      round = new Program(sequence(loop.body, ahead(sequence(laterRounds, ANY, TEXT_END))), 'yd');
      this.replays.set(loop, round);
    }
    return round;
  }
}

/** Whether the order in which a loop tries its rounds can decide if there is a match at all. */
function dependsOnOrder(node: Node): boolean {
  return (
    node.kind === 'backreference' ||
    ((node.kind === 'atomic' || node.kind === 'look') && contains(node, endsOnEmptyRound))
  );
}

function reachesBeyondLatin1(node: Node): boolean {
  if (node.kind === 'boundary') return node.word.mask >= BEYOND_LATIN1;
  return node.kind === 'set' && node.set.mask >= BEYOND_LATIN1;
}

function splitsPair(text: string, index: number): boolean {
  return index > 0 && (text.codePointAt(index - 1) ?? 0) > 0xffff;
}
