import { decodeText } from '../../java/decode-text.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { getKey, keysOf, putKey } from '../../java/maps.js';
import { equals, stringOf } from '../../java/objects.js';
import { caught } from '../../java/time/errors.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { type CsvRow, csvRows } from './csv-rows.js';

export type Table = ReadonlyMap<string, Value>;

export interface FileLayout {
  readonly isJson: boolean;
  readonly encoding: string | undefined;
  readonly separator: string | undefined;
  readonly keyColumn: string | undefined;
  readonly valueColumn: string | undefined;
  /** The field that is looked up, when no key column is named. */
  readonly field: string | undefined;
  /** Whether the result replaces that field. */
  readonly isInPlace: boolean;
  warn(problem: string): void;
}

interface Row {
  /** Where to look for it in the file. */
  readonly place: string;
  readonly fields: JavaMap;
}

export function tableOfMap(map: JavaMap): Table {
  return new Map(keysOf(map).map((key) => [key, map[key] ?? null]));
}

export function parseTable(bytes: Uint8Array, layout: FileLayout): Table {
  const text = decodeText(bytes, layout.encoding);
  if (text.trim() === '') throw illegalArgument('it is empty');
  const table = layout.isJson ? jsonTable(parseJson(text), layout) : csvTable(csvRows(text, layout.separator), layout);
  if (table.size === 0) layout.warn('it has no rows, so nothing will be found');
  return table;
}

function jsonTable(json: Value, layout: FileLayout): Table {
  if (isMap(json)) return tableOfMap(json);
  if (!Array.isArray(json) || !json.every(isMap)) throw illegalArgument('it must hold an object, or a list of objects');
  if (json.length === 0) return new Map();
  const rows = json.map((fields, index) => ({ place: `item ${index + 1}`, fields }));
  return tableOfRows([...new Set(json.flatMap(keysOf))], rows, layout);
}

function csvTable([header, ...body]: CsvRow[], layout: FileLayout): Table {
  const names = header?.cells ?? [];
  const columns = names.filter((name) => name !== '');
  if (columns.length < 2) throw illegalArgument('the first row must name two or more columns');
  const repeated = columns.find((name, index) => columns.indexOf(name) < index);
  if (repeated !== undefined) throw illegalArgument(`the first row names the column [${repeated}] twice`);
  const width = names.findLastIndex((name) => name !== '') + 1;

  const rows = body.map(({ line, cells }) => {
    // A short row may be the end of a file that is still being written.
    if (cells.length < width)
      throw illegalArgument(`line ${line} has ${cells.length} of the ${width} cells that the first row names`);
    const fields: JavaMap = {};
    cells.forEach((cell, index) => {
      if (names[index]) putKey(fields, names[index], cell);
      else if (cell !== '')
        throw illegalArgument(`line ${line} has [${cell}] in a column that the first row does not name`);
    });
    return { place: `line ${line}`, fields };
  });
  return tableOfRows(columns, rows, layout);
}

/** Without `key_column` the keys are in the first column, and what is not found there in one named like the field. */
function tableOfRows(columns: string[], rows: Row[], layout: FileLayout): Table {
  const [first] = columns;
  const namesake = namesakeOf(columns, layout);
  if (namesake === undefined) return tableBy(layout.keyColumn ?? first, columns, rows, layout);
  const [byFirst, byNamesake] = [first, namesake].map((key) => caught(() => tableBy(key, columns, rows, layout)));
  const advice = `set [key_column] to the one that holds the keys`;
  if (byFirst instanceof JavaException) {
    if (byNamesake instanceof JavaException) throw byNamesake;
    layout.warn(`keys are looked up in [${namesake}], as the first column, [${first}], cannot hold them; ${advice}`);
    return byNamesake;
  }
  if (byNamesake instanceof JavaException) {
    layout.warn(`keys are looked up in the first column, [${first}], and not in [${namesake}]: ${byNamesake.message}`);
    return byFirst;
  }
  layout.warn(`keys are looked up in the first column, [${first}], and then in [${namesake}]; ${advice}`);
  return new Map([...byNamesake, ...byFirst]);
}

/** A later column that is named as the field is, or as its last part, unless it is plainly the result. */
function namesakeOf(columns: string[], { field, valueColumn, isInPlace }: FileLayout): string | undefined {
  const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
  const names = field === undefined ? [] : [field, field.slice(field.lastIndexOf('.') + 1)].map(plain);
  const [namesake] = names.flatMap((name) => columns.filter((column) => plain(column) === name));
  const isResult = namesake === valueColumn || (isInPlace && columns.length === 2);
  return namesake === columns[0] || isResult ? undefined : namesake;
}

function tableBy(keyColumn: string, columns: string[], rows: Row[], layout: FileLayout): Table {
  const others = columns.filter((name) => name !== keyColumn);
  const valueColumn = layout.valueColumn ?? (others.length === 1 ? others[0] : undefined);
  const unknown = [keyColumn, valueColumn].find((name) => name !== undefined && !columns.includes(name));
  if (unknown !== undefined) throw illegalArgument(`it has no column [${unknown}], only [${columns.join(', ')}]`);

  const table = new Map<string, Value>();
  for (const { place, fields } of rows) {
    const key = stringOf(getKey(fields, keyColumn) ?? '');
    if (key === '') throw illegalArgument(`${place} has no key in [${keyColumn}]`);
    const value =
      valueColumn === undefined ? { ...fields, [keyColumn]: undefined } : (getKey(fields, valueColumn) ?? null);
    const earlier = table.get(key);
    if (earlier !== undefined && !equals(earlier, value))
      throw illegalArgument(`${place} gives the key [${key}] a second value`);
    table.set(key, value);
  }
  return table;
}
