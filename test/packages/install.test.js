import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, serverFor, startServer, temporaryFolder } from '../support/server.js';
import { testInstalling } from './installing.js';
import { asFolder, asZip, samplePackage } from './sample-package.js';

const { headrace, writes, request } = testInstalling(undefined);

test("what Fleet or someone else stored under the package's names is replaced only with --force", async () => {
  const zip = join(temporaryFolder(), 'gates-1.0.0.zip');
  writeFileSync(zip, asZip(samplePackage('gates', '1.0.0')));
  const id = '/_ingest/pipeline/logs-gates.visits-1.0.0';
  await request('PUT', id, { processors: [] });
  assert.match((await headrace('install', zip)).stderr, /was stored by someone else; --force/);
  const fleets = '/_ingest/pipeline/logs-gates.visits-0.9.0';
  await request('PUT', fleets, { processors: [], _meta: { managed_by: 'fleet', package: { name: 'gates' } } });
  for (const words of [
    ['install', zip],
    ['uninstall', 'gates'],
  ]) {
    assert.match((await headrace(...words)).stderr, /Fleet has installed gates here/);
    assert.deepEqual(writes, []);
  }
  const configuration = join(temporaryFolder(), 'filebeat.yml');
  assert.equal((await headrace('install', zip, '--force', '--filebeat', configuration)).code, 0);
  assert.match(readFileSync(configuration, 'utf8'), /^filebeat.inputs:/);
  assert.equal((await request('GET', fleets)).status, 404);
});

test("a package's lifecycle policy is upgraded, unless the user has changed it", async () => {
  const path = '/_ilm/policy/logs-locks.alarms-keep';
  const policy = (min_age) => ({ phases: { delete: { min_age, actions: { delete: {} } } } });
  const stored = async () => (await request('GET', path)).body['logs-locks.alarms-keep'].policy;
  const install = (version, age) => {
    const file = { 'data_stream/alarms/elasticsearch/ilm/keep.json': JSON.stringify({ policy: policy(age) }) };
    return headrace('install', asFolder(samplePackage('locks', version, file)));
  };
  const { stdout, stderr } = await install('1.0.0', '30d');
  assert.match(stdout, /deleted after 30d/);
  assert.match(stderr, /lifecycle policy \[logs-locks.alarms-keep\]: .*not enforced/);
  await install('1.1.0', '60d');
  assert.equal((await stored()).phases.delete.min_age, '60d');
  await request('PUT', path, { policy: { ...(await stored()), ...policy('900d') } });
  assert.match((await install('1.2.0', '7d')).stderr, /was changed by someone else, and is kept/);
  assert.equal((await stored()).phases.delete.min_age, '900d');
});

test('names that the package cannot reach are pointed out', async () => {
  await request('PUT', '/logs-keys.visits-default');
  await request('PUT', '/_index_template/mine', { index_patterns: ['logs-keys.al*'], priority: 500 });
  const { stderr } = await headrace('install', asFolder(samplePackage('keys', '1.0.0')), '--dry-run');
  assert.match(stderr, /\[logs-keys.visits-default\] is a plain index/);
  assert.match(stderr, /\[mine\] has a higher priority/);
});

test('what is routed to a package that is installed later forms a data stream, which that package takes over', async () => {
  const rules = '[{source_dataset: hall.visits, rules: [{target_dataset: yard.visits, namespace: [default]}]}]';
  const hall = asFolder(samplePackage('hall', '1.0.0', { 'data_stream/visits/routing_rules.yml': rules }));
  assert.match(
    (await headrace('install', hall)).stderr,
    /stored unparsed until their packages are installed: logs-yard.visits/,
  );
  await request('POST', '/logs-hall.visits-default/_doc', { '@timestamp': '2026-03-14', message: '192.0.2.1 4' });
  const { stdout } = await headrace('install', asFolder(samplePackage('yard', '1.0.0')));
  assert.match(stdout, /Rolled over logs-yard.visits-default/);
});

test('--pipelines refuses a package and its template syntax, and names install', async (t) => {
  const files = samplePackage('doors', '1.0.0');
  await assert.rejects(startServer({ pipelines: asFolder(files) }), /integration package.*headrace install/);
  const entry = files['data_stream/visits/elasticsearch/ingest_pipeline/default.yml'];
  const pipelines = asFolder({
    'copied.yml': entry,
    'doors/data_stream/visits/elasticsearch/ingest_pipeline/default.yml': 'processors: []',
  });
  const server = await serverFor(t, { pipelines });
  await eventually(() => assert.equal(server.logs.filter(({ msg }) => /headrace install/.test(msg)).length, 2));
  assert.deepEqual((await server.request('GET', '/_ingest/pipeline')).body, {});
});
