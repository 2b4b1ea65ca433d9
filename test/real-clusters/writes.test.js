import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { counting, testWrites, useServer } from '../server/writes.js';
import { CLUSTER_URLS, clientOf } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  const cluster = clientOf(backend);
  const [node] = Object.values((await cluster('GET', '/_nodes/ingest')).body.nodes);
  const needs = (type) => ({ skip: !node.ingest.processors.some((its) => its.type === type) && `it lacks ${type}` });

  describe(`in front of ${backend}`, () => {
    const fixture = useServer({ backend });
    const { name, request, ok, put, pipeline, index, bulk, source, runs } = fixture;
    const heldByCluster = async (id) => (await cluster('GET', `/_ingest/pipeline/${id}`)).body[id];

    async function putOnCluster(t, short, definition = counting(`${short} on the cluster`)) {
      const path = `/_ingest/pipeline/${name(short)}`;
      assert.equal((await cluster('PUT', path, definition)).status, 200);
      t.after(() => cluster('DELETE', path));
      return name(short);
    }

    testWrites(fixture);

    test('a pipeline that only the cluster holds runs there, once and in its place', needs('append'), async (t) => {
      const theirs = await putOnCluster(t, 'theirs');
      const ours = await pipeline('ours');
      const byDefault = await index('their-default', { default_pipeline: theirs });
      const beforeOurs = await index('their-first', { default_pipeline: theirs, final_pipeline: ours });
      const afterOurs = await index('their-final', { default_pipeline: ours, final_pipeline: theirs });
      const plain = await index('plain');
      const router = await pipeline('hand-over', counting('hand-over', { reroute: { destination: byDefault } }));
      await bulk(
        `/_bulk`,
        ...[byDefault, beforeOurs, afterOurs].flatMap((_index) => [{ index: { _index, _id: '1' } }, { n: 1 }]),
        ...[{ index: { _index: plain, _id: '2', pipeline: router } }, {}],
      );
      await ok('PUT', `/${plain}/_doc/1?pipeline=${theirs}`, {});
      const there = 'theirs on the cluster';
      assert.deepEqual([await runs(byDefault, 1), await runs(plain, 1)], [[there], [there]]);
      assert.deepEqual(await source(beforeOurs, 1), { n: 1, runs: [there, 'ours'] });
      assert.deepEqual(await runs(afterOurs, 1), ['ours', there]);
      assert.deepEqual(await runs(byDefault, 2), ['hand-over', there]);
      assert.deepEqual(Object.keys(await ok('GET', `/_ingest/pipeline/${theirs},${ours}`)).sort(), [ours, theirs]);
      const { docs } = await ok('POST', `/_ingest/${afterOurs}/_simulate`, { docs: [{ _source: {} }] });
      assert.deepEqual(docs[0].doc._source.runs, ['ours', there]);
    });

    test("a PUT or a DELETE does to the cluster's pipeline what it would do there", needs('append'), async (t) => {
      const id = await putOnCluster(t, 'both');
      await pipeline('both');
      assert.deepEqual(await heldByCluster(id), counting('both'));
      await ok('DELETE', `/_ingest/pipeline/${id}`);
      assert.equal(await heldByCluster(id), undefined);
      assert.equal((await request('GET', `/_ingest/pipeline/${id}`)).status, 404);
    });

    test('what the cluster holds in place of our final pipeline is hidden, and goes when ours does', async () => {
      const definition = counting('guarded', { terminate: {} });
      const id = await pipeline('guarded', definition);
      const target = await index('guarded', { final_pipeline: id });
      await ok('PUT', `/${target}/_doc/1`, {});
      assert.deepEqual(await source(target, 1), { runs: ['guarded'] });
      assert.match((await heldByCluster(id)).description, /Headrace/);
      assert.deepEqual(await ok('GET', `/_ingest/pipeline/${id}*`), { [id]: definition });
      await ok('DELETE', `/${target}`);
      await ok('DELETE', `/_ingest/pipeline/${id}`);
      assert.equal(await heldByCluster(id), undefined);
    });

    test('a processor that only the cluster has takes its pipeline there', needs('acl_routing'), async () => {
      const definition = counting('special', { acl_routing: { acl_field: 'team', ignore_missing: true } });
      const id = await pipeline('special', definition);
      const { headers } = await request('PUT', `/_ingest/pipeline/${id}`, definition);
      assert.match(headers.warning, /stored and run on the cluster.*\[acl_routing\]/);
      const target = await index('special');
      await ok('PUT', `/${target}/_doc/1?pipeline=${id}`, {});
      assert.deepEqual(await runs(target, 1), ['special']);
      const { docs } = await ok('POST', '/_ingest/pipeline/_simulate', {
        pipeline: definition,
        docs: [{ _source: {} }],
      });
      assert.deepEqual(docs[0].doc._source.runs, ['special']);
    });

    test("a data stream's pipelines are its write index's", needs('append'), async (t) => {
      const stream = name('stream');
      const templateWith = (id) => ({
        index_patterns: [stream],
        data_stream: {},
        template: { settings: { default_pipeline: id } },
      });
      const write = async () => {
        const { _index, _id } = await ok('POST', `/${stream}/_doc`, { '@timestamp': 0 });
        return runs(_index, _id);
      };
      await put('/_index_template', 'stream', templateWith(await pipeline('older')));
      t.after(() => cluster('DELETE', `/_data_stream/${stream}`));
      assert.deepEqual(await write(), ['older']);
      await put('/_index_template', 'stream', templateWith(await pipeline('newer')));
      assert.deepEqual(await write(), ['older']);
      await ok('POST', `/${stream}/_rollover`);
      assert.deepEqual(await write(), ['newer']);
    });

    test('a stored script is written through', needs('script'), async () => {
      const id = await put('/_scripts', 'score', { script: { lang: 'painless', source: '_score * 2' } });
      assert.equal((await cluster('GET', `/_scripts/${id}`)).body.script.source, '_score * 2');
    });
  });
}
