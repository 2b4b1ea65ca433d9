import { illegalArgument } from '../../java/exception.js';
import { boxDouble } from '../../java/numbers.js';
import type { JavaMap } from '../../java/values.js';
import { objectIn, stringsOf } from '../../rest/bodies.js';
import type { Index } from '../catalog.js';
import { isLive } from '../documents.js';
import { invalidRequest, needsCluster } from '../errors.js';
import { resolveIndices } from '../names.js';
import { countMatches, findMatches, type Query, readQuery } from '../search/query.js';
import type { Hit, Results } from '../search/scrolls.js';
import { compareSortValues, readSort, type SortKey, sortValues } from '../search/sort.js';
import { readSourceFilter } from '../search/source-filter.js';
import type { Store } from '../store.js';
import { PRIMARY_TERM } from '../write/versions.js';
import { type Handler, isOn, type Routes, reply, type StoreRequest } from './handler.js';

const DEFAULT_RESULT_WINDOW = 10_000;
const SCORE = boxDouble(1);
const SEARCH_KEYS = 'query size from sort _source version seq_no_primary_term track_total_hits timeout'.split(' ');
const UNSUPPORTED_PARAMETERS = ['q', 'source', 'docvalue_fields', 'suggest_field', 'terminate_after', 'min_score'];

const shardCounts = (total: number) => ({ total, successful: total, skipped: 0, failed: 0 });

/** What the store cannot do is refused, since ignoring it would give a wrong result. */
function readSearchBody({ body, query }: StoreRequest): JavaMap {
  const search = objectIn(body);
  const unsupported =
    Object.keys(search).find((key) => !SEARCH_KEYS.includes(key)) ??
    UNSUPPORTED_PARAMETERS.find((name) => query.has(name));
  if (unsupported !== undefined) throw needsCluster(`[${unsupported}] in a search`);
  return search;
}

function readWindow(indices: Index[], search: JavaMap, query: URLSearchParams): { from: number; size: number } {
  const read = (name: string, fallback: number) => {
    const text = String(query.get(name) ?? search[name] ?? fallback);
    if (!/^\d+$/.test(text))
      throw illegalArgument(`[${name}] must be a whole number and not negative, found [${text}]`);
    return Number(text);
  };
  const [from, size] = [read('from', 0), read('size', 10)];
  for (const { settings } of indices) {
    const limit = Number(settings['index.max_result_window'] ?? DEFAULT_RESULT_WINDOW);
    if (from + size <= limit) continue;
    throw illegalArgument(
      `Result window is too large, from + size must be less than or equal to: [${limit}] but was [${from + size}]. ` +
        'See the scroll api for a more efficient way to request large data sets.',
    );
  }
  return { from, size };
}

/** At least the first `needed` hits, and the count of all. */
function collectHits(store: Store, indices: Index[], query: Query, keys: SortKey[], needed: number) {
  const isSorted = keys.length > 0;
  const hits: Hit[] = [];
  for (const match of findMatches(store, indices, query)) {
    if (!isSorted && hits.length === needed) return { hits, total: countMatches(store, indices, query) };
    hits.push({
      index: match.index.name,
      row: match.document.row,
      sort: isSorted ? sortValues(keys, match) : undefined,
    });
  }
  if (isSorted) hits.sort((a, b) => compareSortValues(keys, a.sort ?? [], b.sort ?? []));
  return { hits, total: hits.length };
}

/** Takes the next page off the results. */
function nextPage(store: Store, results: Results, query: URLSearchParams) {
  const hits = [];
  let taken = 0;
  for (const { index, row, sort } of results.hits) {
    if (hits.length === results.pageSize) break;
    taken++;
    const document = store.documents.atRow(row);
    if (!isLive(document)) continue;
    hits.push({
      _index: index,
      _id: document.id,
      _version: results.withVersion ? document.version : undefined,
      ...(results.withSeqNo && { _seq_no: document.seqNo, _primary_term: PRIMARY_TERM }),
      _score: sort ? null : SCORE,
      _routing: document.routing,
      _source: results.filterSource(document.source),
      sort,
    });
  }
  results.hits.splice(0, taken);
  const total = isOn(query, 'rest_total_hits_as_int') ? results.total : { value: results.total, relation: 'eq' };
  return {
    timed_out: false,
    _shards: shardCounts(results.shards),
    hits: { total, max_score: hits[0]?._score ?? null, hits },
  };
}

const search: Handler = (store, request) => {
  const started = Date.now();
  const { params, query } = request;
  const body = readSearchBody(request);
  const indices = resolveIndices(store, params.index, query);
  const { from, size } = readWindow(indices, body, query);
  const keepAlive = query.get('scroll');
  const needed = keepAlive === null ? from + size : Number.POSITIVE_INFINITY;
  const keys = readSort(body.sort, query.get('sort'));
  const { hits, total } = collectHits(store, indices, readQuery(body.query), keys, needed);
  const results: Results = {
    hits: hits.slice(from),
    total,
    shards: indices.length,
    pageSize: size,
    filterSource: readSourceFilter(query, body._source),
    withVersion: body.version === true || isOn(query, 'version'),
    withSeqNo: body.seq_no_primary_term === true || isOn(query, 'seq_no_primary_term'),
  };
  const _scroll_id = keepAlive === null ? undefined : store.scrolls.start(results, keepAlive);
  const page = nextPage(store, results, query);
  return reply({ _scroll_id, took: Date.now() - started, ...page });
};

function scrollIds({ params, query, body }: StoreRequest): string[] {
  return (params.ids ?? query.get('scroll_id'))?.split(',') ?? stringsOf(objectIn(body).scroll_id);
}

const scroll: Handler = (store, request) => {
  const started = Date.now();
  const [id] = scrollIds(request);
  if (id === undefined) throw invalidRequest('scrollId is missing');
  const keepAlive = request.query.get('scroll') ?? objectIn(request.body).scroll?.toString();
  const page = nextPage(store, store.scrolls.resume(id, keepAlive), request.query);
  return reply({ _scroll_id: id, took: Date.now() - started, ...page });
};

const clearScroll: Handler = (store, request) => {
  const freed = store.scrolls.clear(scrollIds(request));
  return reply({ succeeded: true, num_freed: freed }, freed > 0 ? 200 : 404);
};

const count: Handler = (store, request) => {
  const query = readQuery(readSearchBody(request).query);
  const indices = resolveIndices(store, request.params.index, request.query);
  return reply({ count: countMatches(store, indices, query), _shards: shardCounts(indices.length) });
};

export const searchRoutes: Routes = [
  ['GET POST', '/_search', search],
  ['GET POST', '/{index}/_search', search],
  ['GET POST', '/_search/scroll', scroll],
  ['GET POST', '/_search/scroll/{ids}', scroll],
  ['DELETE', '/_search/scroll', clearScroll],
  ['DELETE', '/_search/scroll/{ids}', clearScroll],
  ['GET POST', '/_count', count],
  ['GET POST', '/{index}/_count', count],
];
