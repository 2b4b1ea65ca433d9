import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { WorkerDeath } from '#src/server/pool/pool.js';
import { retryingOnWorkerDeath } from '#src/server/write/worker-deaths.js';
import { listen } from '../support/mock-cluster.js';
import { eventually, ndjson, serverFor } from '../support/server.js';
import { counting, HOG, LITTLE_MEMORY, statuses } from './writes.js';

const RUNAWAY = { gsub: { field: 'm', pattern: '(a+)+\\1$', replacement: '' } };
const BAIT = { m: `${'a'.repeat(50)}!` };

const bulkOf = (...documents) => ndjson(...documents.flatMap((document) => [{ index: {} }, document]));

/** Sends the start of a request, and gives the socket and all that comes back until it closes. */
async function begin(t, url, text) {
  const socket = connect(new URL(url).port, '127.0.0.1');
  t.after(() => socket.destroy());
  await once(socket, 'connect');
  socket.write(text);
  return { socket, reply: socket.toArray().then(String, () => '') };
}

const head = (length) => `POST /logs/_bulk HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${length}\r\n\r\n`;

test('under small limits', async (t) => {
  const limits = { maxBody: '64kb', maxInFlight: '16kb', maxJsonDepth: 8, maxPipelineDepth: 3, ...LITTLE_MEMORY };
  const { request, url } = await serverFor(t, limits);
  await request('PUT', '/_ingest/pipeline/count', counting('count', HOG));
  const metrics = async () => (await request('GET', '/_headrace/metrics')).text;

  await t.test('a body that inflates past the limit gets 413', async () => {
    const bomb = gzipSync(Buffer.alloc(20 << 20));
    assert.equal((await request('POST', '/logs/_bulk', bomb, { 'content-encoding': 'gzip' })).status, 413);
  });

  await t.test('past the bytes in flight comes 429, until there is room again', async (t) => {
    const large = bulkOf({ text: 'x'.repeat(20_000) });
    const { socket } = await begin(t, url, head(20_000) + 'x'.repeat(10_000));
    await eventually(async () => assert.match(await metrics(), /^headrace_in_flight_bytes 10000$/m));
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
      const refused = await request('POST', '/logs/_bulk', large, headers);
      assert.deepEqual([refused.status, refused.headers['retry-after']], [429, '1']);
    }
    assert.equal((await request('POST', '/logs/_bulk', bulkOf({}))).status, 200);
    socket.destroy();
    await eventually(async () => assert.equal((await request('POST', '/logs/_bulk', large)).status, 200));
  });

  await t.test('JSON that is nested too deeply fails alone', async () => {
    const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;
    const { body } = await request('POST', '/deep/_bulk?pipeline=count', bulkOf(nested(8), nested(9)));
    assert.deepEqual(statuses(body), [201, 400]);
    assert.match((await request('POST', '/deep/_doc', nested(9))).body.error.reason, /nesting depth \(9\)/);
  });

  await t.test('pipelines nest only so deep', async () => {
    for (const n of [1, 2, 3]) {
      await request('PUT', `/_ingest/pipeline/p${n}`, { processors: [{ pipeline: { name: `p${n + 1}` } }] });
    }
    await request('PUT', '/_ingest/pipeline/p4', { processors: [] });
    assert.equal((await request('POST', '/logs/_doc?pipeline=p2', {})).status, 201);
    assert.match((await request('POST', '/logs/_doc?pipeline=p1', {})).body.error.reason, /nested/);
  });

  await t.test('a document that exhausts its worker fails alone, and the others are written once', async () => {
    const [hogged, bystander] = await Promise.all([
      request('POST', '/fed/_bulk?pipeline=count', bulkOf({}, { hog: true }, {})),
      request('POST', '/fed/_doc?pipeline=count', {}),
    ]);
    assert.deepEqual([statuses(hogged.body), bystander.status], [[201, 400, 201], 201]);
    assert.match(hogged.body.items[1].index.error.reason, /bytes of memory/);
    assert.equal((await request('GET', '/fed/_count')).body.count, 3);
    assert.match(await metrics(), /^headrace_worker_deaths_total 2$/m);
  });
});

test('a document is blamed for its second dead worker, and deaths by chance are retried only a few times', async () => {
  const fatalItemsAfter = (...positions) =>
    retryingOnWorkerDeath(async (fatalItems = []) => {
      if (positions.length > 0) throw new WorkerDeath('it exited', positions.shift());
      return [...fatalItems.keys()];
    });
  assert.deepEqual(await fatalItemsAfter(4, undefined, 5), []);
  assert.deepEqual(await fatalItemsAfter(4, 4, 7, 7, 9, 9), [4, 7, 9]);
  assert.deepEqual(await fatalItemsAfter(0, 300), [300], 'the first death names only the start of a group');
  assert.deepEqual(await fatalItemsAfter(0, 3000), []);
  await assert.rejects(fatalItemsAfter(4, 3, 2, 1), WorkerDeath);
});

test('under short times', async (t) => {
  const { request, url } = await serverFor(t, { clientTimeout: '700ms', stepTimeout: '200ms' });

  await t.test('a client that stalls in its headers or its body gets 408', async (t) => {
    for (const { reply } of [await begin(t, url, 'GET / HTTP/1.1\r\n'), await begin(t, url, `${head(100)}{`)]) {
      assert.match(await reply, /^HTTP\/1.1 408/);
    }
  });

  await t.test('a runaway pattern reaches on_failure', async () => {
    const on_failure = [{ set: { field: 'error', value: '{{_ingest.on_failure_message}}' } }];
    await request('PUT', '/_ingest/pipeline/slow', { processors: [RUNAWAY], on_failure });
    await request('PUT', '/logs/_doc/1?pipeline=slow', BAIT);
    assert.match((await request('GET', '/logs/_doc/1')).body._source.error, /time limit of \[200ms\]/);
  });
});

test('other requests go on while a pattern runs away', { timeout: 30_000 }, async (t) => {
  const { request, stop } = await serverFor(t, { workers: 2, stepTimeout: '10m' });
  await request('PUT', '/_ingest/pipeline/slow', { processors: [RUNAWAY] });
  const write = (document) => request('POST', '/logs/_doc?pipeline=slow', document);
  const stuck = assert.rejects(write(BAIT));
  for (let turn = 0; turn < 3; turn++) assert.equal((await write({ m: 'b' })).status, 201);
  await stop('SIGKILL');
  await stuck;
});

test('a client that stops reading is cut off', { timeout: 20_000 }, async (t) => {
  let isCutOff = false;
  const endless = new Readable({ read: () => endless.push(Buffer.alloc(65_536)) });
  const cluster = await listen(({ url }, response) => {
    if (url === '/') return response.end('{}');
    endless.pipe(response).on('close', () => {
      isCutOff = true;
    });
  });
  t.after(() => cluster.close().closeAllConnections());
  const { url } = await serverFor(t, { backend: cluster.url, clientTimeout: '300ms', drainTimeout: '100ms' });
  const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {});
  t.after(() => socket.destroy());
  socket.write('GET /logs/_search HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await eventually(() => assert.ok(isCutOff));
});
