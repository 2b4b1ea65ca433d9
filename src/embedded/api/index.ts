/** Elasticsearch's REST API, as far as the store speaks it. */
import { asJavaException, type JavaException } from '../../java/exception.js';
import type { BackendReply, BackendRequest } from '../../rest/backend.js';
import { bufferOf, errorReply } from '../../rest/bodies.js';
import { RouteTable, withoutQuery } from '../../rest/routes.js';
import { describeFailure, sqliteCodeOf } from '../database.js';
import { needsCluster, refusal, storeUnavailable } from '../errors.js';
import type { Store } from '../store.js';
import { aliasRoutes } from './aliases.js';
import { catRoutes } from './cat.js';
import { clusterRoutes } from './cluster.js';
import { dataStreamRoutes } from './data-streams.js';
import { indexRoutes } from './indices.js';
import { readRoutes } from './reads.js';
import { searchRoutes } from './search.js';
import { templateRoutes } from './templates.js';
import { writeRoutes } from './writes.js';

const routes = new RouteTable([
  ...writeRoutes,
  ...readRoutes,
  ...searchRoutes,
  ...aliasRoutes,
  ...templateRoutes,
  ...dataStreamRoutes,
  ...catRoutes,
  ...clusterRoutes,
  ...indexRoutes,
]);

/** Shippers try again after both statuses. Elasticsearch, too, answers 429 when its disk is full. */
function exceptionFor(thrown: unknown): JavaException {
  const code = sqliteCodeOf(thrown);
  if (code === undefined) return asJavaException(thrown);
  if (code !== 'SQLITE_FULL') return storeUnavailable(describeFailure(thrown));
  return refusal(429, 'ClusterBlockException', `the embedded store cannot write: ${describeFailure(thrown)}`);
}

function run(store: Store, { method, path, body }: BackendRequest): BackendReply {
  try {
    const route = routes.match(method, path);
    if (route === undefined) throw needsCluster(`[${method} ${withoutQuery(path)}]`);
    const { handler, params, query } = route;
    return store.transaction(() => handler(store, { method, params, query, body: bufferOf(body) }));
  } catch (thrown) {
    return errorReply(exceptionFor(thrown));
  }
}

export function answer(store: Store, request: BackendRequest): BackendReply {
  const reply = run(store, request);
  return request.method === 'HEAD' ? { ...reply, body: Buffer.alloc(0) } : reply;
}
