/** A mock answers as Elasticsearch 9.5 does, in what neither OpenSearch nor a second Headrace can show. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mockCluster } from '../../support/mock-cluster.js';
import { ndjson, runCommand, serverFor } from '../../support/server.js';
import { counting } from '../writes.js';

const DATES = { created_date_millis: 1, modified_date_millis: 2 };
const FAILING = counting('first', { fail: { if: 'ctx.bad == true', message: 'bad' } });

/** Every index has the default pipeline `first`. `answer` comes before the rest. */
async function elasticsearch(t, pipelines, answer = () => {}) {
  const cluster = await mockCluster(t, (request) => {
    const { method, url, body } = request;
    const [, index] = /^\/([^_][^/,%]*)\/_settings/.exec(url) ?? [];
    const [, id] = /^\/_ingest\/pipeline\/([^/?]+)/.exec(url) ?? [];
    const answered = answer(request);
    if (answered) return answered;
    if (url === '/') return [200, { version: { number: '9.5.3' } }];
    if (index) return [200, { [index]: { settings: { index: { default_pipeline: 'first' } } } }];
    if (id && method === 'PUT') pipelines[id] = JSON.parse(body);
    if (id)
      return [200, Object.fromEntries(Object.entries(pipelines).map(([key, its]) => [key, { ...its, ...DATES }]))];
  });
  const sentTo = (path) => cluster.received.filter(({ url }) => url.includes(path));
  return { ...cluster, sentTo };
}

test("a failing document reaches the failure store as it was sent, and that is the caller's reply", async (t) => {
  const kept = { create: { _index: '.fs-logs-000001', status: 201, failure_store: 'used' } };
  const reply = { errors: false, items: [{ create: { status: 201 } }, kept] };
  const cluster = await elasticsearch(t, {}, ({ url }) => url.includes('_bulk') && [200, reply]);
  const { request } = await serverFor(t, { backend: cluster.url });
  await request('PUT', '/_ingest/pipeline/first', FAILING);
  const failing = ndjson('{ "create": {} }', '{ "bad": true, "n": 1.50 }');
  const { body } = await request('POST', '/logs/_bulk', ndjson({ create: {} }, {}) + failing);
  assert.deepEqual([body.errors, body.items[1]], [false, kept]);
  const [{ body: sent }] = cluster.sentTo('_bulk');
  assert.equal(String(sent), ndjson({ create: { pipeline: '_none' } }, { runs: ['first'] }) + failing);
});

test('a document that broke the time limit is not passed on', async (t) => {
  const cluster = await elasticsearch(t, {});
  const { request } = await serverFor(t, { backend: cluster.url, stepTimeout: '50ms' });
  const runaway = { gsub: { field: 'text', pattern: '(a*)*\\1b', replacement: '' } };
  await request('PUT', '/_ingest/pipeline/first', { processors: [runaway] });
  const { body } = await request('POST', '/logs/_doc', { text: 'a'.repeat(60) });
  assert.match(body.error.reason, /time limit/);
  assert.deepEqual([...cluster.sentTo('_bulk'), ...cluster.sentTo('_simulate')], []);
});

test('new action keys, updates and Smile go to the cluster untouched', async (t) => {
  const cluster = await elasticsearch(t, { first: FAILING });
  const { request } = await serverFor(t, { backend: cluster.url, takeover: 'always:*' });
  const odd = ndjson({ index: { of_the_future: { a: 1 } } }, {}, { update: { _id: '1' } }, { doc: {}, upsert: {} });
  await request('POST', '/logs/_bulk', odd);
  const keys = { dynamic_templates: { n: 'metric' }, dynamic_template_params: { n: { unit: 'ms' } } };
  await request('POST', '/logs/_bulk', ndjson({ index: keys }, {}));
  const smile = Buffer.from('3a290a00fa8061c2fb', 'hex');
  await request('PUT', '/logs/_doc/1', smile, { 'content-type': 'application/smile' });
  await request('POST', '/logs/_update/1?refresh=true', { doc: { a: 1 } });
  assert.deepEqual(
    cluster.sentTo('_bulk').map(({ body }) => String(body)),
    [odd, ndjson({ index: { ...keys, pipeline: '_none' } }, { runs: ['first'] })],
  );
  const [{ body, headers }] = cluster.sentTo('/logs/_doc/1');
  assert.deepEqual([body, headers['content-type']], [smile, 'application/smile']);
  assert.equal(cluster.sentTo('/logs/_update/1?refresh=true').length, 1);
});

