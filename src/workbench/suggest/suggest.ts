/** Writes a first pipeline for a sample of a log, and measures how much of the sample it parses. */
import { everyProcessor } from '../../engine/processor.js';
import { simulate } from '../../engine/simulate.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { writeJson } from '../../java/json-write.js';
import { caught } from '../../java/time/errors.js';
import { findZone } from '../../java/time/zone.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { createEngine } from '../../processors/index.js';
import { loadYaml } from '../../registry/lenient-yaml.js';
import { linePattern } from '../records/line-pattern.js';
import { cutRecords, type Format, type InputRecord, linesOf, parseRecord } from '../records/records.js';
import { findTimes } from './find-time.js';
import type { Plan } from './plan.js';
import { shareOf } from './shares.js';
import { accessLogPlan, bsdSyslogPlan, cefPlan, pairsAfterPriorityPlan, syslog5424Plan } from './standard-logs.js';
import { jsonPlan } from './structured.js';
import { csvPlan, w3cPlan } from './tables.js';
import { textLogPlan } from './text-log.js';

export interface SuggestOptions {
  /** Of the sample's file. */
  name?: string;
  /** For times that name no zone. */
  timezone?: string;
}

export interface Suggestion {
  /** What the sample seems to be, in words. */
  kind: string;
  definition: JavaMap;
  yaml: string;
  /** How to cut the sample into events. */
  format: Format;
  multiline?: string;
  /** How many events the sample holds, and how many of them the pipeline parses. */
  events: number;
  parsed: number;
  /** Where each of the others starts. */
  unparsedLines: number[];
  /** Whether `@timestamp` depends on the year in which the pipeline runs. */
  assumesYear: boolean;
  /** What was assumed, and should be checked. */
  notes: string[];
}

