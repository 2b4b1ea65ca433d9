/** A second Headrace plays the cluster here: it runs pipelines as Elasticsearch does, and says that it is one. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { mmdb } from '../../support/mmdb.js';
import { eventually, ndjson, runCommand, temporaryFolder } from '../../support/server.js';
import { copies, DIFFERENT, ONLY_HERE, sideOf, startInFrontOf, useTwoSides } from '../../support/two-sides.js';
import { counting } from '../writes.js';
import { interleave } from './interleaving.js';

describe('in front of a cluster that runs pipelines', () => {
  const geoip = temporaryFolder();
  const sides = useTwoSides({ geoip, takeover: 'never:*-kept,always:*-forced' });
  const { here, cluster, name, index } = sides;
  const runsOf = async (target, count, from) => (await cluster.sources(target, count, from)).map(({ runs }) => runs);
  const countOnCluster = async (id) => (await cluster.ok('GET', '/_info/ingest')).ingest.pipelines[id].count;

  /** Stores it on the cluster, as the default pipeline of an index of the same name. */
  async function theirs(short, ...processors) {
    await cluster.put(name(short), counting(short, ...processors));
    return index(short, { default_pipeline: name(short) });
  }

  test('the cluster runs a pipeline until a sample has proven it, and an edit must be proven again', async () => {
    const id = await theirs('proven');
    await here.write(id, copies(10));
    const { runs, documents, samples_compared } = await here.statusOf(id);
    assert.deepEqual([runs, documents, samples_compared], ['unproven', { here: 0, cluster: 10 }, 10]);
    await here.write(id, copies(200), 10);
    assert.deepEqual((await here.statusOf(id)).documents, { here: 200, cluster: 10 });
    assert.deepEqual(await runsOf(id, 210), Array(210).fill(['proven']));

    await cluster.put(id, counting('edited'));
    await eventually(async () => {
      await here.write(id, [{}]);
      assert.deepEqual(await runsOf(id, 1), [['edited']]);
    });
    assert.equal((await here.statusOf(id)).runs, 'unproven');
  });

  test('one that differs is handed back until it changes, and its difference is kept', async (t) => {
    const id = await theirs('differing', DIFFERENT);
    await here.write(id, copies(100));
    assert.equal((await here.statusOf(id)).runs, 'here');
    const { last_difference: difference, why } = await eventually(async () => {
      await here.write(id, copies(8, { differs: true }));
      const status = await here.statusOf(id);
      assert.equal(status.runs, 'cluster');
      return status;
    });
    assert.match(why, /handed back/);
    assert.deepEqual(difference.fields, [{ field: 'side', here: '"here"', cluster: '"cluster"' }]);
    await here.write(id, copies(100, { differs: true }));
    assert.deepEqual(new Set((await cluster.sources(id, 100)).map(({ side }) => side)), new Set(['cluster']));

    const { stdout } = await runCommand(['status', sides.server.url]);
    assert.match(stdout, /% of documents run here/);
    assert.match(stdout, /side: "here" here, "cluster" on the cluster/);
    const { text: metrics } = await here.request('GET', '/_headrace/metrics');
    assert.ok(metrics.includes(`headrace_pipeline_info{pipeline="${id}",holder="cluster",runs="cluster"} 1`), metrics);

    await t.test('also after a restart', async () => {
      await sides.server.stop();
      sides.server = await startInFrontOf(sides.backend, {
        data: sides.server.data,
        geoip,
        takeover: 'never:*-kept,always:*-forced',
      });
      await here.write(id, copies(100));
      assert.deepEqual((await here.statusOf(id)).documents, { here: 0, cluster: 100 });
    });
    await cluster.put(id, counting('mended'));
    await eventually(async () => {
      await here.write(id, copies(100));
      const status = await here.statusOf(id);
      assert.deepEqual([status.runs, status.last_difference], ['here', difference]);
    });
  });

  test('a difference in the first sample lets no document run here', async () => {
    const id = await theirs('wrong-at-once', DIFFERENT);
    await here.write(id, copies(100, { differs: true }));
    assert.deepEqual((await here.statusOf(id)).documents, { here: 0, cluster: 100 });
  });

  test('clocks and random values are no difference', async () => {
    const source =
      'ctx.second = System.currentTimeMillis() / 1000; ctx.id = UUID.randomUUID().toString(); ctx.coin = Math.random() < 0.5';
    const ingested = { set: { field: 'event.ingested', value: '{{_ingest.timestamp}}' } };
    const id = await theirs('unsteady', { script: { source } }, ingested, { drop: { if: 'Math.random() < 0.3' } });
    await here.write(id, copies(100, { price: 1.1 }));
    const { runs, last_difference } = await here.statusOf(id);
    assert.deepEqual([runs, last_difference], ['here', undefined]);
  });

  test("Fleet's chain runs each link exactly once, also those that are added later", async () => {
    const hooks = ['global@custom', 'logs@custom', 'logs-x.y@custom'];
    const calls = hooks.map((hook) => ({ pipeline: { name: hook, ignore_missing_pipeline: true } }));
    await cluster.put('logs-x.y-1.2.3', counting('package', ...calls));
    await cluster.put('.fleet_final_pipeline-1', counting('final'));
    const target = await index('fleet', {
      default_pipeline: 'logs-x.y-1.2.3',
      final_pipeline: '.fleet_final_pipeline-1',
    });
    const expectChain = async (...links) => {
      const before = (await here.statusOf('logs-x.y-1.2.3')).documents.here;
      await here.write(target, copies(100));
      assert.deepEqual(await runsOf(target, 100), Array(100).fill(['package', ...links, 'final']));
      assert.equal((await here.statusOf('logs-x.y-1.2.3')).documents.here, before + 100);
    };
    await expectChain();
    await cluster.put(hooks[0], counting(hooks[0]));
    await eventually(() => expectChain(hooks[0]));
    await here.put(hooks[1], counting(hooks[1]));
    await expectChain(hooks[0], hooks[1]);
    await here.put(hooks[2], counting(hooks[2], ONLY_HERE));
    await expectChain(...hooks);
    assert.ok((await here.statusOf(hooks[0])).samples_compared >= 100, 'it is now proven by itself');
    assert.match((await cluster.write(target, [{}]))[0].error.reason, /logs-x.y@custom\] is held by Headrace alone/);
    await here.ok('DELETE', `/_ingest/pipeline/${hooks[2]}`);
    await expectChain(hooks[0], hooks[1]);
    assert.match((await here.statusOf('.fleet_final_pipeline-1')).why, /final pipeline/);
  });

  test('what the cluster refuses is ours alone, and its guard lets nothing skip it', async () => {
    const id = name('alone');
    const { headers } = await here.request('PUT', `/_ingest/pipeline/${id}`, counting('alone', ONLY_HERE));
    assert.match(headers.warning, /held by Headrace alone/);
    assert.deepEqual(await here.ok('GET', `/_ingest/pipeline/${id}`), { [id]: counting('alone', ONLY_HERE) });
    const first = await theirs('before-ours');
    await here.ok('PUT', `/${first}/_settings`, { final_pipeline: id });
    await here.write(first, [{}]);
    assert.deepEqual(await cluster.sources(first, 1), [{ runs: ['before-ours', 'alone'] }]);
    assert.equal((await cluster.write(first, [{}]))[0].status, 500);

    await here.ok('POST', `/${first}/_update/0`, { script: 'ctx._source.n = 1' });
    assert.deepEqual(await cluster.sources(first, 1), [
      { runs: ['before-ours', 'alone', 'before-ours', 'alone'], n: 1 },
    ]);
  });

  test('calls and reroutes cross between the two kinds, in both directions', async () => {
    const ours = await index('our-default', { default_pipeline: name('ours') });
    const rerouting = await theirs('rerouting-kept', { reroute: { destination: ours } });
    await cluster.put(name('called-kept'), counting('called', { remove: { field: 'password' } }));
    const call = { pipeline: { name: name('called-kept'), ignore_failure: true } };
    await here.put(name('ours'), counting('ours', call, ONLY_HERE, ...counting('after').processors));
    await here.write(rerouting, [{ password: 'x' }]);
    assert.deepEqual(await cluster.sources(ours, 1), [{ runs: ['rerouting-kept', 'ours', 'called', 'after'] }]);

    const onward = await theirs('onward-kept');
    await here.put(name('ours'), counting('ours', ONLY_HERE, { reroute: { destination: onward } }));
    await here.write(ours, [{}]);
    assert.deepEqual(await runsOf(onward, 1), [['ours', 'onward-kept']]);
  });

  test('a document that fails here is given to the cluster as it was sent', async () => {
    const id = name('failing');
    await here.put(id, counting('failing', { fail: { if: 'ctx.n == 1', message: 'no' } }));
    await index('failing', { default_pipeline: id });
    assert.deepEqual(
      (await here.write(id, copies(3))).map(({ status }) => status),
      [201, 500, 201],
    );
    assert.deepEqual((await here.statusOf(id)).documents, { here: 3, cluster: 1 });
    assert.ok((await countOnCluster(id)) >= 1);
  });

  test('--takeover names those that never move, and those that need no proof', async () => {
    const [kept, forced] = [await theirs('always-kept'), await theirs('is-forced', DIFFERENT)];
    await here.write(kept, copies(100));
    await here.write(forced, [{ differs: true }]);
    assert.deepEqual((await here.statusOf(kept)).documents, { here: 0, cluster: 100 });
    assert.equal((await cluster.sources(forced, 1))[0].side, 'here');
  });

  test('one that waits for a GeoIP database says which, and moves when it is there', async () => {
    const locate = { geoip: { field: 'ip', database_file: 'places.mmdb', if: 'ctx.ip != null' } };
    const id = await theirs('locating', locate);
    await here.write(id, copies(100));
    const waiting = await here.statusOf(id);
    assert.deepEqual([waiting.why, waiting.documents.here], ['it waits for the GeoIP database [places.mmdb]', 0]);
    const { stdout } = await runCommand(['status', '--json', sides.server.url]);
    assert.equal(JSON.parse(stdout).pipelines.find((each) => each.id === id).runs, 'cluster');

    writeFileSync(join(geoip, 'places.mmdb'), mmdb('GeoLite2-City', { '203.0.113.0/24': { city: {} } }));
    await eventually(async () => {
      await here.write(id, copies(100));
      assert.ok((await here.statusOf(id)).documents.here > 0);
    });
  });

  test("a stored script of the cluster's is followed", async () => {
    const store = (source) =>
      cluster.ok('PUT', `/_scripts/${name('script')}`, { script: { lang: 'painless', source } });
    await store('ctx.v = 1');
    const id = await theirs('scripted-forced', { script: { id: name('script') } });
    await here.write(id, [{}]);
    await store('ctx.v = 2');
    await eventually(async () => {
      await here.write(id, [{}], 1);
      assert.deepEqual(
        (await cluster.sources(id, 2)).map(({ v }) => v),
        [1, 2],
      );
    });
    assert.equal((await here.statusOf(id)).documents.cluster, 0);
  });

  test("a file gets a guard, but is never put over a pipeline of the cluster's", async (t) => {
    const [pipelines, taken, fresh] = [temporaryFolder(), await theirs('file-over'), name('file-new')];
    for (const id of [taken, fresh]) writeFileSync(join(pipelines, `${id}.json`), JSON.stringify(counting('file')));
    const server = await startInFrontOf(sides.backend, { pipelines });
    t.after(() => server.stop());
    const withFiles = sideOf(server.request);
    await withFiles.write(taken, [{}]);
    await cluster.write(taken, [{}], 1);
    assert.deepEqual(await runsOf(taken, 2), [['file'], ['file-over']]);
    assert.equal((await withFiles.statusOf(taken)).holder, 'conflict');
    await eventually(async () => {
      const { items } = await cluster.ok('POST', `/${taken}/_bulk?pipeline=${fresh}`, ndjson({ index: {} }, {}));
      assert.match(items[0].index.error.reason, /send this document through Headrace/);
    });
  });

  test('no acknowledged document skips or repeats a pipeline, whatever changes meanwhile', async () => {
    assert.ok((await interleave(sides, [here], { seed: 14, changes: 30 })) > 0);
  });
});
