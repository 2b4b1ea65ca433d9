// A stand-in plays the OpenSearch releases, plugins and refusals that a test cluster does not have.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { pino } from 'pino';
import { DEFAULT_REPORTED_VERSION, withElasticsearchFacade } from '#src/cluster/facade/index.js';
import { openEmbeddedStore } from '#src/embedded/index.js';
import { jsonReply } from '#src/rest/bodies.js';
import { Notices } from '#src/server/notices.js';
import { senderTo } from '../../support/backend.js';
import { temporaryFolder } from '../../support/server.js';

const CREDENTIALS = { authorization: 'Basic c2hpcHBlcjpzZWNyZXQ=' };
const ROLLOVER = { policy: { phases: { hot: { actions: { rollover: { max_age: '30d', max_size: '50gb' } } } } } };

function openSearch({ version = '3.6.0', answer = () => undefined } = {}) {
  const received = [];
  async function request({ method, path, headers, body }) {
    if (headers?.authorization !== CREDENTIALS.authorization) return jsonReply(401, { error: 'Unauthorized' });
    const call = { method, path, text: body?.toString(), body: body && JSON.parse(body) };
    received.push(call);
    const special = answer(call);
    if (special) return jsonReply(...special);
    if (path === '/')
      return jsonReply(200, { cluster_uuid: 'u', version: { distribution: 'opensearch', number: version } });
    if (path.startsWith('/_plugins')) return jsonReply(400, { error: 'no handler found' });
    return method === 'GET' ? jsonReply(404, {}) : jsonReply(200, { acknowledged: true });
  }
  return { request, received };
}

function facadeOf(backend, options) {
  const warnings = [];
  const notices = new Notices((text) => warnings.push(text));
  const facade = withElasticsearchFacade(backend, { log: pino({ level: 'silent' }), notices, ...options });
  return { facade, warnings, send: senderTo(facade, CREDENTIALS) };
}

test('it answers as Elasticsearch of the reported version', async () => {
  const { body } = await facadeOf(openSearch()).send('GET /');
  assert.deepEqual(
    [body.version.number, body.version.distribution, body.cluster_uuid],
    [DEFAULT_REPORTED_VERSION, undefined, 'u'],
  );
  const { send } = facadeOf(openSearch(), { reportedVersion: '8.19.0' });
  assert.equal((await send('GET /')).body.version.number, '8.19.0');
  assert.equal((await send('GET /_license?human=false')).body.license.status, 'active');
  assert.equal((await send('GET /_xpack')).body.features.ilm.enabled, true);
});

test('no answer is given to a caller whom the cluster refuses', async () => {
  const { facade, send } = facadeOf(openSearch());
  for (const [line, body] of [
    ['GET /'],
    ['HEAD /'],
    ['GET /_license'],
    ['GET /_xpack'],
    ['PUT /_ilm/policy/p', ROLLOVER],
    ['GET /_ilm/policy'],
    ['DELETE /_ilm/policy/p'],
    ['PUT /logs/_settings', { 'lifecycle.name': 'p' }],
  ]) {
    await send(line, body);
    assert.equal((await senderTo(facade, { authorization: 'Basic d3Jvbmc=' })(line, body)).status, 401, line);
  }
});

test('it leaves other requests alone', () => {
  const { facade } = facadeOf(openSearch());
  for (const line of ['PUT /_bulk', 'PUT /logs/_doc/1', 'GET /logs', 'GET /_index_template/t', 'GET /_nodes'])
    assert.equal(facade.answers(...line.split(' ')), false, line);
  for (const line of ['GET /?pretty', 'PUT /logs', 'PUT /_template/t?create=true'])
    assert.equal(facade.answers(...line.split(' ')), true, line);
});

test('parameters that OpenSearch refuses on a data stream are left out, unless they narrow a deletion', async () => {
  const cluster = openSearch();
  const { send } = facadeOf(cluster);
  await send('GET /_data_stream/logs?expand_wildcards=all&pretty=true');
  await send('PUT /_data_stream/logs?master_timeout=30s&timeout=30s');
  await send('DELETE /_data_stream/*?expand_wildcards=hidden');
  assert.deepEqual(
    cluster.received.map(({ path }) => path),
    ['/_data_stream/logs?pretty=true', '/_data_stream/logs', '/_data_stream/*?expand_wildcards=hidden'],
  );
});

