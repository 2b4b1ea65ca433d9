/** A cluster with a limit on requests. AWS counts the bytes on the wire, and applies nothing of a request that gets 413. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unavailable } from '#src/rest/connection.js';
import { BulkSender } from '#src/server/write/bulk-sender.js';
import { mockCluster, textOf } from '../../support/mock-cluster.js';
import { ndjson, serverFor } from '../../support/server.js';

const TOO_LARGE = [413, { Message: 'Request size exceeded 10485760 bytes' }];

function itemsFor(text) {
  const actions = text.split('\n').filter((line) => line.includes('"_id"'));
  return actions.map((line) => {
    const [[operation, { _id }]] = Object.entries(JSON.parse(line));
    return { [operation]: { _id, status: 201 } };
  });
}

const outcomesOf = (items) => items.map((item) => Object.values(item)[0]);

/** `fault(number)` may answer in place of the cluster, for that request among those that fit. */
function limitedCluster(limit, { maxBytes, fault = () => {} } = {}) {
  const sender = new BulkSender({ compression: 'auto', maxBytes, warn() {} });
  const cluster = { stored: [], refusals: 0, fitting: 0 };
  function answer(body) {
    if (body.length > limit) {
      cluster.refusals++;
      return TOO_LARGE;
    }
    const failure = fault(++cluster.fitting);
    if (failure) return failure;
    const items = itemsFor(String(body));
    cluster.stored.push(...outcomesOf(items).map(({ _id }) => _id));
    return [200, { took: 1, errors: false, items }];
  }
  const connection = {
    isCluster: true,
    async send(_method, _path, sent) {
      const [status, body] = answer(sent);
      return { status, headers: {}, body: Buffer.from(JSON.stringify(body)) };
    },
  };
  cluster.send = async (actions) => {
    const { status, body } = await sender.send(connection, { path: '/_bulk', body: Buffer.from(actions.join('')) });
    return { status, ...JSON.parse(body) };
  };
  return cluster;
}

/** A size of 0 makes a `delete`. The documents look like one too. */
const actionsOf = (sizes) =>
  sizes.map((size, at) =>
    size === 0
      ? ndjson({ delete: { _id: `${at}` } })
      : ndjson({ index: { _id: `${at}` } }, { delete: 'é'.repeat(size) }),
  );

test('whatever the sizes, each action that fits is stored once and in order, and each has its item', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(fc.constant(0), fc.nat(300)), { minLength: 1, maxLength: 30 }),
      fc.option(fc.integer({ min: 1, max: 3000 }), { nil: undefined }),
      async (sizes, maxBytes) => {
        const actions = actionsOf(sizes);
        const fits = actions.map((action) => Buffer.byteLength(action) <= 500);
        const cluster = limitedCluster(500, { maxBytes });
        const { status, errors, items } = await cluster.send(actions);
        assert.deepEqual(
          cluster.stored,
          fits.flatMap((isStored, at) => (isStored ? `${at}` : [])),
        );
        if (!fits.includes(true)) return assert.equal(status, 413);
        assert.deepEqual(
          outcomesOf(items).map(({ _id, status }) => [_id, status]),
          fits.map((isStored, at) => [`${at}`, isStored ? 201 : 413]),
        );
        assert.equal(errors, fits.includes(false));
      },
    ),
    { seed: 17, numRuns: 300 },
  ));

test('the limit is learnt once, and one huge document does not shrink it to nothing', async () => {
  const cluster = limitedCluster(1000);
  await cluster.send(actionsOf([10, 10, 50_000, ...Array(40).fill(10)]));
  Object.assign(cluster, { refusals: 0, fitting: 0 });
  await cluster.send(actionsOf(Array(40).fill(10)));
  assert.equal(cluster.refusals, 0);
  assert.ok(cluster.fitting <= 5, `${cluster.fitting} requests`);
});

function hangUp() {
  throw unavailable('no answer');
}

