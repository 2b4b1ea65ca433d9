import { errorObject, errorStatus } from '../../java/error-object.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import type { Index } from '../catalog.js';
import type { Store } from '../store.js';
import { type Action, checkAction } from '../write/action.js';
import { applyAction } from '../write/apply.js';
import { destinationOf } from '../write/destination.js';
import { readBulk } from '../write/read-bulk.js';
import { type Handler, type Routes, reply, requiredBody, type StoreRequest } from './handler.js';

function bulkItem(store: Store, action: Action) {
  let index: Index | undefined;
  try {
    index = destinationOf(store, action);
    return applyAction(store, index, action);
  } catch (thrown) {
    // A failure of the database is no fault of this document: it fails the whole request, and nothing is kept.
    if (!(thrown instanceof JavaException)) throw thrown;
    const _index = index?.name ?? action.index;
    return { _index, _id: action.id ?? null, status: errorStatus(thrown), error: errorObject(thrown) };
  }
}

const bulk: Handler = (store, request) => {
  const started = Date.now();
  const { routing, refresh, require_alias, require_data_stream, _source } = Object.fromEntries(request.query);
  const defaults = { _index: request.params.target, routing, refresh, require_alias, require_data_stream, _source };
  let errors = false;
  const items = readBulk(requiredBody(request), defaults).map((action) => {
    const item = bulkItem(store, action);
    errors ||= 'error' in item;
    return { [action.type]: item };
  });
  // Fluent Bit looks for `"errors":false,"items":[` as text.
  return reply({ took: Date.now() - started, errors, items });
};

function indexOrCreate({ params, query }: StoreRequest): Action['type'] {
  const type = query.get('op_type')?.toLowerCase() ?? (params.id === undefined ? 'create' : 'index');
  if (type === 'index' || type === 'create') return type;
  throw illegalArgument(`opType must be 'create' or 'index', found: [${type}]`);
}

function single(fixedType?: Action['type']): Handler {
  return (store, request) => {
    const type = fixedType ?? indexOrCreate(request);
    const action: Action = {
      type,
      index: request.params.target ?? '',
      id: request.params.id,
      options: Object.fromEntries(request.query),
      body: type === 'delete' ? request.body : requiredBody(request),
    };
    checkAction(action);
    const { status, ...result } = applyAction(store, destinationOf(store, action), action);
    const answer = reply(result, status);
    if (status === 201) answer.headers.location = `/${[result._index, '_doc', result._id].map(pathSegment).join('/')}`;
    return answer;
  };
}

const pathSegment = (text: string) => encodeURIComponent(text);

export const writeRoutes: Routes = [
  ['POST PUT', '/_bulk', bulk],
  ['POST PUT', '/{target}/_bulk', bulk],
  ['POST', '/{target}/_doc', single()],
  ['POST PUT', '/{target}/_doc/{id}', single()],
  ['POST PUT', '/{target}/_create/{id}', single('create')],
  ['POST', '/{target}/_update/{id}', single('update')],
  ['DELETE', '/{target}/_doc/{id}', single('delete')],
];
