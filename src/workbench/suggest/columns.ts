/**
 * Cuts lines into columns by walking through all of them at once: at each step, the most telling thing that nearly all
 * of them have next is the next column. The walk goes on into the message; header-end.ts says where that began.
 */
import type { FoundTime } from './find-time.js';
import { holdsOnlyPairs } from './key-values.js';
import { CAPITAL_LEVEL, LETTER_LEVEL, LEVEL } from './levels.js';
import { commonestFirst, shareOf } from './shares.js';

export interface SampleLine {
  /** With the next line, where that starts with the level, as java.util.logging writes. */
  text: string;
  time: FoundTime | undefined;
}

export interface Column {
  /** An `enclosed` column has its brackets. `text` may hold spaces, and ends where the next column starts. */
  kind: 'time' | 'level' | 'mark' | 'enclosed' | 'number' | 'word' | 'text';
  values: string[];
  /** The white space before and after each value. */
  gapsBefore: string[];
  gapsAfter: string[];
  /** What follows each value, after the gap. */
  rests: string[];
}

interface Cursor {
  line: SampleLine;
  at: number;
  gap: string;
}

type Choice = [kind: Column['kind'], values: (string | undefined)[]];

const NEARLY_ALL = 0.95;
const MAX_COLUMNS = 24;
const start = (regex: string) => new RegExp(`^(?:${regex})`);

