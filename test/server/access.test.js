import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSettings } from '#src/cli/settings.js';
import { Cluster } from '#src/cluster/cluster.js';
import { Gate } from '#src/server/access/gate.js';
import { mockCluster } from '../support/mock-cluster.js';
import { createKey, ndjson, serverFor, startServer, temporaryFolder } from '../support/server.js';
import { counting } from './writes.js';

const as = (name) => ({ authorization: `Bearer ${name}` });

/** As OpenSearch's security plugin answers: it has no `_has_privileges`, and judges only real requests. */
function securedOpenSearch({ url, headers: { authorization = '' } }) {
  const [probed] = /headrace-access-check-[\w-]+/.exec(url) ?? [];
  const name = authorization.split(' ')[1];
  if (url.startsWith('/_security')) return [400, { error: 'no handler found' }];
  if (name === 'admin' && probed) return [400, { error: { reason: `No processor type exists with name [${probed}]` } }];
  if (name === 'admin' || name === 'own')
    return url === '/' ? [200, { version: { distribution: 'opensearch' } }] : undefined;
  if (name === 'unlucky') return [500, {}];
  if (name !== 'shipper' && name !== 'reader') return [401, {}];
  const mayWrite = name === 'shipper' && url.includes('_bulk');
  return mayWrite ? undefined : [403, { error: { type: 'security_exception', reason: 'no permissions for [x]' } }];
}

test('a cluster without _has_privileges is probed, and a check that fails denies', async (t) => {
  const cluster = await mockCluster(t, securedOpenSearch);
  const own = { backendApiKey: 'own' };
  const { request } = await serverFor(t, { backend: cluster.url, ...own });
  const put = async (headers) => (await request('PUT', '/_ingest/pipeline/p', counting('p'), headers)).status;
  const callers = [{}, as('stranger'), as('shipper'), as('unlucky')];
  assert.deepEqual(await Promise.all(callers.map(put)), [401, 401, 403, 503]);
  assert.equal((await request('POST', '/logs/_doc', {})).status, 401);
  assert.ok(!cluster.received.some(({ headers }) => headers.authorization === 'ApiKey own'));

  assert.equal(await put(as('admin')), 200);
  const probes = () => cluster.received.filter(({ url }) => url.includes('access-check')).length;
  const asked = probes();
  assert.deepEqual([await put(as('admin')), probes()], [200, asked], 'the answer is remembered');
  cluster.stop();
  assert.equal(await put(as('reader')), 503);
});

test('a cluster that has never answered admits nobody', async (t) => {
  const cluster = await mockCluster(t, () => [503, {}]);
  const { request } = await serverFor(t, { backend: cluster.url });
  assert.equal((await request('PUT', '/_ingest/pipeline/p', counting('p'))).status, 503);
});

test('anonymous access does not make a secured cluster an open one', async (t) => {
  const guest = { username: '_anonymous', has_all_requested: false };
  const cluster = await mockCluster(t, ({ url }) => (url.startsWith('/_security') ? [200, guest] : undefined));
  const { request } = await serverFor(t, { backend: cluster.url });
  assert.equal((await request('PUT', '/_ingest/pipeline/p', counting('p'))).status, 403);
});

test('listening beyond loopback takes authentication or the flag', async (t) => {
  // The gate is asked directly, since no test may really listen there.
  const gateFor = async (flags, url) => {
    const cluster = url && new Cluster({ urls: [new URL(url)], timeoutMillis: 5000 });
    t.after(() => cluster?.close());
    return new Gate(await readSettings({ host: '0.0.0.0', data: temporaryFolder(), ...flags }, {}), cluster);
  };
  const mayListen = async (flags, url) => (await gateFor(flags, url)).requireSafeToListen();
  await assert.rejects(mayListen({}), /--allow-unauthenticated/);
  await assert.rejects(mayListen({}, (await mockCluster(t)).url), /--allow-unauthenticated/);
  await mayListen({ allowUnauthenticated: true });
  await mayListen({}, (await mockCluster(t, securedOpenSearch)).url);
  const data = temporaryFolder();
  await createKey(data, 'first', 'write');
  await mayListen({ data });

  let isAway = true;
  const late = await gateFor({}, (await mockCluster(t, () => (isAway ? [503, {}] : undefined))).url);
  await late.requireSafeToListen();
  isAway = false;
  await assert.rejects(late.admit({ request: { headers: {} } }, 'backend'), { status: 403 });
});

