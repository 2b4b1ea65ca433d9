/** Writes the columns of a header as a grok pattern, with the ECS field that each most likely is. */
import type { Column } from './columns.js';
import { CODE_NAME } from './header-end.js';
import { LETTER_LEVEL, SIGN_LEVELS, unusualLevels } from './levels.js';
import { escaped } from './plan.js';
import { shareOf } from './shares.js';

const THREAD = /^(?:main|MainThread)$|thread|pool|worker|exec/i;
const SOURCE_LINE = /^[\w./-]+\.(?:go|py|java|rb|rs|cc?|cpp|h|js|ts|php|scala|kt|cs):\d+$/;
/** Text in brackets, which may itself hold brackets. */
export const BRACKETED = '(?:[^\\[\\]]|\\[[^\\[\\]]*\\])*';

/** `time` is the grok for the time column, and `level` the name of the pattern for levels that are words. */
export function headerPattern(columns: readonly Column[], time: string, level: string): string {
  const fields = new FieldNames(columns);
  const pieces = columns.map((column, index) => {
    const { kind, values } = column;
    if (kind === 'time') return time;
    if (kind === 'mark') return escaped(values[0]);
    if (kind === 'level')
      return isShortLevel(values) ? `(?<log.level>${shortLevels(values)})` : `%{${level}:log.level}`;
    if (kind === 'enclosed') return enclosedPattern(values, fields);
    // NOTSPACE would run on through `a|b|c`.
    const isCrowded = columns[index + 1]?.kind === 'mark' && shareOf(columns[index + 1].gapsAfter, Boolean) < 0.5;
    return fields.capture(values, kind === 'text' || isCrowded ? 'DATA' : 'NOTSPACE', false);
  });
  const last = columns[columns.length - 1];
  const isSetOff = last.gapsAfter.every((gap, index) => gap !== '' || last.rests[index] === '');
  // A closing mark ends the header by itself, unless the same one stands within the column too.
  const [closer] = /[\])|>]$/.exec(last.values[0]) ?? [];
  const endsItself = closer !== undefined && last.values.every((value) => value.indexOf(closer) === value.length - 1);
  const end = isSetOff && !endsItself ? '(?:\\s+|$)' : '\\s*';
  const colon = last.kind !== 'mark' && last.rests.some((rest) => /^:\s/.test(rest)) ? ':?' : '';
  return `(?m)^${joined(columns, pieces)}${colon}${end}%{GREEDYDATA:message}`;
}

/** A plain regular expression for these columns, as shippers take for their multiline setting. */
export function startPattern(columns: readonly Column[], time: string): string {
  const pieces = columns.map(({ kind, values }) => {
    if (kind === 'time') return time;
    if (kind === 'mark') return escaped(values[0]);
    if (kind === 'enclosed') return `${escaped(values[0][0])}.*${escaped(values[0].slice(-1))}`;
    if (kind !== 'level') return { number: '\\d+', word: '\\S+', text: '(?:\\S.*)?' }[kind];
    if (isShortLevel(values)) return shortLevels(values);
    const names = ['trace|debug|info|notice|warn|warning|error|severe|crit|critical|fatal', ...unusualLevels(values)];
    const inCase = /^[A-Z]+$/.test(values[0]) ? names.join('|').toUpperCase() : names.join('|');
    return `(?:${/^[A-Z][a-z]/.test(values[0]) ? inCase.replace(/\b[a-z]/g, (first) => first.toUpperCase()) : inCase})\\b`;
  });
  return joined(columns, pieces);
}

export function isShortLevel(values: readonly string[]): boolean {
  return values[0].length === 1;
}

function shortLevels([first]: readonly string[]): string {
  return first in SIGN_LEVELS ? '[-.*#]' : LETTER_LEVEL;
}

function joined(columns: readonly Column[], pieces: readonly string[]): string {
  return pieces.map((piece, index) => gapPattern(columns[index - 1], columns[index]) + piece).join('');
}

