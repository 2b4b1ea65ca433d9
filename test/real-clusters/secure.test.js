/**
 * Needs an Elasticsearch with security on, and these users with the password `test-password`:
 * admin (all), shipper (monitor, read_pipeline; create_doc and auto_configure) and reader (read).
 */
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, test } from 'node:test';
import { ROUTES } from '#routes/index.js';
import { counting, statuses } from '../server/writes.js';
import { basic, clientOf, createKey, eventually, ndjson, serverFor, temporaryFolder } from '../support/server.js';

const backend = process.env.HEADRACE_TEST_SECURE_CLUSTER;
const skip = !backend && 'HEADRACE_TEST_SECURE_CLUSTER does not name a cluster with security on';
const [admin, shipper, reader] = ['admin', 'shipper', 'reader'].map((user) => basic(user, 'test-password'));

const cluster = (method, path, body) => clientOf(backend)(method, path, body, admin);
const withOwnCredentials = (t, settings) =>
  serverFor(t, { backend, backendUser: 'admin', ...settings }, { env: { HEADRACE_BACKEND_PASSWORD: 'test-password' } });

/** For an index and a pipeline, which are removed afterwards. */
function newName(t) {
  const name = `secure-${randomUUID()}`;
  t.after(async () => {
    for (const path of [`/${name}`, `/_ingest/pipeline/${name}`]) await cluster('DELETE', path);
  });
  return name;
}