for (const [name, failure, expected] of [
  ['is rejected', () => [429, {}], 429],
  ['is forbidden', () => [403, {}], 503],
  ['lacks items', () => [200, { errors: false, items: [] }], 503],
  ['gets no answer', hangUp, 503],
]) {
  const fault = (failing) => (number) => number === failing && failure();

  test(`when a later part ${name}, the earlier is acknowledged and the rest can be retried`, async () => {
    const cluster = limitedCluster(1000, { maxBytes: 120, fault: fault(2) });
    const { status, errors, items } = await cluster.send(actionsOf(Array(6).fill(10)));
    assert.deepEqual([status, errors, cluster.stored], [200, true, ['0', '1']]);
    assert.deepEqual(
      outcomesOf(items).map(({ status }) => status),
      [201, 201, ...Array(4).fill(expected)],
    );
  });

  test(`when the first part ${name}, the whole request fails`, async () => {
    const cluster = limitedCluster(1000, { maxBytes: 120, fault: fault(1) });
    assert.ok((await cluster.send(actionsOf(Array(6).fill(10)))).status >= 400);
    assert.deepEqual(cluster.stored, []);
  });
}

test('a server compresses what came compressed, and splits what a pipeline made too large', async (t) => {
  const cluster = await mockCluster(t, (request) => {
    if (!request.url.includes('/_bulk')) return undefined;
    return request.body.length > 5000 ? TOO_LARGE : [200, { took: 1, errors: false, items: itemsFor(textOf(request)) }];
  });
  const { request } = await serverFor(t, { backend: cluster.url });
  const processors = [
    { drop: { if: 'ctx.delete.length() == 2' } },
    { set: { field: 'more', value: 'x'.repeat(1000) } },
  ];
  await request('PUT', '/_ingest/pipeline/grow', { processors });
  const bulk = actionsOf([1, 1, 2, 1, 0, 1, 1, 1, 1, 1]).join('');
  const encodingsFor = async (body, headers) => {
    cluster.received.length = 0;
    const reply = await request('POST', '/logs/_bulk?pipeline=grow', body, headers);
    assert.deepEqual(
      outcomesOf(reply.body.items).map(({ _id, status }) => [_id, status]),
      Array.from({ length: 10 }, (_, at) => [`${at}`, at === 2 ? 200 : 201]),
    );
    return cluster.received.filter(({ url }) => url.includes('/_bulk')).map((sent) => sent.headers['content-encoding']);
  };
  assert.deepEqual(await encodingsFor(gzipSync(bulk), { 'content-encoding': 'gzip' }), ['gzip']);
  const plain = await encodingsFor(bulk);
  assert.ok(plain.length > 2 && plain.every((encoding) => encoding === undefined), String(plain));
});

test('the settings compress always, and split with no 413 first', async (t) => {
  const cluster = await mockCluster(t);
  const settings = { backend: cluster.url, backendCompression: 'always', backendMaxBodySize: '120b' };
  const { request } = await serverFor(t, settings);
  const actions = actionsOf([10, 10, 10]);
  assert.equal((await request('POST', '/logs/_bulk', actions.join(''))).body.items.length, 3);
  const sent = cluster.received.filter(({ url }) => url.includes('/_bulk'));
  assert.deepEqual(sent.map(textOf), [actions[0] + actions[1], actions[2]]);
  assert.equal(sent[0].headers['content-encoding'], 'gzip');
});

test('dead letters, which are larger than their documents, are split too', async (t) => {
  const isTooLarge = ({ url, body }) => url.includes('/_bulk') && body.length > 2000;
  const cluster = await mockCluster(t, (request) => (isTooLarge(request) ? TOO_LARGE : undefined));
  const { request } = await serverFor(t, { backend: cluster.url, deadLetter: 'dead' });
  await request('PUT', '/_ingest/pipeline/refuse', { processors: [{ fail: { message: 'no' } }] });
  const { body } = await request('POST', '/logs/_bulk?pipeline=refuse', actionsOf(Array(20).fill(10)).join(''));
  assert.deepEqual(
    outcomesOf(body.items).map(({ failure_store }) => failure_store),
    Array(20).fill('used'),
  );
  assert.ok(cluster.received.some(isTooLarge));
});