/** More lines are measured, but the plan is made from so many, taken from all over the sample. */
const STUDIED_LINES = 2000;
const STUDIED_STRETCH = 100;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with one
const COLOUR = /\x1b\[[\d;]*m/;
const KEEP_FAILED = [{ set: { field: 'error.message', value: '{{{_ingest.on_failure_message}}}' } }];
const NO_PLAN: Plan = {
  kind: 'text without a time or a level that could be recognised',
  processors: [{ grok: { field: 'message', patterns: ['^%{GREEDYDATA:message}'] } }],
  parses: () => false,
};

/** Throws a JavaException for an empty sample or an unknown time zone. */
export function suggestPipeline(sample: string, { name = '', timezone }: SuggestOptions = {}): Suggestion {
  const lines = linesOf(sample).filter((line) => line.trim() !== '');
  if (lines.length === 0) throw illegalArgument('the sample is empty');
  const zone = timezone === undefined ? undefined : findZone(timezone);
  if (zone instanceof JavaException)
    throw illegalArgument(`[${timezone}] is no time zone; write it as Europe/Paris or +02:00`);

  const plan = planFor(sample, lines, name);
  const { kind, format = 'lines', multiline, time } = plan;
  const needsZone = time === undefined || !time.hasZone;
  const processors = timezone !== undefined && needsZone ? plan.processors.map(inZone(timezone)) : plan.processors;
  const definition: JavaMap = JSON.parse(
    JSON.stringify({ description: `Parses ${kind}`, processors, on_failure: KEEP_FAILED }),
  );
  const { events, unparsedLines } = measure(definition, plan, sample);
  return {
    kind,
    definition,
    yaml: yamlOf(definition, multiline),
    format,
    multiline,
    events,
    parsed: events - unparsedLines.length,
    unparsedLines,
    assumesYear: time?.hasYear === false,
    notes: [...notesOn(plan, timezone), ...noteOnJoinedLines(sample, multiline)],
  };
}

function planFor(sample: string, lines: string[], name: string): Plan {
  const studied = studiedPart(lines);
  if (shareOf(studied, COLOUR) > 0.1) return colouredPlan(lines, name);
  return (
    jsonFilePlan(sample, lines, name) ??
    jsonPlan(studied) ??
    cefPlan(studied) ??
    w3cPlan(studied) ??
    accessLogPlan(studied) ??
    csvPlan(lines.slice(0, STUDIED_LINES), /\.[ct]sv(?:\.gz)?$/i.test(name)) ??
    syslog5424Plan(studied) ??
    pairsAfterPriorityPlan(studied) ??
    bsdSyslogPlan(studied) ??
    textLogPlan(studied) ??
    NO_PLAN
  );
}

/** For what a program wrote to a terminal. */
function colouredPlan(lines: string[], name: string): Plan {
  const plain = lines.map((line) => line.replace(new RegExp(COLOUR, 'g'), ''));
  const plan = planFor(plain.join('\n'), plain, name);
  const multiline = plan.multiline && `^(?:${COLOUR.source})*${plan.multiline.slice(1)}`;
  const startsOf = (texts: string[], pattern = '') => shareOf(texts, new RegExp(pattern));
  return {
    ...plan,
    processors: [
      { gsub: { description: 'Colours', field: 'message', pattern: COLOUR.source, replacement: '' } },
      ...plan.processors,
    ],
    // Colours within the header hide its start from the shipper, which can then only go by indentation.
    multiline: startsOf(lines, multiline) === startsOf(plain, plan.multiline) ? multiline : '^\\S',
  };
}

/** Whole stretches, so that the lines of an event stay together. */
function studiedPart(lines: string[]): string[] {
  const every = Math.ceil(lines.length / STUDIED_LINES);
  return lines.filter((_line, index) => Math.floor(index / STUDIED_STRETCH) % every === 0);
}

/** For JSON that is not simply an object a line: a list, indented objects, a `_bulk` body or search hits. */
function jsonFilePlan(sample: string, lines: string[], name: string): Plan | undefined {
  const records = cutRecords(sample, {}, /\.(?:nd)?jsonl?\b/i.test(name) ? name : '').filter(
    ({ format }) => format === 'json',
  );
  const isPlain = ({ text = '', metadata }: InputRecord) =>
    lines.includes(text) && !metadata && !text.includes('"_source"');
  if (records.slice(0, 3).every(isPlain)) return undefined;
  const texts = records.slice(0, STUDIED_LINES).map((record) => {
    const input = caught(() => parseRecord(record));
    return input instanceof JavaException ? '' : writeJson(input.source);
  });
  const plan = jsonPlan(texts);
  return plan && { ...plan, format: 'json' };
}

function inZone(timezone: string): (processor: JavaMap) => JavaMap {
  return (processor) => {
    const [[type, options]] = Object.entries(processor);
    return (type === 'date' || type === 'cef') && isMap(options) ? { [type]: { ...options, timezone } } : processor;
  };
}

function measure(definition: JavaMap, { format = 'lines', multiline, parses }: Plan, sample: string) {
  const engine = createEngine();
  const pipeline = engine.compile('sample', definition);
  const records = cutRecords(sample, {
    format,
    multiline: multiline === undefined ? undefined : linePattern(multiline),
    processors: everyProcessor(pipeline.processors),
  });
  const readable = records.flatMap((record) => {
    const input = caught(() => parseRecord(record));
    return input instanceof JavaException || parses?.(record.text ?? '') === false ? [] : { record, input };
  });
  const results = simulate(
    engine,
    pipeline,
    readable.map(({ input }) => input),
  );
  const parsed = new Set(
    readable.flatMap(({ record }, at) => ((results[at].failure ?? results[at].handled) ? [] : record)),
  );
  return {
    events: records.length,
    unparsedLines: records.filter((record) => !parsed.has(record)).map(({ line }) => line),
  };
}

function notesOn({ kind, time }: Plan, timezone: string | undefined): string[] {
  if (time === undefined) return kind === 'CEF' ? [] : ['No date was found, so the pipeline sets no @timestamp.'];
  return [
    ...time.doubts,
    ...(time.hasZone || timezone
      ? []
      : ['The times name no zone, and are read as UTC. If they are local, give the date processor a timezone.']),
    ...(time.hasYear ? [] : ['The times have no year, and get the current one.']),
  ];
}

/** Lines of a second format would vanish into the event above them, and count as parsed. */
function noteOnJoinedLines(sample: string, multiline = ''): string[] {
  const firstLine = new RegExp(multiline);
  const looksLikeEvent = (line: string) =>
    /^\S/.test(line) && findTimes(line).some(({ index, written }) => written && index < 40);
  const joined = linesOf(sample).flatMap((line, index) =>
    !firstLine.test(line) && looksLikeEvent(line) ? index + 1 : [],
  );
  if (joined.length === 0) return [];
  const others = joined.length > 1 ? `, as are ${joined.length - 1} more like it` : '';
  return [
    `Line ${joined[0]} holds a time, but is taken as part of the event above it${others}. Check the multiline pattern.`,
  ];
}

function yamlOf(definition: JavaMap, multiline: string | undefined): string {
  const yaml = loadYaml();
  const document = new yaml.Document(definition, { version: '1.1', aliasDuplicateObjects: false });
  yaml.visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every((item) => yaml.isScalar(item) && !String(item.value).includes('%{'));
    },
    Scalar(key, scalar) {
      if (
        key !== 'key' &&
        typeof scalar.value === 'string' &&
        /^[^\t\n]*[\\{[(][^\t\n]*$/.test(scalar.value) &&
        !scalar.value.includes("'")
      ) {
        scalar.type = 'QUOTE_SINGLE';
      }
    },
  });
  if (multiline !== undefined) {
    document.commentBefore = ` An event may span lines. The shipper must join them, starting an event at each match of\n   ${multiline}`;
  }
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, directives: false });
}