test('with 2,000 pipelines, a write asks for its own alone, and only when the state has changed', async (t) => {
  const state = { state_uuid: 'one' };
  const cluster = await elasticsearch(t, { first: FAILING }, ({ url }) => url.includes('/state/') && [200, state]);
  const { request } = await serverFor(t, { backend: cluster.url, takeover: 'always:*' });
  for (let turn = 0; turn < 40; turn++) await request('POST', '/logs/_doc', {});
  const reads = cluster.sentTo('/_ingest/pipeline').map(({ url }) => url);
  assert.deepEqual(new Set(reads), new Set(['/_ingest/pipeline/_none,first']));
  assert.ok(reads.length <= 3, 'the first, one with the version, and one when that has settled');
});

test('2,000 new index names take a few look-ups, also where there are no legacy templates', async (t) => {
  const templates = { index_templates: [{ index_template: { index_patterns: ['even-*'] } }] };
  const cluster = await elasticsearch(t, { first: FAILING }, ({ url }) => {
    if (url.includes('_settings')) return url.includes('ignore_unavailable') ? [200, {}] : [404, {}];
    if (url.startsWith('/_template')) return [410, { error: 'not available in serverless mode' }];
    if (url.includes('/even-')) return [200, { template: { settings: { index: { default_pipeline: 'first' } } } }];
    return url.startsWith('/_index_template') && [200, url.includes('_simulate_index') ? {} : templates];
  });
  const { request } = await serverFor(t, { backend: cluster.url, takeover: 'always:*' });
  const names = Array.from({ length: 2000 }, (_, n) => `${n % 2 ? 'odd' : 'even'}-${n}`);
  await request('POST', '/_bulk', ndjson(...names.flatMap((_index) => [{ index: { _index } }, {}])));
  const sources = String(cluster.sentTo('_bulk')[0].body)
    .split('\n')
    .filter((_, line) => line % 2 === 1);
  assert.deepEqual(
    sources,
    names.map((name) => (name.startsWith('even') ? '{"runs":["first"]}' : '{}')),
  );
  assert.ok(cluster.received.length < 30, `${cluster.received.length} requests`);
});

test('`headrace status` tells what would move off a bare cluster, and changes nothing', async (t) => {
  const pipelines = {
    first: counting('first', { pipeline: { name: 'part' } }),
    part: counting('part'),
    learned: { processors: [{ inference: { model_id: 'm' } }] },
    'logs@stream.processing': counting('wired'),
    located: { processors: [{ geoip: { field: 'ip' } }] },
  };
  const counts = { first: { count: 900 }, part: { count: 900 }, learned: { count: 100 } };
  const statistics = { nodes: { a: { ingest: { pipelines: counts } } } };
  const cluster = await elasticsearch(t, pipelines, ({ url }) => url.startsWith('/_nodes') && [200, statistics]);
  const { code, stdout } = await runCommand(['status', cluster.url]);
  assert.equal(code, 0);
  assert.match(stdout, /2 of its 5 pipelines would move\. Those have run on 90% of the 1,000 documents/);
  assert.match(stdout, /stays +learned.*\n.*No processor type exists with name \[inference\]/);
  assert.match(stdout, /stays +logs@stream/);
  assert.match(stdout, /stays +located\n.*GeoLite2-City\.mmdb/);
  assert.ok(cluster.received.every(({ method }) => method === 'GET'));
});