describe('in front of a cluster with security on', { skip }, () => {
  test('our routes are as guarded as its own', async (t) => {
    const { request } = await serverFor(t, { backend });
    for (const { methods, paths } of ROUTES.filter(({ needs }) => needs !== 'nothing')) {
      for (const headers of [{}, basic('admin', 'wrong')]) {
        const { status } = await request(methods[0], paths[0].replace(/[{}]/g, ''), undefined, headers);
        assert.equal(status, 401, paths[0]);
      }
    }
    const simulation = { pipeline: counting('x'), docs: [{ _index: 'logs', _source: {} }] };
    for (const [method, path, body, expected] of [
      ['PUT', '/_ingest/pipeline/web', counting('web'), [403, 403, 200]],
      ['GET', '/_ingest/pipeline/web', undefined, [403, 200, 200]],
      ['GET', '/_ingest/pipeline/web/_history', undefined, [403, 200, 200]],
      ['POST', '/_ingest/pipeline/_simulate', simulation, [403, 200, 200]],
      ['POST', '/_ingest/_simulate', { docs: simulation.docs }, [403, 200, 200]],
      ['POST', '/_scripts/painless/_execute', { script: { source: '1' } }, [403, 403, 200]],
      ['GET', '/_enrich/policy', undefined, [403, 403, 200]],
      ['GET', '/_headrace/metrics', undefined, [403, 200, 200]],
      ['DELETE', '/_ingest/pipeline/web', undefined, [403, 403, 200]],
    ]) {
      const found = [];
      for (const headers of [reader, shipper, admin]) found.push((await request(method, path, body, headers)).status);
      assert.deepEqual(found, expected, `${method} ${path}`);
    }
  });

  test('a bulk of which nothing is forwarded still takes the right to write', async (t) => {
    const deadLetter = newName(t);
    const { request } = await withOwnCredentials(t, { deadLetter });
    await request('PUT', '/_ingest/pipeline/drop', { processors: [{ drop: {} }] }, admin);
    await request('PUT', '/_ingest/pipeline/fail', { processors: [{ fail: { message: 'no' } }] }, admin);
    for (const pipeline of ['drop', 'fail']) {
      const found = [];
      for (const headers of [{}, reader, shipper]) {
        found.push((await request('POST', '/logs/_bulk', ndjson({ create: { pipeline } }, {}), headers)).status);
      }
      assert.deepEqual(found, [401, 403, 200]);
    }
    await cluster('POST', `/${deadLetter}/_refresh`);
    assert.equal((await cluster('GET', `/${deadLetter}/_count`)).body.count, 1);
  });

  test('a final pipeline is never skipped for a caller who may not look it up', async (t) => {
    const name = newName(t);
    const servers = [await serverFor(t, { backend }), await withOwnCredentials(t)];
    for (const { request } of servers) await request('PUT', `/_ingest/pipeline/${name}`, counting('final'), admin);
    const write = async ({ request }, id, headers) =>
      (await request('PUT', `/${name}/_create/${id}`, {}, headers)).status;
    assert.equal(await write(servers[0], 'before', shipper), 201, 'until there is a stand-in, nothing can be skipped');

    await servers[0].request('PUT', `/${name}/_settings`, { final_pipeline: name }, admin);
    assert.equal(await write(servers[0], 'by-admin', admin), 201);
    assert.equal(await write(servers[0], 'blind', shipper), 403);
    assert.equal(await write(servers[1], 'helped', shipper), 201);
    assert.deepEqual((await cluster('GET', `/${name}/_doc/helped`)).body._source.runs, ['final']);
    assert.equal(await write(servers[1], 'by-reader', reader), 403, 'the write itself has no credentials of ours');
  });

  test('without the right to read pipelines they run on the cluster, and the status names the right', async (t) => {
    const name = newName(t);
    await cluster('PUT', `/_ingest/pipeline/${name}`, { description: 'not for everyone', processors: [] });
    const [blind, seeing] = [await withOwnCredentials(t, { backendUser: 'reader' }), await withOwnCredentials(t)];
    const body = ndjson(
      ...Array(100)
        .fill([{ create: { pipeline: name } }, {}])
        .flat(),
    );
    const write = ({ request }, headers) => request('POST', `/${name}/_bulk`, body, headers);
    const statusOf = async ({ request }) => (await request('GET', '/_headrace/status', undefined, shipper)).body;
    for (const server of [blind, seeing])
      assert.deepEqual(statuses((await write(server, shipper)).body), Array(100).fill(201));

    const { documents, notices } = await statusOf(blind);
    assert.deepEqual(documents, { here: 0, cluster: 100, share_here: 0 });
    assert.ok(notices.some(({ text }) => text.includes('the privilege [read_pipeline] is missing')));
    assert.deepEqual((await statusOf(seeing)).documents, { here: 100, cluster: 0, share_here: 1 });

    // What was read with our rights opens nothing to a caller who lacks them.
    for (const path of [`/_ingest/pipeline/${name}`, `/_ingest/pipeline/${name}/_simulate`, '/_headrace/status']) {
      assert.equal((await seeing.request('GET', path, undefined, reader)).status, 403, path);
    }
    assert.equal((await write(seeing, reader)).status, 403);
  });

  test('accounts write, and instances share a registry, with our own credentials', async (t) => {
    const [name, registryIndex, data] = [newName(t), newName(t), temporaryFolder()];
    const [writer, manager] = [await createKey(data, 'w', 'write'), await createKey(data, 'm', 'manage')];
    const settings = { data, registry: 'cluster', registryIndex };
    const [first, second] = [await withOwnCredentials(t, settings), await withOwnCredentials(t, settings)];
    assert.equal((await first.request('PUT', '/_ingest/pipeline/web', counting('web'), manager)).status, 200);
    await eventually(async () => {
      assert.equal((await second.request('GET', '/_ingest/pipeline/web', undefined, manager)).status, 200);
    });
    const body = ndjson({ index: { _id: '1' } }, {}, { index: { _index: registryIndex } }, {});
    const reply = await second.request('POST', `/${name}/_bulk?pipeline=web`, body, writer);
    assert.deepEqual(statuses(reply.body), [201, 403]);
    assert.deepEqual((await cluster('GET', `/${name}/_doc/1`)).body._source.runs, ['web']);
  });
});
