/** Logs that follow a standard: CEF, syslog and the access logs of web servers. */
import type { JavaMap } from '../../java/values.js';
import { findTimes } from './find-time.js';
import { LEVEL, SYSLOG_SEVERITIES } from './levels.js';
import { multilineIfNeeded, type Plan, TIME_FIELD, timeFieldProcessors } from './plan.js';
import { shareOf } from './shares.js';
import { keyValuePlan, structuredBodyPlan } from './structured.js';
import { builtInPatternFor, readingOf } from './time-formats.js';

const MOST = 0.7;
const PRIORITY = '<%{NONNEGINT:log.syslog.priority:int}>';
const WITHOUT_PRIORITY = /^<\d{1,3}>/;
const LEVEL_OF_PRIORITY = {
  script: {
    description: "The level is the last three bits of syslog's priority",
    if: 'ctx.log?.syslog?.priority != null && ctx.log.level == null',
    source: 'ctx.log.level = params.levels[ctx.log.syslog.priority % 8]',
    params: { levels: SYSLOG_SEVERITIES },
  },
};

const grok = (patterns: string[], options: JavaMap = {}) => ({ grok: { field: 'message', patterns, ...options } });
const timesIn = (texts: readonly string[]) => readingOf(texts.flatMap((text) => findTimes(text)[0] ?? []));

export function accessLogPlan(lines: readonly string[]): Plan | undefined {
  const stamps = lines.flatMap(
    (line) => /^(?:\S+ ){3,6}(\[\d\d\/\w{3}\/\d{4}:[\d:.]+ [+-]\d{4}\]) ".*" (?:\d{3}|-) [\d-]/.exec(line)?.[1] ?? [],
  );
  const time = stamps.length >= lines.length * MOST ? timesIn(stamps) : undefined;
  if (time === undefined) return undefined;
  const processors = [
    grok(['%{HTTPD_COMBINEDLOG}', '%{HTTPD_COMMONLOG}'], { ecs_compatibility: 'v1' }),
    ...timeFieldProcessors(time),
    { user_agent: { field: 'user_agent.original', ignore_missing: true } },
  ];
  return { kind: "a web server's access log", processors, time };
}

export function cefPlan(lines: readonly string[]): Plan | undefined {
  if (shareOf(lines, /CEF: ?\d\|/) < MOST) return undefined;
  const prefixes = lines.map((line) => line.slice(0, Math.max(0, line.indexOf('CEF:'))));
  const cef = { cef: { field: 'message' } };
  if (!prefixes.some(Boolean)) return { kind: 'CEF', processors: [cef] };
  const time = timesIn(prefixes);
  const event = '(?<message>CEF:.*)';
  const patterns = [`^%{DATA:labels.syslog_header} *${event}`];
  if (time === undefined) return { kind: 'CEF', processors: [grok(patterns), cef] };
  const header = `^(?:${PRIORITY}(?:1 )?)?%{TIMESTAMP:${TIME_FIELD}} +(?:%{NOTSPACE:log.syslog.hostname} +)??`;
  // The event's own time, if it has one, replaces the header's.
  const processors = [
    grok(
      [header + event, `${header}%{NOTSPACE:log.syslog.hostname} %{DATA:labels.syslog_header} *${event}`, ...patterns],
      {
        pattern_definitions: { TIMESTAMP: time.regex },
      },
    ),
    ...ifPresent(timeFieldProcessors(time)),
    cef,
  ];
  return { kind: 'CEF in syslog', processors, time };
}

function ifPresent(processors: JavaMap[]): JavaMap[] {
  return processors.map((processor) => {
    const [[type, options]] = Object.entries(processor);
    return { [type]: { if: `ctx.${TIME_FIELD} != null`, ...(options as JavaMap) } };
  });
}

