/** What dead letters must do on every backend. */
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { ndjson, runCommand } from '../support/server.js';
import { statuses, useServer } from './writes.js';

export function testDeadLetters(backend) {
  const deadLetter = `dead-${randomUUID()}`;
  const fixture = useServer({ backend, deadLetter });
  const { ok, request, pipeline, index, source } = fixture;
  const replay = (...more) => runCommand(['replay', fixture.server.url, '--index', deadLetter, ...more]);
  const letters = async () => {
    await ok('POST', `/${deadLetter}/_refresh`);
    return (await ok('GET', `/${deadLetter}/_search`)).hits.hits.map((hit) => hit._source);
  };

  test('a failed document is stored as it arrived, and replayed after a fix', async (t) => {
    t.after(() => request('DELETE', `/${deadLetter}`));
    const mark = { append: { field: 'runs', value: 'once' } };
    const inner = await pipeline('inner', { processors: [{ convert: { field: 'n', type: 'long', tag: 'number' } }] });
    const outer = await pipeline('outer', { processors: [mark, { pipeline: { name: inner } }] });
    const target = await index('logs', {}, { mappings: { properties: { n: { type: 'keyword' } } } });
    const original = '{ "n": "many", "big": 9007199254740993, "x": 1.0 }';
    const notUtf8 = Buffer.from('{"n":"\xff"}', 'latin1');
    const body = Buffer.concat([
      Buffer.from(ndjson({ create: { _id: 'good' } }, { n: '1' }, { create: { _id: 'bad' } }, original)),
      Buffer.from(ndjson({ create: { _id: 'good' } }, { n: '2' }, { index: { _index: 'Not Allowed' } }, { n: '3' })),
      ...[Buffer.from(ndjson({ index: {} })), notUtf8, Buffer.from('\n')],
    ]);
    const reply = await ok('POST', `/${target}/_bulk?pipeline=${outer}&filter_path=errors,items.*.status`, body);
    assert.deepEqual(statuses(reply), [201, 201, 409, 201, 201]);

    const stored = await letters();
    const failed = stored.find(({ document }) => document === original);
    assert.deepEqual(
      [failed.index, failed.pipeline, failed.processor, failed.error.type],
      [target, inner, { type: 'convert', tag: 'number' }, 'illegal_argument_exception'],
    );
    const rejected = stored.find(({ error }) => error.type === 'invalid_index_name_exception');
    assert.deepEqual([stored.length, rejected.document, rejected.pipeline], [3, '{"n":"3"}', outer]);
    assert.ok(stored.some((letter) => letter.document_base64 === notUtf8.toString('base64')));

    const early = await replay();
    assert.deepEqual([early.code, early.stdout, await letters()], [1, '0 replayed, 3 still failing\n', stored]);
    await pipeline('inner', { processors: [] });
    const mended = await replay('--pipeline', inner);
    assert.deepEqual([mended.code, mended.stdout, (await letters()).length], [0, '1 replayed, 0 still failing\n', 2]);
    assert.deepEqual((await source(target, 'bad')).runs, ['once']);
    assert.match((await request('GET', `/${target}/_doc/bad`)).text, /"big":9007199254740993,"x":1.0/);
  });

  test('replay leaves a newer document of the same id alone, unless it is told otherwise', async (t) => {
    t.after(() => request('DELETE', `/${deadLetter}`));
    const byKey = { set: { field: '_id', copy_from: 'key', ignore_empty_value: true } };
    const id = await pipeline('picky', { processors: [{ fail: { message: 'no', if: 'ctx.v < 3' } }, byKey] });
    const target = await index('versions');
    const stale = [
      ...[{ index: { _id: 'given' } }, { v: 1 }, { index: {} }, { v: 1, key: 'made' }],
      ...[{ index: { _id: 'twice' } }, { v: 1 }, { index: { _id: 'twice' } }, { v: 2 }],
      ...[{ update: { _id: 'updated' } }, { doc: { v: 1 }, upsert: { v: 1 } }],
    ];
    const newer = ['given', 'made', 'updated'].flatMap((_id) => [{ index: { _id } }, { v: 3 }]);
    await ok('POST', `/${target}/_bulk?pipeline=${id}`, ndjson(...stale, ...newer));
    await pipeline('picky', { processors: [byKey] });
    const versions = () =>
      Promise.all(['given', 'made', 'updated', 'twice'].map(async (_id) => (await source(target, _id)).v));

    const careful = await replay();
    assert.deepEqual(
      [careful.code, careful.stdout],
      [1, '1 replayed, 0 still failing, 4 kept because their _id is taken\n'],
    );
    assert.deepEqual(await versions(), [3, 3, 3, 2]);
    assert.equal((await replay('--on-conflict', 'overwrite')).code, 0);
    assert.deepEqual([await versions(), await letters()], [[1, 1, 1, 1], []]);

    await pipeline('picky', { processors: [{ fail: { message: 'no' } }] });
    await ok('PUT', `/${target}/_doc/given?pipeline=${id}`, { v: 0 });
    await pipeline('picky', { processors: [] });
    assert.equal((await replay('--on-conflict', 'discard')).stdout, '0 replayed, 0 still failing, 1 discarded\n');
    assert.deepEqual([await versions(), await letters()], [[1, 1, 1, 1], []]);
  });

  test("replay never stores a fan-out's good children twice", async (t) => {
    t.after(() => request('DELETE', `/${deadLetter}`));
    const spread = [{ fan_out: { field: 'to' } }, { set: { field: '_index', copy_from: 'to' } }];
    const id = await pipeline('spread', {
      processors: [{ fail: { message: 'no', if: 'ctx.early == true' } }, ...spread],
    });
    const target = await index('children');
    const to = [target, 'Not Allowed', target];
    const reply = await ok(
      'POST',
      `/${target}/_bulk?pipeline=${id}`,
      ndjson({ index: {} }, { to, early: true }, { index: {} }, { to }),
    );
    assert.deepEqual(statuses(reply), [201, 201]);
    await pipeline('spread', { processors: spread });
    for (let run = 0; run < 2; run++) {
      assert.equal((await replay()).stdout, '0 replayed, 2 still failing\n');
      await ok('POST', `/${target}/_refresh`);
      assert.equal((await ok('GET', `/${target}/_count`)).count, 4);
      assert.deepEqual(
        (await letters()).map(({ document }) => JSON.parse(document).to),
        ['Not Allowed', 'Not Allowed'],
      );
    }
  });

  test('a single write is stored too, unless it asks not to be', async (t) => {
    t.after(() => request('DELETE', `/${deadLetter}`));
    const id = await pipeline('fails', { processors: [{ fail: { message: 'no' } }] });
    const path = `/${await index('single')}/_doc?pipeline=${id}`;
    const { status, body } = await request('POST', path, { n: 1 });
    assert.deepEqual([status, body._index, body.failure_store], [201, deadLetter, 'used']);
    assert.equal((await request('POST', `${path}&dead_letter=false`, { n: 2 })).status, 500);
    assert.equal((await letters()).length, 1);
  });
}
