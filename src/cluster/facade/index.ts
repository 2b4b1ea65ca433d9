/** Makes OpenSearch, or the embedded store, look like Elasticsearch to shippers that accept nothing else. */
import { JavaException } from '../../java/exception.js';
import type { Backend } from '../../rest/backend.js';
import { errorReply } from '../../rest/bodies.js';
import { ErrorReply } from '../../rest/connection.js';
import { RouteTable } from '../../rest/routes.js';
import { ELASTICSEARCH_VERSION } from '../../rest/version.js';
import { Caller } from './caller.js';
import { dataStreamRoutes } from './data-streams.js';
import { definitionRoutes } from './definitions.js';
import type { Facade } from './handler.js';
import { identityRoutes } from './identity.js';
import { templateDeletionRoutes } from './lifecycle/definition-retention.js';
import { policyRoutes } from './lifecycle/policies.js';

export const DEFAULT_REPORTED_VERSION = ELASTICSEARCH_VERSION;

export interface FacadeOptions extends Pick<Facade, 'log' | 'notices'> {
  /** The Elasticsearch version that `GET /` reports. */
  reportedVersion?: string;
}

export interface FacadeBackend extends Backend {
  /** Whether the facade answers or rewrites this request. It passes all others on untouched. */
  answers(method: string, path: string): boolean;
}

const routes = new RouteTable([
  ...identityRoutes,
  ...policyRoutes,
  ...definitionRoutes,
  ...templateDeletionRoutes,
  ...dataStreamRoutes,
]);

export function withElasticsearchFacade(backend: Backend, options: FacadeOptions): FacadeBackend {
  let lastTurn = Promise.resolve();
  const facade: Facade = {
    ...options,
    reportedVersion: options.reportedVersion ?? DEFAULT_REPORTED_VERSION,
    inTurn(work) {
      lastTurn = lastTurn.then(work, work);
      return lastTurn;
    },
  };
  return {
    answers: (method, path) => routes.has(method, path),

    async request(request) {
      try {
        const route = routes.match(request.method, request.path);
        if (route === undefined) return backend.request(request);
        const caller = new Caller(backend, request.headers);
        const reply = await route.handler(facade, { caller, request, params: route.params });
        return request.method === 'HEAD' ? { ...reply, body: Buffer.alloc(0) } : reply;
      } catch (thrown) {
        if (thrown instanceof ErrorReply) return thrown.reply;
        if (thrown instanceof JavaException && thrown.status !== 503) return errorReply(thrown);
        throw thrown;
      }
    },

    close: () => backend.close(),
  };
}
