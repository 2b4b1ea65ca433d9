import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROUTES } from '#routes/index.js';
import { mockCluster } from '../support/mock-cluster.js';
import { basic, createKey, ndjson, runCommand, serverFor, temporaryFolder } from '../support/server.js';
import { counting, statuses } from './writes.js';

const data = temporaryFolder();
const accounts = join(data, 'accounts');
const writer = await createKey(data, 'shipper', 'write');
const reader = await createKey(data, 'analyst', 'read');
const manager = basic('ann', 'correct: horse');
await runCommand(['users', 'create', 'ann', '--role=manage', '--password-stdin', '--data', data], 'correct: horse\n');

const asker = (server) => async (headers, line, body) =>
  (await server.request(...line.split(' '), body, headers)).status;

test('only hashes are stored, and a name is neither taken twice nor a path', async () => {
  const stored = readdirSync(accounts).map((name) => readFileSync(join(accounts, name), 'utf8'));
  const [, secret] = atob(writer.authorization.split(' ')[1]).split(':');
  assert.deepEqual([stored.length, stored.filter((text) => text.includes(secret) || text.includes('horse'))], [3, []]);
  for (const [name, message] of [
    ['shipper', /already/],
    ['../shipper', /a name is/],
  ]) {
    assert.match((await runCommand(['keys', 'create', name, '--role=read', '--data', data])).stderr, message);
  }
  assert.equal((await runCommand(['keys', 'list', '--data', data])).stdout, 'analyst\tread\nshipper\twrite\n');
});

test('with the embedded store', async (t) => {
  const server = await serverFor(t, { accounts });
  const status = asker(server);

  await t.test('a stranger gets the page and the health checks, and 401 on every other route', async () => {
    const open = [];
    for (const { methods, paths } of [...ROUTES, { methods: ['GET'], paths: ['/logs/_search'] }]) {
      for (const path of paths) {
        if ((await status({}, `${methods[0]} ${path.replace(/[{}]/g, '')}`)) !== 401) open.push(path);
      }
    }
    const expected = [
      '',
      'icon.svg',
      'live',
      'main.js',
      'ready',
      'status.css',
      'status.html',
      'status.js',
      'style.css',
    ].map((name) => `/_headrace/${name}`);
    assert.deepEqual(open.sort(), expected);
    assert.match((await server.request('GET', '/')).headers['www-authenticate'], /Basic.*ApiKey/);
  });

  await t.test('a wrong secret is refused, also after the right one', async () => {
    assert.equal(await status(manager, 'GET /'), 200);
    const keyAsUser = { authorization: writer.authorization.replace('ApiKey', 'Basic') };
    const wrongKey = { authorization: `ApiKey ${btoa('shipper:guess')}` };
    for (const headers of [basic('ann', 'correct'), basic('bob', 'x'), keyAsUser, wrongKey]) {
      assert.equal(await status(headers, 'GET /'), 401);
    }
  });

  await t.test('each role does its own work and no other', async () => {
    const simulation = { pipeline: counting('x'), docs: [{ _source: {} }] };
    for (const [line, body, expected] of [
      ['POST /logs/_doc', {}, [201, 403, 201]],
      ['POST /logs/doc/_bulk', ndjson({ index: {} }, {}), [200, 403, 200]],
      ['POST /logs/_search', {}, [403, 200, 200]],
      ['PUT /_ingest/pipeline/web', counting('web'), [403, 403, 200]],
      ['GET /_ingest/pipeline/web', undefined, [403, 200, 200]],
      ['POST /_ingest/pipeline/_simulate', simulation, [403, 200, 200]],
      ['GET /_headrace/metrics', undefined, [403, 200, 200]],
      ['POST /_reindex', { source: { index: 'logs' }, dest: { index: 'copy' } }, [403, 403, 200]],
      ['DELETE /logs', undefined, [403, 403, 200]],
    ]) {
      const found = [];
      for (const headers of [writer, reader, manager]) found.push(await status(headers, line, body));
      assert.deepEqual(found, expected, line);
    }
  });

  await t.test("a writer sets up under a shipper's names only", async () => {
    for (const [line, body, expected] of [
      ['GET /_license', undefined, 200],
      ['GET /_nodes/ingest', undefined, 200],
      ['PUT /_ilm/policy/filebeat', { policy: { phases: {} } }, 200],
      ['PUT /_index_template/filebeat-9.2.0', { index_patterns: ['filebeat-9.2.0'], data_stream: {} }, 200],
      ['PUT /_data_stream/filebeat-9.2.0', undefined, 200],
      ['PUT /%3Cfilebeat-7.17.0-%7Bnow%2Fd%7D-000001%3E', { aliases: { 'filebeat-7.17.0': {} } }, 200],
      ['PUT /_ingest/pipeline/filebeat-9.2.0-nginx-access-pipeline', counting('nginx'), 200],
      ['PUT /_ilm/policy/logs', { policy: { phases: {} } }, 403],
      ['PUT /_index_template/filebeat-x', { index_patterns: ['*'] }, 403],
      ['PUT /_template/filebeat-x?index_patterns=*', {}, 403],
      ['PUT /filebeat-x', { aliases: { '.headrace-registry': {} } }, 403],
      ['GET /_ingest/pipeline/filebeat-x,web', undefined, 403],
      ['GET /_nodes/settings', undefined, 403],
      ['DELETE /_data_stream/filebeat-9.2.0', undefined, 403],
    ]) {
      assert.equal(await status(writer, line, body), expected, line);
    }
  });

  await t.test('a writer adds documents, but not to a reserved index, and neither updates nor deletes', async () => {
    const processors = [{ set: { field: '_index', value: '{{to}}' } }];
    await status(manager, 'PUT /_ingest/pipeline/route', { processors });
    const body = ndjson(
      ...[{ index: { _id: '1' } }, {}, { delete: { _id: '1' } }, { update: { _id: '1' } }, { doc: {} }],
      ...[{ index: { _index: '.headrace-registry' } }, {}, { index: { _index: '<.hidden>' } }, {}],
      ...[{ index: { pipeline: 'route' } }, { to: '.hidden' }, { index: { pipeline: 'route' } }, { to: 'plain' }],
    );
    const reply = await server.request('POST', '/logs/_bulk', body, writer);
    assert.deepEqual(statuses(reply.body), [201, 403, 403, 403, 403, 403, 201]);
  });
});

