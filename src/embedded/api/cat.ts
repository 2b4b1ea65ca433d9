/** The `_cat` tables. */
import { textReply } from '../../rest/bodies.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import { resolveIndices } from '../names.js';
import type { Store } from '../store.js';
import { componentsOf } from '../templates.js';
import { CLUSTER_NAME } from './cluster.js';
import { type Handler, isOn, type Routes, reply, type StoreRequest } from './handler.js';

type Cell = string | number;

const BYTE_UNITS = ['b', 'kb', 'mb', 'gb', 'tb'];

function alignedText(lines: string[][]): string {
  const widths = lines[0]?.map((_, at) => Math.max(...lines.map((cells) => cells[at]?.length ?? 0))) ?? [];
  const align = (cells: string[]) => cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' ');
  return lines.map((cells) => `${align(cells).trimEnd()}\n`).join('');
}

/** Understands `h` (columns), `v` (a heading) and `format=json`. */
function table(heading: string, rowsOf: (store: Store, request: StoreRequest) => Cell[][]): Handler {
  const all = heading.split(' ');
  return (store, request) => {
    const { query } = request;
    const columns = (query.get('h') ?? '*')
      .split(',')
      .flatMap((wanted) => all.filter((name) => matchesWildcard(wanted, name)));
    const rows = rowsOf(store, request).map((row) => columns.map((name) => String(row[all.indexOf(name)])));
    if (query.get('format') === 'json')
      return reply(rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]]))));
    return textReply(200, alignedText(isOn(query, 'v') ? [columns, ...rows] : rows), 'text/plain; charset=UTF-8');
  };
}

function byteSize(bytes: number, unit: string | null): Cell {
  if (unit !== null && BYTE_UNITS.includes(unit)) return Math.floor(bytes / 1024 ** BYTE_UNITS.indexOf(unit));
  const power = Math.floor(Math.log2(Math.max(bytes, 1)) / 10);
  return `${Number((bytes / 1024 ** power).toFixed(1))}${BYTE_UNITS[power]}`;
}

const indices = table(
  'health status index uuid pri rep docs.count docs.deleted store.size pri.store.size',
  (store, { params, query }) =>
    resolveIndices(store, params.index, query).map((index) => {
      const size = byteSize(store.documents.sourceBytes(index), query.get('bytes'));
      return ['green', 'open', index.name, index.uuid, 1, 0, store.documents.count(index), 0, size, size];
    }),
);

const health = table(
  'epoch timestamp cluster status node.total node.data shards pri relo init unassign pending_tasks max_task_wait_time active_shards_percent',
  (store) => {
    const now = new Date();
    const shards = store.indices.list().length;
    const time = [Math.floor(now.getTime() / 1000), now.toISOString().slice(11, 19)];
    return [[...time, CLUSTER_NAME, 'green', 1, 1, shards, shards, 0, 0, 0, 0, '-', '100.0%']];
  },
);

/** Filebeat up to 7.14 looks for its template here. */
const templates = table('name index_patterns order version composed_of', (store, { params }) =>
  [...store.legacyTemplates.list(params.name), ...store.indexTemplates.list(params.name)].map((template) => [
    template.name,
    `[${template.patterns.join(', ')}]`,
    template.rank,
    String(template.given.version ?? ''),
    `[${componentsOf(template).join(', ')}]`,
  ]),
);

export const catRoutes: Routes = [
  ['GET', '/_cat/indices', indices],
  ['GET', '/_cat/indices/{index}', indices],
  ['GET HEAD', '/_cat/health', health],
  ['GET', '/_cat/templates', templates],
  ['GET', '/_cat/templates/{name}', templates],
];