export function syslog5424Plan(lines: readonly string[]): Plan | undefined {
  const time = shareOf(lines, /^<\d+>1 (?:\d{4}-\S+|-)(?: \S+){4} (?:-|\[)/) >= MOST ? timesIn(lines) : undefined;
  if (time === undefined) return undefined;
  const header = [
    `%{TIMESTAMP_ISO8601:${TIME_FIELD}}`,
    '%{NOTSPACE:host.hostname}',
    '%{NOTSPACE:process.name}',
    '%{POSINT:process.pid:long}|%{NOTSPACE:log.syslog.procid}',
    '%{NOTSPACE:log.syslog.msgid}',
    '%{ELEMENTS:labels.structured_data}',
  ].map((part) => `(?:-|${part})`);
  const pattern = `(?m)^${PRIORITY}1 ${header.join(' ')}(?:\\s+|$)\\x{FEFF}?%{GREEDYDATA:message}`;
  const ELEMENTS = '(?:\\[(?:[^\\]"]|"(?:[^"\\\\]|\\\\.)*")*\\])+';
  const processors = [
    grok([pattern], { pattern_definitions: { ELEMENTS } }),
    ...ifPresent(timeFieldProcessors(time)),
    LEVEL_OF_PRIORITY,
  ];
  return { kind: 'syslog (RFC 5424)', processors, time, multiline: multilineIfNeeded('^<\\d+>1 ', lines) };
}

const HOST_AND_PROGRAM = new RegExp(
  `^ (?!${LEVEL})[\\w.-]+ (?!${LEVEL})[^\\s:\\[]+(?: [\\w .]+(?=\\[))?(\\[\\d+\\])?(?: \\(.*?\\))?: *(.*)`,
);
const STARTS_WITH_LEVEL = new RegExp(`^\\W?${LEVEL}`);

/** The lines of RFC 3164, and the files that syslog daemons write. */
export function bsdSyslogPlan(lines: readonly string[]): Plan | undefined {
  const texts = lines.filter((line) => !/^\s/.test(line)).map((line) => line.replace(WITHOUT_PRIORITY, ''));
  const events = texts.flatMap((text) => {
    const [time] = findTimes(text);
    const match = time?.index === 0 && time.written ? HOST_AND_PROGRAM.exec(text.slice(time.text.length)) : null;
    return match === null ? [] : { time, hasPid: match[1] !== undefined, body: match[2] };
  });
  const hasPriority = shareOf(lines, WITHOUT_PRIORITY) > 0;
  const bodies = events.map(({ body }) => body);
  const isSyslog = hasPriority || shareOf(events, ({ hasPid, time }) => hasPid || /^[A-Z]/.test(time.text)) > 0.3;
  // One program's own levels say more than syslog's header does, and are found by the general inference.
  if (events.length < texts.length / 2 || !isSyslog || shareOf(bodies, STARTS_WITH_LEVEL) > 0.9) return undefined;
  const time = readingOf(events.map((event) => event.time));
  if (time === undefined) return undefined;
  const builtIn = builtInPatternFor(events.map((event) => event.time.text));
  const header = `(?m)^${hasPriority ? `(?:${PRIORITY})?` : ''}%{${builtIn ?? 'TIMESTAMP'}:${TIME_FIELD}} +%{NOTSPACE:host.hostname} +`;
  const program = '%{PROGRAM:process.name}(?:\\[%{INT:process.pid:long}\\])?(?: \\(%{DATA:labels.context}\\))?:';
  const pattern_definitions = {
    TIMESTAMP: builtIn ? undefined : time.regex,
    PROGRAM: '[\\w .-]+(?=\\[\\d)|[^\\s:\\[]+',
  };
  const body = events.length >= texts.length * 0.95 ? structuredBodyPlan(bodies) : undefined;
  const processors = [
    grok([`${header}(?:${program}(?:\\s+|$))?%{GREEDYDATA:message}`], { pattern_definitions }),
    ...timeFieldProcessors(time),
    ...(body?.processors ?? []),
    ...(hasPriority ? [LEVEL_OF_PRIORITY] : []),
  ];
  const multiline = `^${hasPriority ? '(?:<\\d+>)?' : ''}${time.regex}`;
  const kind = body ? `${body.kind} in syslog` : 'syslog';
  return { kind, processors, time, multiline: multilineIfNeeded(multiline, lines) };
}

/** Appliances often send their pairs with nothing of syslog but its priority. */
export function pairsAfterPriorityPlan(lines: readonly string[]): Plan | undefined {
  const plan = keyValuePlan(lines.map((line) => line.replace(WITHOUT_PRIORITY, '')));
  if (plan === undefined || shareOf(lines, WITHOUT_PRIORITY) === 0) return plan;
  const processors = [grok([`^(?:${PRIORITY})?%{GREEDYDATA:message}`]), ...plan.processors, LEVEL_OF_PRIORITY];
  return { ...plan, processors };
}
