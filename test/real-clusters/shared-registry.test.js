import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { after, before, describe, test } from 'node:test';
import { counting } from '../server/writes.js';
import { CLUSTER_URLS, clientOf, eventually, startServer } from '../support/server.js';

/** A way to the cluster that can be cut. */
async function openRelay(url) {
  const { hostname, port } = new URL(url);
  const sockets = new Set();
  let isCut = false;
  const server = createServer((socket) => {
    if (isCut) return socket.destroy();
    const onward = connect(port, hostname);
    for (const end of [socket, onward]) sockets.add(end.on('error', () => {}));
    socket.pipe(onward).pipe(socket);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cut = (state) => {
    isCut = state;
    for (const socket of sockets) socket.destroy();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, cut, close: () => server.close() };
}

for (const url of CLUSTER_URLS) {
  describe(`two instances in front of ${url}`, () => {
    const registryIndex = `.t${randomUUID().slice(0, 8)}-registry`;
    const start = (backend) => startServer({ backend, registry: 'cluster', registryIndex });
    const simulate = (server, id) =>
      server.request('POST', `/_ingest/pipeline/${id}/_simulate`, { docs: [{ _source: {} }] });
    const runsOn = async (server, id) => (await simulate(server, id)).body.docs[0].doc._source.runs;
    let relay;
    let one;
    let other;

    before(async () => {
      relay = await openRelay(url);
      [one, other] = await Promise.all([start(url), start(relay.url)]);
    });
    after(async () => {
      await Promise.all([one.stop(), other.stop()]);
      relay.cut(true);
      relay.close();
      await clientOf(url)('DELETE', `/${registryIndex}`);
      for (const id of ['new', 'busy', 'own-*', 'kept']) await clientOf(url)('DELETE', `/_ingest/pipeline/${id}`);
    });

    test('what is stored, rolled back or deleted on one is so on the other', async (t) => {
      const index = `${registryIndex.slice(1)}-documents`;
      t.after(() => clientOf(url)('DELETE', `/${index}`));
      for (const label of ['first', 'second']) {
        const { status, text } = await one.request('PUT', '/_ingest/pipeline/shared', counting(label));
        assert.equal(status, 200, text);
      }
      await eventually(async () => assert.deepEqual(await runsOn(other, 'shared'), ['second']));
      // A new pipeline can be written with at once, without waiting for the next poll.
      await one.request('PUT', '/_ingest/pipeline/new', counting('new'));
      await other.request('PUT', `/${index}/_doc/1?pipeline=new`, {});
      assert.deepEqual((await one.request('GET', `/${index}/_doc/1`)).body._source.runs, ['new']);
      await other.request('POST', '/_ingest/pipeline/shared/_rollback');
      await eventually(async () => assert.deepEqual(await runsOn(one, 'shared'), ['first']));
      await one.request('DELETE', '/_ingest/pipeline/shared');
      await eventually(async () => assert.equal((await other.request('GET', '/_ingest/pipeline/shared')).status, 404));
    });

    test('no document reaches the registry index, by its action or by a pipeline', async () => {
      await one.request('PUT', '/_ingest/pipeline/divert', {
        processors: [{ set: { field: '_index', value: registryIndex } }],
      });
      for (const path of [`/${registryIndex}/_doc`, '/elsewhere/_doc?pipeline=divert']) {
        assert.equal((await one.request('POST', path, {})).status, 403, path);
      }
      assert.equal(
        (await one.request('POST', `/${registryIndex}/_update/1`, { doc: {}, doc_as_upsert: true })).status,
        403,
      );
      assert.equal(
        (await one.request('POST', `/${registryIndex}/_doc`, 'x', { 'content-type': 'application/cbor' })).status,
        403,
      );
      await one.request('DELETE', '/_ingest/pipeline/divert');
    });

    test('changes made at the same moment lose nothing', async () => {
      const labels = ['a', 'b', 'c', 'd', 'e', 'f'];
      const store = (label, turn, id) =>
        [one, other][turn % 2].request('PUT', `/_ingest/pipeline/${id}`, counting(label));
      await Promise.all(
        labels.flatMap((label, turn) => [store(label, turn, 'busy'), store(label, turn, `own-${label}`)]),
      );
      const { versions } = (await one.request('GET', '/_ingest/pipeline/busy/_history')).body;
      assert.deepEqual(versions.map(({ pipeline }) => pipeline.processors[0].append.value).sort(), labels);
      for (const server of [one, other]) {
        await eventually(async () => {
          assert.equal(
            Object.keys((await server.request('GET', '/_ingest/pipeline/own-*')).body).length,
            labels.length,
          );
          assert.deepEqual((await server.request('GET', '/_ingest/pipeline/busy')).body.busy, versions[0].pipeline);
        });
      }
    });

    test('while the cluster is away an instance keeps its registry, and a new one says 503', async (t) => {
      await other.request('PUT', '/_ingest/pipeline/kept', counting('before'));
      relay.cut(true);
      await one.request('PUT', '/_ingest/pipeline/kept', counting('after'));
      const late = await start(relay.url);
      t.after(() => late.stop());
      assert.equal((await simulate(late, 'kept')).status, 503);
      assert.deepEqual(await runsOn(other, 'kept'), ['before']);
      assert.equal((await other.request('PUT', '/_ingest/pipeline/kept', counting('lost'))).status, 503);
      relay.cut(false);
      for (const server of [other, late])
        await eventually(async () => assert.deepEqual(await runsOn(server, 'kept'), ['after']));
    });
  });
}
