/** For logs whose fields have names: finds the time, level and message among them, and their ECS names. */
import type { JavaMap } from '../../java/values.js';
import { wholeTime } from './find-time.js';
import { LEVEL } from './levels.js';
import { dateProcessors, TIME_FIELD, type TimeReading } from './plan.js';
import { shareOf } from './shares.js';
import { readingOf } from './time-formats.js';

/** The plain values of one event, by path. */
export type Event = ReadonlyMap<string, string>;

/** The names that each field goes by, likeliest first, without case or punctuation. */
const ALIASES = Object.entries({
  message:
    'message msg renderedmessage @m shortmessage fieldsmessage recordmessage log text textpayload event body content @mt messagetemplate description',
  'log.level': 'loglevel levelname level lvl severitytext severity sev @l recordlevelname pri priority',
  'log.logger': 'loglogger logger loggername sourcecontext',
  'process.pid': 'processpid pid processid',
  'process.thread.name': 'processthreadname threadname thread',
  'host.name': 'hostname host computername',
  'service.name': 'servicename service',
  'trace.id': 'traceid',
  'span.id': 'spanid',
  'error.message': 'errormessage error err',
  'error.stack_trace': 'errorstacktrace stacktrace stack excinfo exception @x',
  'source.ip': 'sourceip srcip clientip remoteip cip',
  'destination.ip': 'destinationip dstip destip sip',
  'user.name': 'username csusername',
  'http.request.method': 'httpmethod requestmethod csmethod',
  'http.response.status_code': 'httpstatus statuscode scstatus',
  'url.path': 'urlpath csuristem',
  'user_agent.original': 'useragent httpuseragent csuseragent',
}).map(([field, names]) => ({ field, names: names.split(' ') }));

const TIME_NAMES = '@timestamp timestamp @t ts time datetime asctime eventtime logtime t date'.split(' ');
const WHOLE_LEVEL = new RegExp(`^${LEVEL}$`);
const bare = (path: string) => path.toLowerCase().replace(/[^@a-z\d]/g, '');

export function valuesAt(path: string, events: readonly Event[]): string[] {
  return events.flatMap((event) => event.get(path) ?? []);
}

function pathsIn(events: readonly Event[]): string[] {
  return [...new Set(events.flatMap((event) => [...event.keys()]))];
}

/** From each path that has an ECS name to that name. */
export function ecsNames(events: readonly Event[]): Map<string, string> {
  const paths = pathsIn(events);
  const names = new Map<string, string>();
  for (const { field, names: aliases } of ALIASES) {
    const candidates = aliases.flatMap((alias) => paths.filter((path) => [alias, `@${alias}`].includes(bare(path))));
    if (field === 'log.level') {
      candidates.push(
        ...paths.filter((path) => shareOf(events, (event) => WHOLE_LEVEL.test(event.get(path) ?? '')) > 0.9),
      );
      candidates.push(...paths.filter((path) => shareOf(valuesAt(path, events), /^[IWED]\d?$/) === 1));
    }
    // A `message` that few events have is not the text of the log.
    const isCommon = (path: string) => valuesAt(path, events).length >= events.length / 2;
    const path = candidates.find(isCommon) ?? candidates[0];
    const isTaken = paths.some((other) => other !== path && other === field && field !== 'message');
    if (path !== undefined && !names.has(path) && !isTaken) names.set(path, field);
  }
  return names;
}

export interface EventTime {
  time: TimeReading;
  /** One field, or a date and a time of day. */
  paths: string[];
}

export function eventTime(events: readonly Event[]): EventTime | undefined {
  const paths = pathsIn(events).filter((path) => valuesAt(path, events).length >= events.length / 2);
  const named = (name: string) => paths.find((path) => bare(path) === name);
  const rank = (path: string) => {
    const place = TIME_NAMES.indexOf(bare(path));
    return place >= 0 ? place : TIME_NAMES.length + Number(!/time|date|created|_at$|[a-z]At$/i.test(path));
  };
  const [date, clock] = [named('date'), named('time')];
  const candidates = [
    ...(date && clock ? [[date, clock]] : []),
    ...paths.sort((a, b) => rank(a) - rank(b)).map((path) => [path]),
  ];
  for (const candidate of candidates) {
    const having = events.filter((event) => event.has(candidate[0]));
    const times = having.flatMap((event) => wholeTime(candidate.map((path) => event.get(path)).join(' ')) ?? []);
    // Any large number could be a time, so its name must say so.
    const isMereNumber =
      rank(candidate[0]) > TIME_NAMES.length && times.some(({ text }) => /^\d+(?:\.\d+)?$/.test(text));
    const time = times.length >= having.length * 0.8 && !isMereNumber ? readingOf(times) : undefined;
    if (time !== undefined) return { time, paths: candidate };
  }
  return undefined;
}

/** The fields that held the time are kept. */
export function eventTimeProcessors({ time, paths }: EventTime): JavaMap[] {
  if (paths.length === 1 && time.repairs.length === 0) return dateProcessors(paths[0], time);
  const value =
    paths.length === 1 ? { copy_from: paths[0] } : { value: paths.map((path) => `{{{${path}}}}`).join(' ') };
  const field = `_ingest.${TIME_FIELD}_text`;
  return [{ set: { field, ...value } }, ...dateProcessors(field, time)];
}
