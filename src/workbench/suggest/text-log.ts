/** Infers the grok patterns and the multiline rule of an application's log, from its lines alone. */
import type { JavaMap } from '../../java/values.js';
import { Bank } from '../../processors/grok/bank.js';
import { Expression } from '../../processors/grok/expression.js';
import { type Column, columnsOf, type SampleLine } from './columns.js';
import { findTimes } from './find-time.js';
import { anchoredLength, headerLength, shortestHeaderLength } from './header-end.js';
import { BRACKETED, headerPattern, isShortLevel, startPattern } from './header-pattern.js';
import { CAPITAL_LEVEL, LEVEL, levelNaming, unusualLevels } from './levels.js';
import { multilineIfNeeded, type Plan, TIME_FIELD, type TimeReading, timeFieldProcessors } from './plan.js';
import { groupsOf } from './shares.js';
import { structuredBodyPlan } from './structured.js';
import { anyOf, builtInPatternFor, joinReadings, readingOf } from './time-formats.js';

/** One way in which the log's lines start. */
interface Layout {
  header: Column[];
  time: TimeReading | undefined;
  /** What sort of time it has, and after how many words. */
  timePlace?: string;
}

const MAX_LAYOUTS = 5;
/** What fewer lines have in common may be chance, above all among those that an earlier layout left over. */
const MIN_LINES_FOR_COLUMNS = { first: 2, later: 20 };
const MAX_HEADER_LENGTH = 600;
const CLOCK = '\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d+)?(?: [AP]M)?';
/** A line may start with spaces and still be an event's first, where its first column is aligned to the right. */
const PADDED_START = new RegExp(`^ {1,7}(?:\\d|${CAPITAL_LEVEL})`);
const LEVEL_LINE = new RegExp(`^${CAPITAL_LEVEL}: `);
const MARKED_LEVEL = new RegExp(`^(?:\\S* +){1,6}?\\[?${CAPITAL_LEVEL} *[:\\]]`);
const EARLY_LEVEL = new RegExp(`^\\W?${LEVEL}\\s*[:\\]|]|^(?:\\S+ +){0,2}\\W?${CAPITAL_LEVEL}`);

export function textLogPlan(sample: readonly string[]): Plan | undefined {
  const layouts = layoutsOf(sample);
  if (layouts.length === 0) return undefined;
  const readings = layouts.flatMap(({ time }) => time ?? []);
  const time = readings.length > 0 ? joinReadings(readings) : undefined;
  const levels = valuesOf('level', layouts);
  const multiline = `^${anyOf([...new Set(layouts.map(startOf))])}`;
  const [{ header }] = layouts;
  const body = levels.length > 0 ? undefined : structuredBodyPlan(header[header.length - 1].rests);
  return {
    kind: body ? `${body.kind} after a header` : 'an application log',
    processors: [
      { grok: grokOptions(layouts) },
      ...(time ? timeFieldProcessors(time) : []),
      ...levelNaming(levels),
      ...(body?.processors ?? []),
    ],
    // A log with levels will hold a stack trace one day, even if the sample has none.
    multiline: levels.length > 0 ? multiline : multilineIfNeeded(multiline, sample),
    time,
  };
}

/** Each round explains the commonest kind of line that no pattern matches yet. */
function layoutsOf(sample: readonly string[]): Layout[] {
  const heads = sample.map((line, index) => {
    const next = sample[index + 1] ?? '';
    return line.slice(0, MAX_HEADER_LENGTH) + (LEVEL_LINE.test(next) && !EARLY_LEVEL.test(line) ? `\n${next}` : '');
  });
  const layouts: Layout[] = [];
  let left = heads.filter((text) => !/^\s/.test(text) || PADDED_START.test(text));
  const unindented = left.length;
  while (layouts.length < MAX_LAYOUTS) {
    const layout = nextLayout(left, unindented, layouts);
    if (layout === undefined) break;
    layouts.push(layout);
    const { patterns, pattern_definitions } = grokOptions(layouts);
    const expressions = patterns.map((pattern) => new Expression(pattern, new Bank(pattern_definitions)));
    const unmatched = left.filter((text) => !expressions.some((expression) => expression.find(text)));
    if (unmatched.length === left.length) return layouts.slice(0, -1);
    left = unmatched;
  }
  return layouts;
}

