import { createServer, type RequestListener, type Server } from 'node:http';
import { createRequire } from 'node:module';
import type { Settings } from './settings.js';

const MAX_HEADERS_MILLIS = 60_000;
/** Longer than load balancers keep theirs, so that it is they who close an idle connection. */
const KEEP_ALIVE_MILLIS = 72_000;

/** The HTTP or HTTPS server, with its limits on slow clients. */
export function listenerFor({ clientTimeout, tlsCert, tlsKey, tlsClientCa, maxConnectionAge }: Settings) {
  const headersTimeout = Math.min(clientTimeout, MAX_HEADERS_MILLIS);
  const limits = {
    headersTimeout,
    requestTimeout: clientTimeout,
    connectionsCheckingInterval: Math.ceil(headersTimeout / 10),
    keepAliveTimeout: KEEP_ALIVE_MILLIS,
  };
  return (serve: RequestListener): Server => {
    const handler = maxConnectionAge === undefined ? serve : closingAfter(maxConnectionAge, serve);
    if (tlsCert === undefined) return createServer(limits, handler);
    const https: typeof import('node:https') = createRequire(import.meta.url)('node:https');
    // The gate refuses a missing certificate, not the handshake, so that health checks need none.
    const clients = tlsClientCa && { ca: tlsClientCa, requestCert: true, rejectUnauthorized: false };
    try {
      return https.createServer(
        { ...limits, ...clients, cert: tlsCert, key: tlsKey, handshakeTimeout: headersTimeout },
        handler,
      );
    } catch (error) {
      throw new Error(`--tls-cert and --tls-key cannot be used: ${(error as Error).message}`);
    }
  };
}

/** A load balancer can give a client to another instance only when that client connects anew. */
function closingAfter(maxAgeMillis: number, serve: RequestListener): RequestListener {
  const firstUsedAt = new WeakMap<object, number>();
  return (request, response) => {
    const since = firstUsedAt.get(request.socket);
    if (since === undefined) firstUsedAt.set(request.socket, performance.now());
    else if (performance.now() - since > maxAgeMillis) response.setHeader('connection', 'close');
    serve(request, response);
  };
}
