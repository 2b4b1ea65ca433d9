/** CSV and TSV files, and logs in the W3C's format, which name their columns in a `#Fields:` line. */
import type { JavaMap } from '../../java/values.js';
import { cellsOf, looksLikeValue, separatorOf } from '../records/cells.js';
import { columnNames } from '../records/table.js';
import { type Event, ecsNames, eventTime, eventTimeProcessors, valuesAt } from './ecs-fields.js';
import { findTimes, wholeTime } from './find-time.js';
import { levelNaming } from './levels.js';
import type { Plan } from './plan.js';
import { commonestFirst, shareOf } from './shares.js';

const FIELDS_LINE = /^#fields:?[ \t]+(.+)/i;
/** In text that is no CSV, a quote may never close. */
const MAX_ROW_LENGTH = 100_000;
const ROW_FIELD = 'unparsed_row';

export function w3cPlan(lines: readonly string[]): Plan | undefined {
  const header = lines.map((line) => FIELDS_LINE.exec(line)?.[1]).find(Boolean);
  const texts = lines.filter((line) => !line.startsWith('#'));
  if (header === undefined || texts.length === 0) return undefined;
  const separator = texts[0].includes('\t') ? '\t' : ' ';
  const rows = texts.map((text) => cellsOf(text, separator) ?? []);
  const { processors, time } = columnProcessors(header.trim().split(/\s+/), rows, separator);
  const drop = { drop: { if: "ctx.message.startsWith('#')" } };
  // The format prescribes UTC.
  return { kind: 'a W3C extended log', processors: [drop, ...processors], time: time && { ...time, hasZone: true } };
}

/** `isNamedCsv` tells that the file's name says so. */
export function csvPlan(lines: readonly string[], isNamedCsv: boolean): Plan | undefined {
  const [separator] = commonestFirst(lines.slice(0, 50).flatMap((line) => separatorOf(line) ?? []));
  if (separator === undefined) return undefined;
  const all = rowsOf(
    lines.filter((line) => !/^"?sep=|^# /.test(line)),
    separator,
  );
  const table = all.slice(all.findIndex(({ cells }) => cells.filter(Boolean).length > 1));
  if (table.length === 0) return undefined;
  const [first] = table;
  const hasHeader = !first.cells.some((cell) => looksLikeValue(cell) || findTimes(cell).length > 0);
  const rows = table.slice(Number(hasHeader)).map(({ cells }) => cells);
  const isEven = shareOf(rows, (cells) => cells.length === first.cells.length) >= 0.9;
  const isTable = hasHeader
    ? first.cells.every((cell) => /^[^:=[]{0,40}$/.test(cell)) && rows.length > 1
    : /[,;]/.test(separator) &&
      first.cells.length > 3 &&
      first.cells.some(wholeTime) &&
      !/:\d\d,\d{3}\b/.test(first.text);
  if (rows.length === 0 || !(isNamedCsv || (isEven && isTable))) return undefined;

  const width = Math.max(...rows.map((cells) => cells.length), first.cells.length);
  const header = Array.from({ length: width }, (_each, index) => (hasHeader ? (first.cells[index] ?? '') : ''));
  const { processors, time } = columnProcessors(header, rows, separator);
  const drop = { drop: { description: 'The header', if: `ctx.message == '${first.text.replace(/['\\]/g, '\\$&')}'` } };
  return {
    kind: `${separator === '\t' ? 'TSV' : 'CSV'} ${hasHeader ? 'with' : 'without'} a header`,
    format: 'csv',
    processors: hasHeader ? [drop, ...processors] : processors,
    time,
  };
}

function rowsOf(lines: readonly string[], separator: string): { text: string; cells: string[] }[] {
  const rows = [];
  let text = '';
  for (const line of lines) {
    if (text.length > MAX_ROW_LENGTH) break;
    text = text === '' ? line : `${text}\n${line}`;
    const cells = cellsOf(text, separator);
    if (cells === undefined) continue;
    if (cells.some(Boolean)) rows.push({ text, cells });
    text = '';
  }
  return rows;
}

function columnProcessors(header: string[], rows: string[][], separator: string) {
  const columns = columnNames(header.map(fieldName));
  const eventsWith = (names: string[]) =>
    rows.map((cells): Event => new Map(names.flatMap((name, at) => (cells[at] ? [[name, cells[at]] as const] : []))));
  const ecs = ecsNames(eventsWith(columns));
  const isFree = (field: string) => !columns.some((other) => field.startsWith(`${other}.`) && !ecs.has(other));
  const fields = columns.map((column) => [ecs.get(column) ?? column, column].find(isFree) ?? column);
  const events = eventsWith(fields);
  const found = eventTime(events);
  const numbers = fields.flatMap((field) => {
    const type =
      found?.paths.includes(field) || /^(?:log\.level|message)$/.test(field)
        ? undefined
        : numberType(valuesAt(field, events));
    return type === undefined ? [] : { convert: { field, type, ignore_missing: true } };
  });
  const csv = {
    field: ROW_FIELD,
    target_fields: fields,
    separator: separator === ',' ? undefined : separator,
    trim: true,
  };
  const processors: JavaMap[] = [
    { rename: { field: 'message', target_field: ROW_FIELD } },
    { csv },
    ...(found ? eventTimeProcessors(found) : []),
    ...levelNaming(valuesAt('log.level', events)),
    ...numbers,
    { remove: { field: ROW_FIELD } },
  ];
  return { processors, time: found?.time };
}

/** Without dots, which would nest, and without a leading underscore, which metadata has. */
function fieldName(title: string): string {
  return title
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1_$2')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\d@]+/gu, '_')
    .replace(/^_|_$/g, '');
}

/** A number with a leading zero is a code, and stays text. */
function numberType(values: string[]): string | undefined {
  if (shareOf(values, /^-?(?:0|[1-9]\d{0,14})$/) === 1) return 'long';
  return shareOf(values, /^-?(?:0|[1-9]\d{0,8})(?:\.\d{1,6})?$/) === 1 ? 'double' : undefined;
}
