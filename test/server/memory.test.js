import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSettings } from '#src/cli/settings.js';
import { BytesInFlight } from '#src/server/in-flight.js';
import { mockCluster, textOf } from '../support/mock-cluster.js';
import { eventually, ndjson, serverFor } from '../support/server.js';
import { statuses } from './writes.js';

const MEGABYTE = 2 ** 20;
const FAN_OUT = { processors: [{ fan_out: { field: 'items' } }] };

const bulkOf = (count, document) => ndjson({ index: {} }, document).repeat(count);
const fanning = (count, children) => bulkOf(count, { text: 'x'.repeat(2000), items: Array(children).fill(0) });

test('past what one request may make', async (t) => {
  const { request } = await serverFor(t, { maxRequestMemory: '2mb' });
  await request('PUT', '/_ingest/pipeline/fan', FAN_OUT);
  await request('PUT', '/_ingest/pipeline/fail', { processors: [{ fail: { message: 'no' } }] });
  const docs = Array(10).fill({ _source: { text: 'x'.repeat(2000), items: Array(200).fill(0) } });
  for (const [what, path, body] of [
    ['output', '/logs/_bulk?pipeline=fan', fanning(10, 200)],
    ['errors', '/logs/_bulk?pipeline=fail', bulkOf(2000, {})],
    ['actions', '/logs/_bulk', bulkOf(5000, {})],
    ['a simulation', '/_ingest/pipeline/fan/_simulate', { docs }],
    ['a simulated write', '/_ingest/logs/_simulate?pipeline=fan', { docs }],
  ]) {
    await t.test(`of ${what} comes 413`, async () => {
      const reply = await request('POST', path, body);
      assert.equal(reply.status, 413);
      assert.match(reply.body.error.reason, /more than \[2097152\] bytes.*--max-request-memory/);
    });
  }

  await t.test('nothing was written, and less is taken', async () => {
    assert.deepEqual(statuses((await request('POST', '/logs/_bulk?pipeline=fan', fanning(2, 200))).body), [201, 201]);
    assert.equal((await request('GET', '/logs/_count')).body.count, 400);
  });
});

test('documents that fan out are not held to one limit together', async (t) => {
  const { request } = await serverFor(t, { maxChildren: 5 });
  await request('PUT', '/_ingest/pipeline/fan', FAN_OUT);
  const { body } = await request('POST', '/logs/_bulk?pipeline=fan', fanning(2, 5) + fanning(1, 6) + fanning(1, 5));
  assert.deepEqual(statuses(body), [201, 201, 400, 201]);
});

test('what a request has made counts as in flight until the cluster has answered', async (t) => {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const cluster = await mockCluster(t, ({ url }) => (url.startsWith('/held/_bulk') ? released : undefined));
  const { request } = await serverFor(t, { backend: cluster.url, maxInFlight: '1500kb' });
  await request('PUT', '/_ingest/pipeline/fan', FAN_OUT);
  const held = request('POST', '/held/_bulk?pipeline=fan', fanning(2, 200));
  await eventually(() => assert.ok(cluster.received.some(({ url }) => url.startsWith('/held/_bulk'))));
  const refused = await request('POST', '/logs/_bulk?pipeline=fan', fanning(2, 200));
  const small = await request('POST', '/logs/_bulk?pipeline=fan', fanning(1, 2));
  release();
  assert.deepEqual([refused.status, small.status, (await held).status], [429, 200, 200]);
});

test('large requests leave room for small ones, and small ones never keep out the only large one', () => {
  const inFlight = new BytesInFlight(800);
  const hasRoom = (bytes) => inFlight.refusal({}, bytes) === undefined;
  inFlight.take({}, 50);
  inFlight.take({}, 1000);
  assert.deepEqual([50, 51, 101].map(hasRoom), [true, false, false]);
});

test('a bulk is not held to the memory limit of one document', async (t) => {
  const cluster = await mockCluster(t);
  const { request } = await serverFor(t, { backend: cluster.url, maxDocumentMemory: '32mb', stepTimeout: '60s' });
  const source = 'ctx.cells = []; for (def word : ctx.text.splitOnToken(" ")) ctx.cells.add([word: [word]])';
  await request('PUT', '/_ingest/pipeline/words', {
    processors: [{ script: { source } }],
  });
  const { body } = await request('POST', '/logs/_bulk?pipeline=words', bulkOf(36, { text: 'w '.repeat(25_000) }));
  assert.equal(body.errors, false);
  assert.ok(textOf(cluster.received.findLast(({ url }) => url.includes('/_bulk'))).includes('cells'));
  assert.match((await request('GET', '/_headrace/metrics')).text, /^headrace_worker_deaths_total 0$/m);
});

test('the defaults follow the memory limit', async () => {
  const megabytesWith = async (flags) => {
    const { maxBodySize, maxInFlight, maxRequestMemory, maxDocumentMemory } = await readSettings(flags, {});
    return [maxBodySize, maxInFlight, maxRequestMemory, maxDocumentMemory].map((bytes) => bytes / MEGABYTE);
  };
  assert.deepEqual(await megabytesWith({ memoryLimit: '512mb' }), [32, 64, 64, 64]);
  assert.deepEqual(await megabytesWith({ memoryLimit: '16gb' }), [100, 512, 256, 512]);
  assert.deepEqual(await megabytesWith({ memoryLimit: '16gb', maxBodySize: '1gb' }), [1024, 512, 2048, 512]);
  assert.equal((await readSettings({ memoryLimit: '512mb' }, {})).workers, 2);
});