function nextLayout(texts: string[], sampleSize: number, earlier: Layout[]): Layout | undefined {
  const timed = texts.flatMap((text) => findTimes(text).map((time) => ({ text, time })));
  const before = ({ text, time }: SampleLine) => text.slice(0, time?.index);
  const startsWithTime = (line: SampleLine) => /^\W{0,3}$/.test(before(line));
  const placeOf = (line: SampleLine) =>
    `${line.time?.written ? 'date' : line.time?.shape} ${before(line).split(/\s+/).length}`;
  const isLikeEarlier = (line: SampleLine) => earlier.some(({ timePlace }) => timePlace === placeOf(line));
  const isTrusted = (line: SampleLine) =>
    (startsWithTime(line) && line.time?.written !== undefined) || isLikeEarlier(line);
  const weight = (group: SampleLine[]) =>
    group.length * (startsWithTime(group[0]) ? 3 : 1) * (group[0].time?.written ? 1 : 0.6);
  const groups = groupsOf(timed, (line) => `${line.time.shape} ${startsWithTime(line) ? before(line).trim() : 'later'}`)
    // A few lines with a time somewhere inside are messages that mention one.
    .map((group) =>
      group.length >= Math.max(sampleSize / 4, earlier.length > 0 ? 3 : 1) ? group : group.filter(isTrusted),
    )
    .filter((group) => group.length > 0)
    .sort((one, other) => weight(other) - weight(one));
  for (const group of groups) {
    const time = readingOf(group.map((line) => line.time));
    const isUsable = time
      ? earlier.every((layout) => layout.time)
      : group[0].time.shape === 'clock' && !earlier[0]?.time;
    const header = isUsable ? headerOf(group, MIN_LINES_FOR_COLUMNS[earlier.length > 0 ? 'later' : 'first']) : [];
    if (header.some(({ kind }) => kind === 'time')) return { header, time, timePlace: placeOf(group[0]) };
  }
  const levelled = earlier.length > 0 ? [] : texts.filter((text) => EARLY_LEVEL.test(text));
  if (levelled.length === 0 || levelled.length < sampleSize / 4) return undefined;
  const header = headerOf(levelled.map((text) => ({ text, time: undefined })));
  return header.length > 0 ? { header, time: undefined } : undefined;
}

function headerOf(lines: SampleLine[], minLines = MIN_LINES_FOR_COLUMNS.first): Column[] {
  const columns = columnsOf(lines);
  if (anchoredLength(columns) === 0) return [];
  // Where only some lines have a level, they get a layout of their own, and the others one in the next round.
  const marked = lines.filter(({ text, time }) =>
    MARKED_LEVEL.test(text.slice(time ? time.index + time.text.length : 0)),
  );
  const isMixed = marked.length >= Math.max(1, lines.length / 20) && marked.length < lines.length;
  if (isMixed && !columns.some(({ kind }) => kind === 'level')) return headerOf(marked, minLines);
  return columns.slice(0, lines.length < minLines ? shortestHeaderLength(columns) : headerLength(columns));
}

function valuesOf(kind: Column['kind'], layouts: Layout[]): string[] {
  return layouts.flatMap(({ header }) => header.find((column) => column.kind === kind)?.values ?? []);
}

function startOf({ header, time }: Layout): string {
  const timeAt = header.findIndex(({ kind }) => kind === 'time');
  // Up to the seconds is enough to tell a first line, and lets the rest vary.
  const regex = time?.regex.startsWith('(') ? time.regex : time?.regex.replace(/(:\\d\\d\??:\\d\\d\??).*/, '$1');
  return startPattern(header.slice(0, timeAt < 0 ? shortestHeaderLength(header) : timeAt + 1), regex ?? CLOCK);
}

function grokOptions(layouts: Layout[]) {
  const builtIn = builtInPatternFor(valuesOf('time', layouts));
  // A time of day without a date cannot become `@timestamp`, so it is kept as it is.
  const time = `%{${builtIn ?? 'TIMESTAMP'}:${layouts[0].time ? TIME_FIELD : 'time'}}`;
  const unusual = unusualLevels(valuesOf('level', layouts).filter((level) => !isShortLevel([level])));
  // Each layout is followed by its shortest form, for a line that lacks one of the later columns.
  const headers = layouts.flatMap(({ header }) => [header, header.slice(0, shortestHeaderLength(header))]);
  const hasLevel = (header: Column[]) => Number(header.some(({ kind }) => kind === 'level'));
  headers.sort((one, other) => hasLevel(other) - hasLevel(one) || other.length - one.length);
  const patterns = [
    ...new Set(headers.map((header) => headerPattern(header, time, unusual.length > 0 ? 'LEVEL' : 'LOGLEVEL'))),
  ];
  const definitions = Object.entries({
    TIMESTAMP: [...new Set(layouts.map((layout) => layout.time?.regex ?? CLOCK))].join('|'),
    LEVEL: [...unusual, '%{LOGLEVEL}'].join('|'),
    BRACKETED,
  }).filter(([name]) => patterns.some((pattern) => pattern.includes(`%{${name}:`)));
  const pattern_definitions = definitions.length > 0 ? Object.fromEntries(definitions) : undefined;
  return { field: 'message', patterns, pattern_definitions } satisfies JavaMap;
}
