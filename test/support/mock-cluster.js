/** Stands in for a cluster, to do what a real one will not do on demand and to show what it was sent. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { gunzipSync } from 'node:zlib';

export async function listen(handler, tls) {
  const mock = (tls ? createTlsServer(tls, handler) : createServer(handler)).listen(0, '127.0.0.1');
  await once(mock, 'listening');
  return Object.assign(mock, { url: `${tls ? 'https' : 'http'}://127.0.0.1:${mock.address().port}` });
}

export const textOf = ({ headers, body }) => String(headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body);

/** An open cluster with nothing in it, which takes every write. */
function emptyCluster(request) {
  const { url } = request;
  if (url === '/') return [200, { version: { number: '8.19.0' } }];
  if (!url.includes('/_bulk')) return [/_settings|_template|_security|_ingest|_scripts/.test(url) ? 404 : 200, {}];
  const count = textOf(request).trim().split('\n').length / 2;
  return [200, { errors: false, items: Array(count).fill({ index: { status: 201 } }) }];
}

/** `answer(request)` gives `[status, body]`, or nothing to answer as an empty cluster does. */
export async function mockCluster(t, answer = () => {}, tls = undefined) {
  const received = [];
  const mock = await listen(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: Buffer.concat(await incoming.toArray()) };
    received.push(request);
    const [status, body] = (await answer(request)) ?? emptyCluster(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  }, tls);
  const stop = () => mock.close().closeAllConnections();
  t.after(stop);
  return { url: mock.url, received, stop };
}