function gapPattern(previous: Column | undefined, column: Column): string {
  const { gapsBefore } = column;
  if (previous?.kind === 'text' && gapsBefore.every((gap) => gap === '\t')) return '\\t';
  const space = gapsBefore.some((gap) => /[^ ]/.test(gap)) ? '\\s' : ' ';
  // Levels are padded to one width, so the gap beside one may be gone where the level is longer.
  const isBeside = (level: Column | undefined, mark: Column | undefined, marks: RegExp) =>
    level?.kind === 'level' && !isShortLevel(level.values) && mark?.kind === 'mark' && marks.test(mark.values[0]);
  const hasGap = gapsBefore.some(Boolean);
  if (hasGap && (isBeside(previous, column, /[\]|:)>]/) || isBeside(column, previous, /[[|(<]/))) return `${space}*`;
  if (isBeside(previous, column, /[\]|]/)) return ' *';
  return hasGap ? space + (previous && gapsBefore.every(Boolean) ? '+' : '*') : '';
}

function enclosedPattern(values: readonly string[], fields: FieldNames): string {
  if (shareOf(values, /^<\d{1,3}>$/) === 1) return '<%{INT:log.syslog.priority:int}>';
  const contents = values.map((value) => value.slice(1, -1));
  const padding = contents.some((content) => content !== content.trim()) ? ' *' : '';
  const isNested = values[0][0] === '[' && contents.some((content) => /\] /.test(content));
  const trimmed = contents.map((content) => content.trim());
  const capture = fields.capture(trimmed, isNested ? 'BRACKETED' : 'DATA', true);
  return escaped(values[0][0]) + padding + capture + padding + escaped(values[0].slice(-1));
}

/** Gives each column a field of its own. */
class FieldNames {
  private readonly taken = new Set<string>();
  private labels = 0;
  /** A column of class names has the first claim to `log.logger`, wherever it stands. */
  private readonly hasCodeName: boolean;

  private readonly hasThread: boolean;

  constructor(columns: readonly Column[]) {
    this.hasCodeName = columns.some(({ values }) => isLogger(values.map((value) => value.replace(/^\[ *| *\]$/g, ''))));
    this.hasThread = columns.some(({ values }) => isThread(values.map((value) => value.replace(/^\W+|\W+$/g, ''))));
  }

  capture(values: readonly string[], pattern: string, isEnclosed: boolean): string {
    const all = (regex: RegExp) => shareOf(values, regex) === 1;
    if (all(/^\d{1,9}$/)) {
      const field = this.claim('process.pid', 'process.thread.id');
      return `%{INT:${field}${field.startsWith('process') ? ':long' : ''}}`;
    }
    if (all(/^\d+#\d+$/))
      return `%{INT:${this.claim('process.pid')}:long}#%{INT:${this.claim('process.thread.id')}:long}`;
    if (all(SOURCE_LINE)) {
      return `%{${pattern}:${this.claim('log.origin.file.name')}}:%{INT:${this.claim('log.origin.file.line')}:long}`;
    }
    return `%{${pattern}:${this.claim(...this.likelyFields(values, isEnclosed))}}`;
  }

  private likelyFields(values: readonly string[], isEnclosed: boolean): string[] {
    if (shareOf(values, /^\d+(?:\.\d+){3}$/) > 0.8) return ['source.address'];
    if (isLogger(values)) return ['log.logger'];
    if (isThread(values)) return ['process.thread.name'];
    if (shareOf(values, /^[A-Za-z][^=]*$/) < 0.8 || shareOf(values, /[\da-f]{8}/) > 0.5) return [];
    if (this.hasCodeName) return isEnclosed && !this.hasThread ? ['process.thread.name'] : [];
    return ['log.logger'];
  }

  private claim(...wanted: string[]): string {
    const field = wanted.find((name) => !this.taken.has(name)) ?? `labels.column_${++this.labels}`;
    this.taken.add(field);
    return field;
  }
}

function isThread(values: readonly string[]): boolean {
  return !isLogger(values) && shareOf(values, THREAD) > 0.3;
}

function isLogger(values: readonly string[]): boolean {
  return shareOf(values, CODE_NAME) >= 0.6 && shareOf(values, SOURCE_LINE) < 1;
}
