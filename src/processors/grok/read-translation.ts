/** Reads the JavaScript that oniguruma-to-es writes back into a tree, which can be composed and simplified. */
import { charSet, singleton } from '../../java/regex/char-set.js';
import {
  ANY,
  atomic,
  behind,
  choice,
  type Node,
  notAhead,
  notBehind,
  oneOf,
  repeat,
  sequence,
  sequenceOf,
  TEXT_END,
  TEXT_START,
} from '../../java/regex/tree.js';
import { FIRST_STAND_IN } from './to-oniguruma.js';

/** Joni's `\w` is ASCII, but its `\b` goes by Unicode, and by a table of its own for Latin-1. */
const WORD = '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}²³¹¼½¾]';

/** Whole constructs that have a better tree than their parts would give. */
const IDIOMS: readonly (readonly [string, () => Node])[] = [
  ['(?<=^|\\n(?!$))', () => sequence(notBehind(withinLine()), notAhead(sequence(TEXT_END, behind(ANY))))],
  ['(?=$|\\n)', () => notAhead(withinLine())],
  ['\\b', () => ({ kind: 'boundary', word: charSet(WORD), negated: false })],
  ['\\B', () => ({ kind: 'boundary', word: charSet(WORD), negated: true })],
  ['[^]', () => ANY],
  ['^', () => TEXT_START],
  ['$', () => TEXT_END],
];

const CONTROLS: Record<string, number> = { t: 9, n: 10, v: 11, f: 12, r: 13, 0: 0 };
const BOUNDS: Record<string, readonly [number, number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

const withinLine = () => oneOf(charSet('[^\\n]'));

/** The tree's groups have JavaScript's numbers, and its holes are the stand-ins. `hidden` are the library's own groups. */
export function readTranslation(source: string, hidden: readonly number[], standIns: number): Node {
  return new Reader(source, hidden, standIns).alternatives();
}

class Reader {
  private index = 0;
  private groups = 0;

  constructor(
    private readonly source: string,
    private readonly hidden: readonly number[],
    private readonly standIns: number,
  ) {}

  alternatives(): Node {
    const branches: Node[] = [];
    do {
      const items: Node[] = [];
      while (!'|)'.includes(this.source.charAt(this.index))) items.push(this.quantified(this.atom()));
      branches.push(sequenceOf(items));
    } while (this.skip('|'));
    return choice(branches);
  }

  private atom(): Node {
    for (const [text, node] of IDIOMS) if (this.skip(text)) return node();
    if (this.skip('(')) return this.group();
    if (this.source[this.index] === '[') return oneOf(charSet(this.classSource()));
    const named = this.take(/\\[dDwWsS]|\\[pP]\{[^}]*\}/y);
    if (named !== null) return oneOf(charSet(named[0]));
    const reference = this.take(/\\([1-9]\d*)/y);
    if (reference !== null) return { kind: 'backreference', group: Number(reference[1]), ignoreCase: false };
    const codePoint = this.character();
    const index = codePoint - FIRST_STAND_IN;
    return index >= 0 && index < this.standIns ? { kind: 'hole', index } : oneOf(singleton(codePoint));
  }

  private character(): number {
    const [, digits, escaped, plain] = this.take(/\\[xu]((?<=x)\w\w|\w{4}|\{\w+\})|\\(.)|(.)/suy) ?? [];
    if (digits !== undefined) return Number.parseInt(digits.replace('{', ''), 16);
    return CONTROLS[escaped] ?? (escaped ?? plain).codePointAt(0);
  }

  private classSource(): string {
    const start = this.index;
    let depth = 0;
    do {
      const bracket = this.take(/(?:\\.|[^\\[\]])*(.)/sy)?.[1];
      depth += bracket === '[' ? 1 : -1;
    } while (depth > 0);
    return this.source.slice(start, this.index);
  }

  private group(): Node {
    const look = this.take(/\?(<?)([=!])/y);
    const group = look !== null || this.skip('?:') ? undefined : ++this.groups;
    if (group !== undefined) this.take(/\?<\w+>/y);
    const body = this.alternatives();
    this.index++;
    if (look === null) return group === undefined ? body : { kind: 'capture', body, group };
    const imitatesAtomic = look[0] === '?=' && body.kind === 'capture' && this.hidden.includes(body.group);
    if (imitatesAtomic && this.skip(`\\${body.group}`)) return atomic(body.body);
    return { kind: 'look', body, behind: look[1] === '<', negated: look[2] === '!' };
  }

  private quantified(atom: Node): Node {
    const quantifier = this.take(/(?:([?*+])|\{(\d+)(?:,(\d*))?\})(\??)/y);
    if (quantifier === null) return atom;
    const [, sign, least, most = least, lazy] = quantifier;
    const [min, max] = BOUNDS[sign] ?? [Number(least), most === '' ? Infinity : Number(most)];
    return repeat(atom, min, max, lazy === '?');
  }

  private skip(expected: string): boolean {
    const found = this.source.startsWith(expected, this.index);
    if (found) this.index += expected.length;
    return found;
  }

  private take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.index;
    const match = expression.exec(this.source);
    if (match !== null) this.index = expression.lastIndex;
    return match;
  }
}