test('accounts take effect on a running server, and losing them never opens it', async (t) => {
  const server = await serverFor(t);
  const status = asker(server);
  assert.equal(await status({}, 'GET /'), 200);
  const key = await createKey(server.data, 'late', 'manage');
  assert.deepEqual([await status({}, 'GET /'), await status(key, 'GET /')], [401, 200]);
  writeFileSync(join(server.data, 'accounts', 'key-late.json'), '{"format":1');
  assert.match((await server.request('GET', '/', undefined, key)).body.error.reason, /damaged/);
  await runCommand(['keys', 'remove', 'late', '--data', server.data]);
  assert.equal(await status(key, 'GET /'), 401);
  rmSync(join(server.data, 'accounts'), { recursive: true });
  assert.equal(await status({}, 'GET /'), 401);
});

test('our credentials serve accounts alone, within their roles, and reach no log', async (t) => {
  const cluster = await mockCluster(t);
  const backendApiKeyFile = join(temporaryFolder(), 'key');
  writeFileSync(backendApiKeyFile, 'own:top-secret\n');
  const server = await serverFor(t, { accounts, backend: cluster.url, backendApiKeyFile, logLevel: 'debug' });
  const status = asker(server);

  assert.equal(await status({}, 'POST /logs/_doc', {}), 401);
  assert.equal(await status(writer, 'GET /logs/_search'), 403);
  assert.equal(await status(writer, 'POST /_security/api_key', {}), 403);
  for (const path of ['/_security/user', '//%5Fsecurity/user', '/x/..%2F_security/user']) {
    assert.equal(await status(reader, `GET ${path}`), 403);
  }
  assert.deepEqual(cluster.received, []);

  assert.equal(await status(writer, 'POST /logs/_doc', {}), 201);
  assert.equal(await status({ ...reader, 'es-security-runas-user': 'elastic' }, 'GET /logs/_search'), 200);
  for (const { headers } of cluster.received) {
    const sent = [headers.authorization, headers['es-security-runas-user']];
    assert.deepEqual(sent, [`ApiKey ${btoa('own:top-secret')}`, undefined]);
  }
  await server.stop();
  const secrets = ['top-secret', btoa('own:top-secret'), writer.authorization.split(' ')[1]];
  assert.ok(server.logs.some(({ account }) => account === 'shipper'));
  assert.ok(!secrets.some((secret) => JSON.stringify(server.logs).includes(secret)));
});
