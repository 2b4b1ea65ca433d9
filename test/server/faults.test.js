/** A mock stands in for the cluster here, to do what a real one will not do on demand. */
import assert from 'node:assert/strict';
import { after, before, beforeEach, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { listen } from '../support/mock-cluster.js';
import { ndjson, startServer } from '../support/server.js';
import { counting, statuses } from './writes.js';

const TWO_DOCUMENTS = ndjson({ index: {} }, { n: 1 }, { index: {} }, { n: 2 });
const itemsOf = (...codes) => codes.map((status) => ({ index: { status, error: status < 300 ? undefined : {} } }));
const replyOf = (...codes) =>
  JSON.stringify({ took: 1, errors: codes.some((code) => code >= 300), items: itemsOf(...codes) });

let received;
let respond;
let server;

async function answer(request, response) {
  const { method, url, headers } = request;
  const body = Buffer.concat(await request.toArray());
  response.setHeader('content-type', 'application/json');
  if (url === '/') return response.end('{"version":{"number":"3.0.0","distribution":"opensearch"}}');
  if (/_settings|_template|_security|_ingest|_cluster/.test(url)) return response.writeHead(404).end('{}');
  received.push({ method, url, headers, body });
  respond(response);
}

const mocks = [await listen(answer), await listen(answer)];
const dead = await listen();
dead.close();

before(async () => {
  server = await startServer({ backend: [dead, ...mocks].map(({ url }) => url).join(), backendTimeout: '1s' });
  await server.request('PUT', '/_ingest/pipeline/count', counting('count'));
});
beforeEach(() => {
  received = [];
});
after(async () => {
  await server.stop();
  for (const mock of mocks) mock.close();
});

const bulk = (query = '', body = TWO_DOCUMENTS, headers = {}) =>
  server.request('POST', `/logs/_bulk?pipeline=count${query}`, body, headers);

test('a host that refuses connections is passed over, and the credentials go along', async () => {
  respond = (response) => response.end(replyOf(201, 201));
  for (let turn = 0; turn < 3; turn++) {
    assert.deepEqual(statuses((await bulk('', TWO_DOCUMENTS, { authorization: 'ApiKey abc' })).body), [201, 201]);
  }
  assert.deepEqual(
    received.map(({ headers }) => headers.authorization),
    Array(3).fill('ApiKey abc'),
  );
});

test('OpenSearch gets no key or parameter that it would refuse, and untouched lines byte for byte', async () => {
  respond = (response) => response.end(replyOf(201, 201));
  const untouched = ndjson('{ "index" : {"pipeline":"theirs"} }', '{ "n" : 1.50 }');
  const body = ndjson({ index: { _type: 'doc', dynamic_templates: {}, require_data_stream: false } }, {}) + untouched;
  await bulk('&include_source_on_error=false&refresh=true', body);
  assert.equal(received[0].url, '/logs/_bulk?refresh=true');
  assert.equal(String(received[0].body), ndjson({ index: { pipeline: '_none' } }, { runs: ['count'] }) + untouched);
});

for (const [fault, act] of Object.entries({
  'too few items': (response) => response.end(replyOf(201)),
  'too many items': (response) => response.end(replyOf(201, 201, 201)),
  'no items': (response) => response.end('{"took":1,"errors":false}'),
  'a reply cut after its last item': (response) => response.end(replyOf(201, 201).slice(0, -2)),
  'a page that is not JSON': (response) => response.end('<html>'),
  'a reset before the reply': (response) => response.socket.resetAndDestroy(),
  'a reset within the reply': (response) => response.write('{"took":1', () => response.destroy()),
})) {
  test(`${fault}: nothing is acknowledged, and nothing is sent again`, async () => {
    respond = act;
    for (const query of ['', '&filter_path=errors,items.*.error', '&filter_path=errors,items.*.status']) {
      assert.ok([502, 503].includes((await bulk(query)).status));
    }
    assert.equal(received.length, 3);
  });
}

test('a cluster that stays silent gives 503', async () => {
  respond = () => {};
  assert.deepEqual([(await bulk()).status, received.length], [503, 1]);
});

test("the cluster's refusal reaches the caller as it is", async () => {
  respond = (response) => response.writeHead(429, { 'retry-after': '3' }).end('{"error":"busy"}');
  const { status, headers, text } = await bulk();
  assert.deepEqual([status, headers['retry-after'], text], [429, '3', '{"error":"busy"}']);
});

test("of a document's children, one that can be retried decides the item", async () => {
  await server.request('PUT', '/_ingest/pipeline/fan', { processors: [{ fan_out: { field: 'n' } }] });
  respond = (response) => response.end(replyOf(201, 409, 400, 429, 201));
  const { body } = await bulk('', ndjson({ index: { pipeline: 'fan' } }, { n: [1, 2, 3, 4] }, { index: {} }, {}));
  assert.deepEqual([body.errors, statuses(body)], [true, [429, 201]]);
});

test('other routes are streamed through unchanged, whichever host is first in turn', async (t) => {
  const fresh = await startServer({ backend: [mocks[0], dead].map(({ url }) => url).join() });
  t.after(() => fresh.stop());
  respond = (response) => response.writeHead(418, { 'content-type': 'text/plain', warning: '299 x' }).end('tea');
  const body = gzipSync('{"query":{}}');
  for (const method of ['POST', 'GET']) {
    const reply = await fresh.request(method, '/a%2Cb/_search?q=a+b', body, {
      'content-encoding': 'gzip',
      'x-own': '1',
    });
    assert.deepEqual([reply.status, reply.headers.warning, reply.text], [418, '299 x', 'tea']);
    const { url, headers, body: sent } = received.at(-1);
    assert.deepEqual(
      [url, headers['x-own'], headers['content-encoding'], sent],
      ['/a%2Cb/_search?q=a+b', '1', 'gzip', body],
    );
  }
  assert.equal((await fresh.request('HEAD', '/logs')).status, 418);
  assert.equal((await fresh.request('GET', `${mocks[1].url}/elsewhere`)).status, 400);
});

test('with no host left, a write gives 503 and the pipelines are still served', async () => {
  for (const mock of mocks) mock.close().closeAllConnections();
  assert.equal((await bulk()).status, 503);
  assert.deepEqual((await server.request('GET', '/_ingest/pipeline/c*')).body, { count: counting('count') });
});
