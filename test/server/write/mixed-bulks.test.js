// A bulk's documents run pipeline by pipeline, in memory that requests take over from each other.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { mockCluster, textOf } from '../../support/mock-cluster.js';
import { ndjson, serverFor } from '../../support/server.js';

const PIPELINES = ['a', 'b', 'c', '_none', 'a'];

test('mixed bulks sent at once arrive whole and in order, with each item in its place', async (t) => {
  const cluster = await mockCluster(t);
  const { request } = await serverFor(t, { backend: cluster.url, workers: 2 });
  for (const name of ['a', 'b', 'c']) {
    // The second grows its documents past the room that a bulk is given.
    const set = { field: 'by', value: name.repeat(name === 'b' ? 3000 : 1) };
    const processors = [
      { drop: { if: 'ctx.n % 11 == 0' } },
      { fail: { if: 'ctx.n % 13 == 0', message: '{{n}}' } },
      { set },
    ];
    assert.equal((await request('PUT', `/_ingest/pipeline/${name}`, { processors })).status, 200);
  }

  const send = async (size, bulk) => {
    const items = Array.from({ length: size }, (_, n) => ({ n, pipeline: PIPELINES[(n * n + (n >> 3)) % 5] }));
    const body = ndjson(...items.flatMap(({ n, pipeline }) => [{ index: { pipeline } }, { bulk, n }]));
    const [sent, headers] = bulk % 2 ? [gzipSync(body), { 'content-encoding': 'gzip' }] : [body, {}];
    const reply = await request('POST', `/logs-${bulk}/_bulk`, sent, headers);

    const outcomeOf = ({ n, pipeline }) =>
      pipeline === '_none' ? 201 : n % 11 === 0 ? 200 : n % 13 === 0 ? `${n}` : 201;
    assert.deepEqual(
      reply.body.items.map(({ index }) => index.error?.reason ?? index.status),
      items.map(outcomeOf),
    );
    const forwarded = textOf(cluster.received.find(({ url }) => url.startsWith(`/logs-${bulk}/_bulk`)));
    assert.deepEqual(
      forwarded
        .trimEnd()
        .split('\n')
        .filter((_, line) => line % 2)
        .map((line) => JSON.parse(line)),
      items
        .filter((item) => outcomeOf(item) === 201)
        .map(({ n, pipeline }) => ({
          bulk,
          n,
          ...(pipeline !== '_none' && { by: pipeline.repeat(pipeline === 'b' ? 3000 : 1) }),
        })),
    );
  };
  await Promise.all([1500, 40, 700, 5, 1500, 200, 40, 1200].map(send));
});
