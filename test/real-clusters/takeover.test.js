import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { interleave } from '../server/pipelines/interleaving.js';
import { counting } from '../server/writes.js';
import { accessLogLines } from '../support/access-log.js';
import { CLUSTER_URLS, clientOf, eventually, ndjson } from '../support/server.js';
import { copies, sideOf, startInFrontOf, useTwoSides } from '../support/two-sides.js';

const ACCESS_LOG = {
  processors: [
    { grok: { field: 'message', patterns: ['%{COMBINEDAPACHELOG}'] } },
    { date: { field: 'timestamp', formats: ['dd/MMM/yyyy:HH:mm:ss Z'] } },
    { convert: { field: 'response', type: 'integer' } },
    { convert: { field: 'bytes', type: 'long', ignore_missing: true } },
    { script: { source: "ctx.outcome = ctx.response < 400 ? 'success' : 'failure'" } },
    { remove: { field: ['message', 'timestamp'] } },
  ],
  on_failure: [{ set: { field: 'error', value: '{{_ingest.on_failure_processor_type}}' } }],
};
const FINGERPRINT = { processors: [{ fingerprint: { fields: ['user'] } }] };

for (const backend of CLUSTER_URLS) {
  const { body: about } = await clientOf(backend)('GET', '/');
  const skip = about?.version?.distribution !== 'opensearch' && 'these are for OpenSearch';

  describe(`taking pipelines over from ${backend}`, { skip }, () => {
    const sides = useTwoSides({ backend });
    const { here, cluster, name, index } = sides;

    async function countOnCluster(id) {
      const { nodes } = await cluster.ok('GET', '/_nodes/stats/ingest');
      return Object.values(nodes).reduce((sum, { ingest }) => sum + ingest.pipelines[id].count, 0);
    }

    test('changing the host name moves the work, and the documents stay the same', async (t) => {
      const id = name('access-log');
      await cluster.put(id, ACCESS_LOG);
      const [direct, moved] = [
        await index('direct', { default_pipeline: id }),
        await index('moved', { default_pipeline: id }),
      ];
      const lines = accessLogLines();
      const documents = Array.from({ length: 30_000 }, (_, n) => ({ message: lines[n % lines.length] }));
      for (let from = 0; from < documents.length; from += 1000)
        await here.write(moved, documents.slice(from, from + 1000), from);
      const onCluster = await countOnCluster(id);
      t.diagnostic(`the cluster ran ${onCluster} of ${documents.length} documents, samples included`);
      assert.ok(onCluster <= documents.length * 0.05, `${onCluster}`);

      await cluster.write(direct, documents.slice(0, lines.length));
      const expected = await cluster.sources(direct, lines.length);
      for (let from = 0; from + lines.length <= documents.length; from += Math.max(lines.length, 10_000)) {
        assert.deepEqual(await cluster.sources(moved, lines.length, from), expected);
      }

      await cluster.put(id, counting('edited'));
      await eventually(async () => {
        await here.write(moved, [{}]);
        assert.deepEqual(await cluster.sources(moved, 1), [{ runs: ['edited'] }]);
      });
    });

    test("one that was read from it keeps OpenSearch's meaning here", async () => {
      const id = name('their-meaning');
      const twice = { grok: { field: 'user', patterns: ['%{WORD:word} %{WORD:word}'] } };
      await cluster.put(id, { processors: [...FINGERPRINT.processors, twice] });
      await index('their-meaning', { default_pipeline: id });
      await here.write(id, copies(100, { user: 'a b' }));
      await cluster.write(id, copies(100, { user: 'a b' }), 100);
      assert.deepEqual(await cluster.sources(id, 100), await cluster.sources(id, 100, 100));
      assert.equal((await here.statusOf(id)).documents.here, 100);
    });

    test("one that was stored through us keeps Elasticsearch's, also as a final pipeline, and warns", async () => {
      const id = name('our-meaning');
      const { headers } = await here.request('PUT', `/_ingest/pipeline/${id}`, FINGERPRINT);
      assert.match(headers.warning, /\[fingerprint\] gives another digest on OpenSearch/);
      await index('our-meaning', { final_pipeline: id });
      await here.write(id, [{ user: 'a' }]);
      await here.ok('POST', `/${id}/_update/1`, { doc: { user: 'a' }, doc_as_upsert: true });
      await cluster.write(id, [{ user: 'a' }], 2);
      const [written, updated, direct] = await cluster.sources(id, 3);
      assert.deepEqual([written, updated], Array(2).fill({ user: 'a', fingerprint: 'MQZgDgMnync3HyUm33lO2EMiWFw=' }));
      assert.match(direct.fingerprint, /^SHA-1@/);
      assert.deepEqual(await here.ok('GET', `/_ingest/pipeline/${id}`), { [id]: FINGERPRINT });
    });

    test('many names in one bulk each find their own pipeline', async (t) => {
      const label = async (id) => {
        await here.put(name(id), counting(id, { drop: { if: 'ctx.keep == null' } }));
        return { default_pipeline: name(id) };
      };
      const template = { index_patterns: [name('many-*')], template: { settings: await label('by-template') } };
      await cluster.ok('PUT', `/_index_template/${name('many')}`, template);
      t.after(() => cluster.ok('DELETE', `/_index_template/${name('many')}`));
      const existing = await index('many-existing', await label('its-own'));
      await cluster.ok('PUT', `/${existing}/_alias/${name('many-alias')}`);

      const unused = Array.from({ length: 200 }, (_, n) => name(`many-${n}`));
      const kept = [name('many-new'), ...unused.splice(0, 1), existing, name('many-alias')];
      const lines = (names, document) => names.flatMap((_index) => [{ index: { _index, _id: _index } }, document]);
      const body = ndjson(
        ...lines(kept.slice(0, 2), { keep: 1 }),
        ...lines(unused, {}),
        ...lines(kept.slice(2), { keep: 1 }),
      );
      assert.equal((await here.ok('POST', '/_bulk', body)).errors, false);
      const found = await Promise.all(kept.map((target) => cluster.ok('GET', `/${target}/_source/${target}`)));
      assert.deepEqual(
        found.flatMap(({ runs }) => runs),
        ['by-template', 'by-template', 'its-own', 'its-own'],
      );
    });

    test('two instances behave as one, and no acknowledged document skips or repeats a pipeline', async (t) => {
      const settings = { registry: 'cluster', registryIndex: name('registry') };
      const servers = await Promise.all([1, 2].map(() => startInFrontOf(backend, settings)));
      t.after(() => Promise.all(servers.map((server) => server.stop())));
      const instances = servers.map(({ request }) => sideOf(request));
      for (const { ok } of instances) await eventually(() => ok('GET', '/_headrace/ready'));
      const acknowledged = await interleave(sides, instances, { seed: 2, changes: 40 });
      assert.ok(acknowledged > 0);
      t.diagnostic(`${acknowledged} documents were acknowledged`);
    });
  });
}