const SQUARE = '\\[(?:[^\\[\\]]|\\[[^\\[\\]]*\\])*\\]';
const ENCLOSED = [
  start(`${SQUARE}|\\[.*?\\](?= )`),
  /^\((?:[^()]|\([^()]*\))*\)/,
  /^<(?:[^<>]|<[^<>]*>)*>/,
  /^\{[^{}"]*\}/,
];
const MARK = /^(?:-+>?(?![\w.])|=>|::|>+|[^\w\s"'\p{L}])/u;
const NUMBER = /^\d+(?![\w.#/-]|:\S)/;
/** Brackets end a word, except after a dot, as in Tomcat's logger `o.a.c.c.C.[Tomcat].[localhost]`. */
const WORD = /^[^\s[\](){}<>|,;"]*[^\s[\](){}<>|,;":](?:(?<=\.)\[[^\s\]]*\]\.?)*/;
const NEXT_LEVEL = start(LEVEL);
const LEVEL_INSIDE = new RegExp(`(?<![\\w-])${LEVEL}(?![-.]\\w)|^.${LETTER_LEVEL}.$`);
/** As in `local.ERROR`, `core:warn` and `main/INFO`. */
const JOINED_TO_LEVEL = start(`[^\\s\\[\\]|]+?(?=[.:/=-]${LEVEL}(?!\\.\\w))`);
/** It may be empty, as in Apache's `[:error]`. */
const TEXT_JOINED_TO_LEVEL = start(`[^\\]]*?(?=[:/]${LEVEL})`);
const BEFORE_LEVEL = start(`.{0,120}?(?=(?:^|[ /|:])\\s*[\\[<(]?${CAPITAL_LEVEL})`);

export function columnsOf(lines: readonly SampleLine[]): Column[] {
  return new Walk(lines).columns;
}

class Walk {
  readonly columns: Column[] = [];
  private cursors: Cursor[];
  /** The text ahead of each cursor. Until the time is passed, it ends there, so that no column runs into it. */
  private ahead: string[] = [];

  constructor(lines: readonly SampleLine[]) {
    this.cursors = lines.map((line) => cursorAt(line, 0));
    while (this.columns.length < MAX_COLUMNS) {
      const isBeforeTime = !this.has('time');
      this.ahead = this.cursors.map(({ line, at }) => line.text.slice(at, isBeforeTime ? line.time?.index : undefined));
      const choice =
        this.time() ?? (shareOf(this.ahead, holdsOnlyPairs) > 0.8 && !isBeforeTime ? undefined : this.next());
      if (choice === undefined) break;
      this.take(choice);
    }
  }

  private next(): Choice | undefined {
    const word = () => this.nearlyAll('number', NUMBER) ?? this.nameWithSpaces() ?? this.word();
    return (
      this.level() ??
      this.enclosed() ??
      this.cell() ??
      this.betweenTabs() ??
      this.mark() ??
      this.joinedToLevel() ??
      word() ??
      this.upToAnchor()
    );
  }

  private take([kind, found]: Choice): void {
    const kept = this.cursors.flatMap((cursor, index) => {
      const value = found[index];
      return value === undefined
        ? []
        : { value, before: cursor, after: cursorAt(cursor.line, cursor.at + value.length) };
    });
    this.cursors = kept.map(({ after }) => after);
    this.columns.push({
      kind,
      values: kept.map(({ value }) => value),
      gapsBefore: kept.map(({ before }) => before.gap),
      gapsAfter: this.cursors.map(({ gap }) => gap),
      rests: this.cursors.map(({ line, at }) => line.text.slice(at)),
    });
  }

  private has(kind: Column['kind']): boolean {
    return this.columns.some((column) => column.kind === kind);
  }

  private matches(regex: RegExp): (string | undefined)[] {
    return this.ahead.map((text) => regex.exec(text)?.[0]);
  }

  private nearlyAll(kind: Column['kind'], regex: RegExp): Choice | undefined {
    const values = this.matches(regex);
    return shareOf(values, (value) => value !== undefined) >= NEARLY_ALL ? [kind, values] : undefined;
  }

  private time(): Choice | undefined {
    const values = this.cursors.map(({ line: { time }, at }) => (time?.index === at ? time.text : undefined));
    return !this.has('time') && shareOf(values, Boolean) >= NEARLY_ALL ? ['time', values] : undefined;
  }

  private level(): Choice | undefined {
    if (this.has('level')) return undefined;
    const named = this.matches(NEXT_LEVEL).map((level, index) =>
      /^\.\w/.test(this.ahead[index].slice(level?.length)) ? undefined : level,
    );
    const share = shareOf(named, Boolean);
    const isMarkedOff = this.columns.at(-1)?.values[0] === '[' || shareOf(this.ahead, start(CAPITAL_LEVEL)) === share;
    if (share >= 0.6 && isMarkedOff) {
      // A few names of the program's own may stand among the known ones.
      const all = this.matches(/^[A-Z]{2,}\b/).map((own, index) => named[index] ?? own);
      if (new Set(all).size <= new Set(named).size + 3 && shareOf(all, Boolean) >= NEARLY_ALL) return ['level', all];
    }
    const isEarly = this.columns.filter(({ kind }) => kind === 'word').length <= 1;
    if (share >= 0.9 || (share >= 0.25 && isMarkedOff && isEarly && !this.beforeLevel())) return ['level', named];
    return this.beforeLevel() ? undefined : this.shortLevel();
  }

  private shortLevel(): Choice | undefined {
    const letters = this.nearlyAll('level', start(`${LETTER_LEVEL}(?![\\w.'])`));
    if (letters?.[1].some((letter) => letter !== undefined && 'DIWE'.includes(letter))) return letters;
    const signs =
      this.columns.at(-1)?.kind === 'time' && this.cursors[0].line.time?.written
        ? this.nearlyAll('level', /^[.*#-](?= )/)
        : undefined;
    return signs?.[1].includes('*') ? signs : undefined;
  }

  /** Brackets that hold the level are no column: the walk goes into them. */
  private enclosed(): Choice | undefined {
    const choice = ENCLOSED.map((regex) => this.nearlyAll('enclosed', regex)).find(Boolean);
    const holdsLevel = choice && !this.has('level') && shareOf(choice[1], LEVEL_INSIDE) >= 0.6;
    return holdsLevel ? undefined : choice;
  }

  /** What stands between two bars, unless it reads like the message. */
  private cell(): Choice | undefined {
    const choice = this.columns.at(-1)?.values[0] === '|' ? this.nearlyAll('text', /^[^|]*?(?=\s*\|)/) : undefined;
    return choice && shareOf(choice[1], /\S \S+ \S/) < 0.3 ? choice : undefined;
  }

  /** The last two fields are left alone, as some programs write their message and then its details. */
  private betweenTabs(): Choice | undefined {
    const isAfterTab = this.has('level') && this.cursors.every(({ gap }) => gap === '\t');
    return isAfterTab ? this.nearlyAll('text', /^[^\t]+(?=\t[^\t]*\t)/) : undefined;
  }

  private mark(): Choice | undefined {
    const marks = this.matches(MARK);
    const [commonest] = commonestFirst(marks.flatMap((mark) => mark ?? []));
    const values = marks.map((mark) => (mark === commonest ? mark : undefined));
    const isLevelNext = !this.has('level') && shareOf(this.ahead, start(`\\[ *${LEVEL} *\\]`)) >= 0.25;
    return shareOf(values, Boolean) >= (isLevelNext ? 0.25 : NEARLY_ALL) ? ['mark', values] : undefined;
  }

  private joinedToLevel(): Choice | undefined {
    if (this.has('level')) return undefined;
    const isInBrackets = this.columns.at(-1)?.values[0] === '[';
    return (
      this.nearlyAll('word', JOINED_TO_LEVEL) ??
      (isInBrackets ? this.nearlyAll('text', TEXT_JOINED_TO_LEVEL) : undefined)
    );
  }

  private word(): Choice | undefined {
    if (!this.has('level') && shareOf(this.ahead, start(`[\\[<(]?${CAPITAL_LEVEL}`)) > 0.02) return undefined;
    // In `INFO:root:text` a colon ends the word, while in `INFO Pool.java:12 text` it does not.
    const last = this.columns.at(-1);
    const isAfterColon = last?.values[0] === ':' && shareOf(last.gapsAfter, Boolean) < 0.5;
    const choice = (isAfterColon ? this.nearlyAll('word', /^[^\s:]+(?=:)/) : undefined) ?? this.nearlyAll('word', WORD);
    const isCutShort = choice && !this.has('level') && this.beforeLevel() && this.isUneven(choice[1]);
    return isCutShort ? undefined : choice;
  }

  /** Mostly one word, but now and then a few, up to the separator that all lines have. */
  private nameWithSpaces(): Choice | undefined {
    if (this.beforeLevel() && !this.has('level')) return undefined;
    return [' - ', ': ']
      .filter((end) => {
        const share = shareOf(this.ahead, start(`\\S+ *${end}`));
        return share >= 0.6 && share < NEARLY_ALL;
      })
      .map((end) => this.nearlyAll('text', start(`\\S+?(?: \\S+?){0,2}?(?= *${end})`)))
      .find(Boolean);
  }

  /** Whether the level comes right after some of these words, but not all: a name with spaces in it. */
  private isUneven(words: (string | undefined)[]): boolean {
    const rests = this.ahead.map((text, index) => text.slice(words[index]?.length));
    const share = shareOf(rests, start(`\\W*${CAPITAL_LEVEL}`));
    return share > 0 && share < NEARLY_ALL;
  }

  private beforeLevel(): Choice | undefined {
    const choice = this.nearlyAll('text', BEFORE_LEVEL);
    if (choice !== undefined || this.has('time')) return choice;
    const whole = this.cursors.map(({ line }) => line.text);
    return shareOf(whole, BEFORE_LEVEL) >= NEARLY_ALL ? ['text', []] : undefined;
  }

  /** Where the lines differ before their time or level, all up to that is one column. */
  private upToAnchor(): Choice | undefined {
    if (this.columns.at(-1)?.kind === 'text') return undefined;
    if (!this.has('time') && this.cursors[0].line.time) return this.nearlyAll('text', /^.*?(?=\s*[[(]?$)/);
    const choice = this.has('level') ? undefined : this.beforeLevel();
    return choice?.[1].length ? choice : undefined;
  }
}

function cursorAt(line: SampleLine, from: number): Cursor {
  const [gap] = /^\s*/.exec(line.text.slice(from)) as RegExpExecArray;
  return { line, at: from + gap.length, gap };
}