test('the command stops at that refusal, and starts with the flag', async (t) => {
  // Loopback, in a spelling that the gate does not take for it.
  const host = '127.1';
  await assert.rejects(startServer({ host }), /^Error: headrace: anyone who reaches 127.1 could use this server/);
  const { request } = await serverFor(t, { host, allowUnauthenticated: true });
  assert.equal((await request('GET', '/', undefined, { host: 'logs.example' })).status, 200);
});

test('in front of an open cluster', async (t) => {
  const cluster = await mockCluster(t, ({ url }) =>
    url === '/es/' ? [200, { version: { number: '8.19.0' } }] : undefined,
  );
  const other = await mockCluster(t);
  const { request } = await serverFor(t, { backend: `${cluster.url}/es`, allowedHosts: 'logs.example' });
  const status = async (path, headers) => (await request('GET', path, undefined, headers)).status;

  await t.test("a foreign Host is refused, and this machine's names are not", async () => {
    for (const host of ['evil.example', 'localhost.evil.example:9200', '127.0.0.1.evil.example']) {
      assert.equal(await status('/', { host }), 403, host);
    }
    for (const host of ['localhost', 'LOCALHOST:9200', '127.0.0.1', '[::1]:9200', 'logs.example:443']) {
      assert.equal(await status('/', { host }), 200, host);
    }
  });

  await t.test('a link from another site opens the playground and nothing else', async () => {
    const link = { 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' };
    assert.deepEqual([await status('/_headrace/', link), await status('/_ingest/pipeline', link)], [200, 403]);
    assert.equal(await status('/_headrace/', { ...link, 'sec-fetch-mode': 'cors' }), 403);
  });

  await t.test('no request line leads to another host, or out of the path of ours', async () => {
    const { host } = new URL(other.url);
    for (const path of [`${other.url}/x`, '/x/../../y', '/%2e%2E/y']) assert.equal(await status(path), 400, path);
    for (const path of [`//${host}/x`, `/@${host}/x`, `/\\${host}/x`]) await status(path, { host });
    assert.deepEqual([other.received, cluster.received.filter(({ url }) => !url.startsWith('/es/'))], [[], []]);
  });

  await t.test("a document's text stays text in the action line and in look-ups", async () => {
    const processors = ['_index', '_id'].map((field) => ({ set: { field, value: '{{{text}}}' } }));
    await request('PUT', '/_ingest/pipeline/name', { processors });
    const text = 'a"}}\n{"delete":{"_id":"1"}}\r\n';
    await request(
      'POST',
      '/logs/_bulk?pipeline=name',
      ndjson({ index: {} }, { text }, { index: {} }, { text: 'b&c=%' }),
    );
    const lines = String(cluster.received.at(-1).body).trim().split('\n');
    assert.deepEqual([lines.length, JSON.parse(lines[0]).index._id], [4, text]);
    assert.ok(cluster.received.some(({ url }) => url.startsWith('/es/b%26c%3D%25/_settings')));
  });
});

test("vendor media types are passed on only when they fit the cluster's version", async (t) => {
  const cluster = await mockCluster(t);
  const { request } = await serverFor(t, { backend: cluster.url });
  const vendor = (major) => `application/vnd.elasticsearch+json; compatible-with=${major}`;
  for (const [sent, expected] of [
    [vendor(9), 'application/json'],
    [vendor(8), vendor(8)],
    [vendor(7), vendor(7)],
  ]) {
    await request('POST', '/logs/_search', {}, { accept: sent, 'content-type': sent });
    const { headers } = cluster.received.at(-1);
    assert.deepEqual([headers.accept, headers['content-type']], [expected, expected]);
  }
});
