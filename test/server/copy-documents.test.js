/** `_reindex` and `_update_by_query` in front of a mock that has Elasticsearch 9.2's vectors, and rejects on demand. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mockCluster } from '../support/mock-cluster.js';
import { serverFor } from '../support/server.js';

const IDS = ['a', 'b', 'c'];
const REJECTED = { type: 'es_rejected_execution_exception', reason: 'rejected execution' };
const REINDEX = { source: { index: 'from', size: 2 }, dest: { index: 'to', pipeline: 'p' } };

test('copying documents through a pipeline', async (t) => {
  let cluster;
  const reset = (faults = {}) => {
    cluster = { stored: [], searches: [], left: [], ...faults };
  };
  function page({ size, _source }) {
    const vector = _source?.exclude_vectors === false ? [0.5, 1.5] : undefined;
    const hits = cluster.left.splice(0, size).map((_id) => ({ _index: 'from', _id, _source: { vector } }));
    return [200, { _scroll_id: 's', hits: { total: { value: IDS.length }, hits } }];
  }
  function bulk(text) {
    const lines = text.trim().split('\n').map(JSON.parse);
    const items = lines.flatMap(({ index }, at) => {
      if (index === undefined) return [];
      if (cluster.rejectsItem?.(index._id)) return { index: { ...index, status: 429, error: REJECTED } };
      cluster.stored.push([index._id, lines[at + 1].vector]);
      return { index: { ...index, status: 201, result: 'created' } };
    });
    return [200, { errors: items.some(({ index }) => index.error), items }];
  }
  const mock = await mockCluster(t, ({ method, url, body }) => {
    const fault = cluster.fault?.(url, String(body));
    if (fault || method !== 'POST') return fault || undefined;
    if (url.startsWith('/_bulk')) return bulk(String(body));
    if (url === '/_search/scroll') return page(cluster.searches.at(-1));
    if (!url.startsWith('/from/_search')) return undefined;
    cluster.left = [...IDS];
    cluster.searches.push({ ...JSON.parse(body), url });
    return page(cluster.searches.at(-1));
  });
  reset();
  const { request } = await serverFor(t, { backend: mock.url });
  await request('PUT', '/_ingest/pipeline/p', { processors: [{ set: { field: 'seen', value: true } }] });
  /** True the first time that it is asked about each of these. */
  const onceFor = (...keys) => {
    const left = new Set(keys);
    return (key) => left.delete(key);
  };

  await t.test('keeps their vectors', async () => {
    for (const [path, body] of [
      ['/from/_update_by_query?pipeline=p', {}],
      ['/_reindex', REINDEX],
      ['/_reindex', { ...REINDEX, source: { index: 'from', _source: ['vector'] } }],
    ]) {
      reset();
      await request('POST', path, body);
      assert.deepEqual(
        cluster.stored,
        IDS.map((id) => [id, [0.5, 1.5]]),
      );
    }
    assert.deepEqual(cluster.searches[0]._source.includes, ['vector']);
  });

  await t.test('works on a release that does not know the option for vectors', async () => {
    const error = { type: 'parsing_exception', reason: 'Unknown key for a VALUE_BOOLEAN in [exclude_vectors].' };
    reset({ fault: (_url, body) => body.includes('exclude_vectors') && [400, { error }] });
    assert.equal((await request('POST', '/_reindex', REINDEX)).body.created, 3);
  });

  await t.test('keeps the scroll alive through the pause of a throttle', async () => {
    reset();
    const source = { index: 'from', size: 1000 };
    await request('POST', '/_reindex?requests_per_second=2&max_docs=3', { ...REINDEX, source });
    assert.match(cluster.searches[0].url, /scroll=800s/);
  });

  await t.test('sends again what was rejected, and nothing else', async () => {
    const rejects = onceFor('/_search/scroll', '/_bulk');
    reset({ fault: (url) => rejects(url) && [429, { error: REJECTED }], rejectsItem: onceFor('c') });
    const { status, body } = await request('POST', '/_reindex', { ...REINDEX, source: { index: 'from', size: 3 } });
    assert.deepEqual([status, body.created, body.retries], [200, 3, { bulk: 2, search: 1 }]);
    assert.deepEqual(
      cluster.stored.map(([id]) => id),
      IDS,
    );
  });

  await t.test('fails if the scroll moved past a page that was rejected', async () => {
    const rejects = onceFor('/_search/scroll');
    reset({ fault: (url) => rejects(url) && cluster.left.splice(0) && [429, { error: REJECTED }] });
    const { status, text } = await request('POST', '/_reindex', REINDEX);
    assert.equal(status, 500);
    assert.match(text, /\[1\] documents were missed/);
  });
});
