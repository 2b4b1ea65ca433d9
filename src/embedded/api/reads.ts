import { errorObjectWithRootCause } from '../../java/error-object.js';
import { JavaException, resourceNotFound } from '../../java/exception.js';
import { listOf, objectIn } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { isLive } from '../documents.js';
import { invalidRequest } from '../errors.js';
import { singleIndex } from '../names.js';
import { readSourceFilter, type SourceFilter } from '../search/source-filter.js';
import type { Store } from '../store.js';
import { PRIMARY_TERM } from '../write/versions.js';
import { type Handler, type Routes, reply, requiredBody } from './handler.js';

function lookUp(store: Store, indexName: string, id: string, filterSource: SourceFilter) {
  const index = singleIndex(store, indexName);
  const document = store.documents.latest(index, id);
  if (!isLive(document)) return { _index: index.name, _id: id, found: false };
  return {
    _index: index.name,
    _id: id,
    _version: document.version,
    _seq_no: document.seqNo,
    _primary_term: PRIMARY_TERM,
    _routing: document.routing,
    found: true,
    _source: filterSource(document.source),
  };
}

const getDocument: Handler = (store, { params: { index = '', id = '' }, query }) => {
  const result = lookUp(store, index, id, readSourceFilter(query));
  return reply(result, result.found ? 200 : 404);
};

const getSource: Handler = (store, { params: { index = '', id = '' }, query }) => {
  const { _index, found, _source } = lookUp(store, index, id, readSourceFilter(query));
  if (!found) throw resourceNotFound(`Document not found [${_index}]/[${id}]`);
  if (_source === undefined) throw invalidRequest('fetching source can not be disabled');
  return reply(_source);
};

const getMany: Handler = (store, request) => {
  const { docs, ids } = objectIn(requiredBody(request));
  const wanted = [...listOf(docs), ...listOf(ids).map((_id) => ({ _id }))].map((each) => mapAt(each));
  if (wanted.length === 0) throw invalidRequest('no documents to get');
  const results = wanted.map(({ _index = request.params.index, _id, _source }, position) => {
    if (typeof _index !== 'string') throw invalidRequest(`index is missing for doc ${position}`);
    if (_id === undefined) throw invalidRequest(`id is missing for doc ${position}`);
    try {
      return lookUp(store, _index, String(_id), readSourceFilter(request.query, _source));
    } catch (thrown) {
      if (!(thrown instanceof JavaException)) throw thrown;
      return { _index, _id: String(_id), error: errorObjectWithRootCause(thrown) };
    }
  });
  return reply({ docs: results });
};

export const readRoutes: Routes = [
  ['GET HEAD', '/{index}/_doc/{id}', getDocument],
  ['GET HEAD', '/{index}/_source/{id}', getSource],
  ['GET POST', '/_mget', getMany],
  ['GET POST', '/{index}/_mget', getMany],
];
