import assert from 'node:assert/strict';
import { test } from 'node:test';
import { STAND_IN } from '#src/cluster/guards.js';
import { counting } from '../server/writes.js';
import { eventually, serverFor } from '../support/server.js';
import { sideOf } from '../support/two-sides.js';
import { assertRegistryIsWhole, copyOfDataFolder, WEB } from './first-release.js';

test("the first release's data folder opens whole", async (t) => {
  const here = sideOf((await serverFor(t, { data: copyOfDataFolder() })).request);
  await assertRegistryIsWhole(here);
  const { text } = await here.request('GET', '/logs-web/_search');
  assert.ok(text.includes('"big":9007199254740993,"runs":["web 2","last"],"twice":2'), text);
  assert.deepEqual(await here.sources('staff', 1, 1), [{ mail: 'ann', city: 'Oslo' }]);

  const { _index, _id } = await here.ok('POST', '/logs-new/_doc', { '@timestamp': 0, n: 3, by: 'ann' });
  const { runs, twice, user } = (await here.ok('GET', `/${_index}/_doc/${_id}`))._source;
  assert.deepEqual([runs, twice, user.city], [['web 2', 'last'], 6, 'Oslo']);
});

test("in front of a cluster, its stand-ins are replaced, and the cluster's own pipelines are not", async (t) => {
  const { url: backend, request } = await serverFor(t);
  const cluster = sideOf(request);
  await cluster.put('last', STAND_IN);
  await cluster.put('web', counting("the cluster's web"));
  await cluster.ok('PUT', '/logs', { settings: { default_pipeline: 'web', final_pipeline: 'last' } });

  const here = sideOf((await serverFor(t, { backend, data: copyOfDataFolder() })).request);
  await here.write('logs', [{ n: 1, by: 'ann' }]);
  assert.deepEqual((await cluster.sources('logs', 1))[0].runs, ['web 2', 'last']);
  assert.match((await cluster.write('logs', [{}]))[0].error.reason, /\[last\] is held by Headrace alone/);
  await eventually(async () => {
    assert.deepEqual(Object.values(await cluster.ok('GET', '/_ingest/pipeline/gr*')), [counting('odd id')]);
  });
  await assertRegistryIsWhole(here);

  assert.equal((await here.statusOf('web')).holder, 'conflict');
  assert.deepEqual((await cluster.ok('GET', '/_ingest/pipeline/web')).web, counting("the cluster's web"));
  await here.ok('PUT', '/_scripts/double', { script: { lang: 'painless', source: 'ctx.twice = ctx.n * 2' } });
  await here.put('web', WEB);
  assert.equal((await here.statusOf('web')).holder, 'cluster');
  assert.deepEqual((await cluster.ok('GET', '/_ingest/pipeline/web')).web, WEB);
});