describe('definitions', () => {
  async function forwarded(version, line, body) {
    const cluster = openSearch({ version });
    await facadeOf(cluster).send(line, body);
    return cluster.received.findLast(({ method }) => method === 'PUT');
  }

  for (const [version, given, expected] of [
    ['2.7.0', { type: 'flattened', ignore_above: 9 }, { type: 'flat_object' }],
    ['2.6.0', { type: 'flattened' }, { type: 'object', enabled: false }],
    ['3.6.0', { type: 'constant_keyword' }, { type: 'keyword' }],
    ['2.13.0', { type: 'constant_keyword', value: 'logs' }, { type: 'keyword' }],
    ['2.11.1', { type: 'match_only_text' }, { type: 'text' }],
    ['2.14.0', { type: 'wildcard' }, { type: 'keyword' }],
    ['2.15.0', { type: 'wildcard' }, { type: 'wildcard', doc_values: true }],
    ['3.4.0', { type: 'wildcard' }, { type: 'wildcard' }],
    ['1.3.0', { type: 'unsigned_long' }, { type: 'double' }],
    ['3.1.0', { type: 'version' }, { type: 'keyword' }],
    ['3.6.0', { type: 'keyword', time_series_dimension: true }, { type: 'keyword' }],
  ]) {
    test(`${JSON.stringify(given)} on ${version}`, async () => {
      const mappings = (field) => ({
        dynamic_templates: [{ rule: { match: '*', mapping: field } }],
        properties: { type: { properties: { fields: field } }, name: { type: 'keyword', fields: { sub: field } } },
      });
      for (const [line, wrap] of [
        ['PUT /_index_template/t', (each) => ({ index_patterns: ['t*'], template: { mappings: each } })],
        ['PUT /_component_template/t', (each) => ({ template: { mappings: each } })],
        ['PUT /_template/t', (each) => ({ index_patterns: ['t*'], mappings: each })],
        ['PUT /t', (each) => ({ mappings: each })],
        ['PUT /t/_mapping', (each) => each],
      ])
        assert.deepEqual((await forwarded(version, line, wrap(mappings(given)))).body, wrap(mappings(expected)), line);
    });
  }

  test('lifecycle settings are left out however they are written', async () => {
    const settings = { index: { lifecycle: { name: 'p' }, 'lifecycle.rollover_alias': 'a' }, refresh_interval: '5s' };
    assert.deepEqual((await forwarded('3.6.0', 'PUT /t', { settings })).body, {
      settings: { 'index.refresh_interval': '5s' },
    });
  });

  test('a definition that OpenSearch takes is sent as it came', async () => {
    const text = '{ "mappings": {"properties": {"a": {"type": "constant_keyword", "value": "x"}}} }';
    assert.equal((await forwarded('3.6.0', 'PUT /t', text)).text, text);
  });
});

describe('ILM policies', () => {
  test('are shared through the backend, with a warning that they are not enforced', async (t) => {
    const store = await openEmbeddedStore(temporaryFolder());
    t.after(() => store.close());
    const [one, other] = [facadeOf(store), facadeOf(store)];
    assert.equal((await one.send('GET /_ilm/policy/Beat')).status, 404);
    await one.send('PUT /_ilm/policy/Beat', ROLLOVER);
    await other.send('PUT /_ilm/policy/Beat', ROLLOVER);
    const { version, policy } = (await one.send('GET /_ilm/policy/Beat')).body.Beat;
    assert.deepEqual([version, policy.phases.hot.actions], [2, ROLLOVER.policy.phases.hot.actions]);
    assert.match(one.warnings[0], /not enforced/);

    assert.equal((await one.send('PUT /_ilm/policy/bad', { policy: { phases: { tepid: {} } } })).status, 400);
    await other.send('DELETE /_ilm/policy/Beat');
    assert.deepEqual((await one.send('GET /_ilm/policy')).body, {});
  });

  test('are refused to a caller whom the cluster forbids to store them', async () => {
    const answer = ({ method, path }) => method === 'PUT' && path.startsWith('/_component_template') && [403, {}];
    const { send } = facadeOf(openSearch({ answer }));
    assert.equal((await send('PUT /_ilm/policy/p', ROLLOVER)).status, 403);
    assert.equal((await send('GET /_ilm/policy/p')).status, 404);
  });
});
