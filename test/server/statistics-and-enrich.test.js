import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { withHumanUnits } from '#src/rest/human.js';
import { Tasks } from '#src/server/tasks.js';
import { temporaryFolder } from '../support/server.js';
import { testEnrichMappings } from './enrich-mappings.js';
import { useServer } from './writes.js';

const geoip = temporaryFolder();
writeFileSync(join(geoip, 'own.mmdb'), '');
const fixture = useServer({ geoip });
const { ok, request, pipeline } = fixture;

testEnrichMappings(fixture);

test('?human adds times and sizes in units', async () => {
  const id = await pipeline('idle');
  const { ingest } = await ok('GET', '/_info/ingest?human');
  const { time, ingested_as_first_pipeline: size, processors } = ingest.pipelines[id];
  assert.deepEqual([time, size, Object.values(processors[0])[0].stats.time], ['0s', '0b', '0s']);
  const { nodes } = await ok('GET', '/_nodes/stats/ingest?human');
  assert.equal(Object.values(nodes)[0].ingest.pipelines[id].time, '0s');
  assert.equal((await ok('GET', '/_info/_all')).ingest.pipelines[id].time, undefined);
  const { a, b, c } = withHumanUnits({ a_in_millis: 1590, b_in_millis: 120_000, c_in_bytes: 1536 });
  assert.deepEqual([a, b, c], ['1.5s', '2m', '1.5kb']);
});

test("enrich statistics have one node's entries, and list only what is still running", async () => {
  const statistics = await ok('GET', '/_enrich/_stats');
  assert.deepEqual(
    Object.values(statistics).map(({ length }) => length),
    [0, 1, 1],
  );
  const tasks = new Tasks();
  const running = tasks.track({ action: 'a', description: 'users' }, new Promise(() => {}));
  await tasks.get(tasks.track({ action: 'a' }, Promise.resolve())).finished;
  assert.deepEqual(tasks.running('a'), [running]);
  assert.equal(tasks.describe(running).description, 'users');
});

test('the GeoIP routes list our databases, and refuse a download that would never be used', async () => {
  assert.deepEqual((await ok('GET', '/_ingest/geoip/stats')).nodes.headrace.config_databases, ['own.mmdb']);
  assert.deepEqual(await ok('GET', '/_ingest/ip_location/database'), { databases: [] });
  const reply = await request('PUT', '/_ingest/geoip/database/city', {
    name: 'GeoIP2-City',
    maxmind: { account_id: '1' },
  });
  assert.match(reply.body.error.reason, /--geoip-download/);
});
