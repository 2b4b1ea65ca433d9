import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { openEmbeddedStore } from '#src/embedded/index.js';
import { senderTo } from '../support/backend.js';
import { ndjson, temporaryFolder } from '../support/server.js';

const store = await openEmbeddedStore(temporaryFolder());
const send = senderTo(store);
after(() => store.close());

const bodyOf = async (line, body) => (await send(line, body)).body;
const idsOf = ({ hits }) => hits.hits.map((hit) => hit._id);
const outcomesOf = ({ items }) =>
  items.flatMap(Object.values).map((item) => [item.status, item.result ?? item.error.type]);

async function assertRefused(line, body, status, reason) {
  const reply = await send(line, body);
  assert.equal(reply.status, status, reply.text);
  assert.match(reply.body.error.reason, reason);
}

describe('documents', () => {
  const ODD = '{ "b":1.0,"2":9007199254740993, "__proto__":{"x":1e400},"é":"\\u00e9\\ud800" }';

  test('a source comes back byte for byte', async () => {
    await send('POST /exact/_bulk', ndjson({ index: { _id: '1' } }, ODD));
    assert.equal((await send('GET /exact/_source/1')).text, ODD);
    for (const [line, body] of [['GET /exact/_doc/1'], ['GET /exact/_search'], ['POST /exact/_mget', { ids: [1] }]])
      assert.ok((await send(line, body)).text.includes(`"_source":${ODD}`), line);
  });

  test('an update keeps the numbers and keys that it does not touch', async () => {
    await send('PUT /exact/_doc/2', '{"a":1.0,"b":9007199254740993,"__proto__":{"x":1}}');
    await send('POST /exact/_update/2', '{"doc":{"__proto__":{"y":2.0}}}');
    assert.equal(
      (await send('GET /exact/_source/2')).text,
      '{"a":1.0,"b":9007199254740993,"__proto__":{"x":1,"y":2.0}}',
    );
  });

  test('any text is an id', async () => {
    const ids = ['a/b?c', 'nul\0one', 'nul\0two', "'; --", '__proto__'];
    await send('POST /ids/_bulk', ndjson(...ids.flatMap((_id) => [{ create: { _id } }, {}])));
    assert.deepEqual(idsOf(await bodyOf('GET /ids/_search')), ids);
    assert.equal((await send('HEAD /ids/_doc/a%2Fb%3Fc')).status, 200);
  });

  test('a malformed document fails alone', async () => {
    const sources = ['{"a":', '[1]', '', '{"a":1,"a":2}', '{"_id":1}', '{"a":"\xff"}', '{"fine":true}'];
    const body = Buffer.from(ndjson(...sources.flatMap((source) => [{ index: {} }, source])), 'latin1');
    const reply = await bodyOf('POST /malformed/_bulk?pipeline=ignored', body);
    assert.deepEqual(outcomesOf(reply), [...Array(6).fill([400, 'document_parsing_exception']), [201, 'created']]);
    assert.equal(reply.errors, true);
    assert.equal((await bodyOf('GET /malformed/_count')).count, 1);
  });

  test('a malformed action line fails the request, and nothing is written', async () => {
    await assertRefused('POST /none/_bulk', ndjson({ index: {} }, {}, { upsert: {} }, {}), 400, /line \[3\]/);
    assert.equal((await send('HEAD /none')).status, 404);
  });

  test('the actions of a bulk see each other', async () => {
    const _id = '1';
    const body = ndjson(
      ...[{ update: { _id } }, { doc: { n: 1 } }],
      ...[{ update: { _id } }, { doc: { n: 1 }, upsert: { n: 0 } }],
      ...[{ update: { _id } }, { doc: { n: 0 } }],
      ...[{ create: { _id } }, {}],
      ...[{ index: { _id, if_seq_no: 0, if_primary_term: 1 } }, { n: 2 }],
      ...[{ index: { _id, if_seq_no: 0, if_primary_term: 1 } }, { n: 3 }],
      { delete: { _id } },
      ...[{ update: { _id } }, { doc: { n: 4 }, doc_as_upsert: true }],
    );
    assert.deepEqual(outcomesOf(await bodyOf('POST /steps/_bulk', body)), [
      [404, 'document_missing_exception'],
      [201, 'created'],
      [200, 'noop'],
      [409, 'version_conflict_engine_exception'],
      [200, 'updated'],
      [409, 'version_conflict_engine_exception'],
      [200, 'deleted'],
      [201, 'created'],
    ]);
    const { _version, _seq_no, _source } = await bodyOf('GET /steps/_doc/1');
    assert.deepEqual([_version, _seq_no, _source], [4, 3, { n: 4 }]);
  });

  test('external versions are exact beyond 2^53', async () => {
    const put = (version) => send(`PUT /steps/_doc/big?version_type=external&version=${version}`, {});
    assert.equal((await put('9007199254740992')).status, 201);
    assert.match((await put('9007199254740993')).text, /"_version":9007199254740993/);
    assert.equal((await put('9007199254740993')).status, 409);
  });
});

describe('search', async () => {
  const sources = [
    '{"level":"warn","n":10,"user":{"name":"ann","id":1},"big":9007199254740993}',
    '{"level":"info","n":[9,30],"user.name":"bo","big":9007199254740992}',
    '{"level":null,"user":[{"name":"cy"}],"tags":[]}',
  ];
  await send('POST /found/_bulk', ndjson(...sources.flatMap((source, _id) => [{ index: { _id } }, source])));

  for (const [body, ids] of [
    [{ query: { match_all: {} }, from: 1, size: 1 }, ['1']],
    [{ query: { ids: { values: ['2', '0', '9'] } } }, ['0', '2']],
    [{ query: { term: { 'level.keyword': 'warn' } } }, ['0']],
    [{ query: { term: { level: { value: 'INFO', case_insensitive: true } } } }, ['1']],
    [{ query: { term: { n: '30' } } }, ['1']],
    [{ query: { term: { big: '9007199254740993' } } }, ['0']],
    [{ query: { exists: { field: 'level' } } }, ['0', '1']],
    [{ query: { exists: { field: 'tags' } } }, []],
    [{ sort: { 'user.name': 'desc' } }, ['2', '1', '0']],
    [{ sort: ['n'] }, ['1', '0', '2']],
    [{ sort: [{ n: { order: 'desc' } }] }, ['1', '0', '2']],
  ]) {
    test(JSON.stringify(body), async () => assert.deepEqual(idsOf(await bodyOf('POST /found/_search', body)), ids));
  }

  test('the total counts beyond the page', async () => {
    assert.equal((await bodyOf('GET /found/_search?size=1')).hits.total.value, 3);
    assert.equal((await bodyOf('POST /found/_count', { query: { exists: { field: 'n' } } })).count, 2);
  });

  test('_source can be filtered', async () => {
    const { hits } = await bodyOf('POST /found/_search', { _source: { includes: 'user', excludes: '*.id' } });
    assert.deepEqual(
      hits.hits.map((hit) => hit._source),
      [{ user: { name: 'ann' } }, { 'user.name': 'bo' }, { user: [{ name: 'cy' }] }],
    );
  });

  test('a scroll gives each document once, even while they are rewritten', async () => {
    const ids = Array.from({ length: 1100 }, (_, id) => String(id));
    const write = (some) => send('POST /scrolled/_bulk', ndjson(...some.flatMap((_id) => [{ index: { _id } }, {}])));
    await write(ids);
    const seen = [];
    let page = await bodyOf('POST /scrolled/_search?scroll=1m', { size: 400, sort: ['_doc'] });
    const scroll_id = page._scroll_id;
    while (page.hits.hits.length > 0) {
      seen.push(...idsOf(page));
      await write([...idsOf(page), `new-${seen.length}`]);
      page = await bodyOf('POST /_search/scroll', { scroll_id, scroll: '1m' });
    }
    assert.deepEqual(seen, ids);
    assert.equal((await bodyOf('DELETE /_search/scroll', { scroll_id })).num_freed, 1);
    await assertRefused('POST /_search/scroll', { scroll_id }, 404, /No search context/);
  });

  test('whatever needs a search engine says to use --backend', async () => {
    for (const [line, body] of [
      ['POST /found/_search', { query: { match: { level: 'warn' } } }],
      ['POST /found/_search', { aggs: {} }],
      ['GET /found/_count?q=level:warn'],
      ['POST /found/_update/0', { script: 'ctx.op = "noop"' }],
      ['PUT /found/_alias/some', { filter: { term: { level: 'warn' } } }],
      ['GET /_snapshot'],
    ])
      await assertRefused(line, body, 400, /--backend/);
  });
});

describe('indices', () => {
  const pipelinesOf = async (name) =>
    Object.values(await bodyOf(`GET /${name}/_settings/index.*_pipeline`)).map(({ settings }) => settings.index);

  test("names follow Elasticsearch's rules", async () => {
    for (const name of ['Upper', '_under', 'a%20b', 'a:b', 'x'.repeat(256)])
      await assertRefused(`PUT /${name}/_doc/1`, {}, 400, /^Invalid index name/);
    const { _index } = await bodyOf(`POST /${encodeURIComponent('<dated-{now/d}>')}/_doc`, {});
    assert.match(_index, /^dated-\d{4}\.\d\d\.\d\d$/);
  });

  test('settings are set and removed', async () => {
    await send('PUT /tuned', { settings: { default_pipeline: 'first' } });
    await send('PUT /tuned/_settings', { 'index.final_pipeline': 'last', index: { default_pipeline: null } });
    assert.deepEqual(await pipelinesOf('tuned'), [{ final_pipeline: 'last' }]);
  });

  test('a deleted index takes its documents along', async () => {
    await send('PUT /brief/_doc/1', {});
    assert.equal((await send('GET /_cat/indices/brief?h=index,docs.count')).text, 'brief 1\n');
    await send('DELETE /brief');
    await send('PUT /brief');
    assert.deepEqual(await bodyOf('GET /_cat/indices/brief?h=docs.count&format=json'), [{ 'docs.count': '0' }]);
  });

  test('an alias writes to its write index and reads from all', async () => {
    await send('PUT /old', { aliases: { both: {} } });
    assert.equal((await bodyOf('POST /both/_doc', {}))._index, 'old');
    await send('PUT /new', { aliases: { both: {} } });
    await assertRefused('POST /both/_doc', {}, 400, /no write index/);
    await send('PUT /new/_alias/both', { is_write_index: true });
    assert.equal((await bodyOf('POST /both/_doc', {}))._index, 'new');
    assert.equal((await bodyOf('GET /both/_count')).count, 2);
  });

  test('alias actions apply together or not at all', async () => {
    await send('PUT /left', { aliases: { writer: { is_write_index: true } } });
    await send('PUT /right');
    const add = { add: { index: 'right', alias: 'writer', is_write_index: true } };
    await assertRefused('POST /_aliases', { actions: [add] }, 500, /more than one write index/);
    assert.deepEqual(Object.keys(await bodyOf('GET /_alias/writer')), ['left']);
    await send('POST /_aliases', { actions: [add, { remove: { index: 'left', alias: 'writer' } }] });
    assert.deepEqual(Object.keys(await bodyOf('GET /_alias/writer')), ['right']);
  });

  test('the winning composable template beats legacy ones, which merge by order', async () => {
    const settings = (id) => ({ default_pipeline: id, final_pipeline: id });
    await send('PUT /_template/low', { index_patterns: 'app-*', settings: settings('low') });
    await send('PUT /_template/high', { index_patterns: 'app-*', order: 1, settings: { final_pipeline: 'high' } });
    await send('PUT /_component_template/part', { template: { settings: settings('part') } });
    await send('PUT /_index_template/loser', { index_patterns: 'app-n*', template: { settings: settings('loser') } });
    const template = { settings: { default_pipeline: 'own' } };
    await send('PUT /_index_template/winner', {
      index_patterns: 'app-new*',
      priority: 1,
      composed_of: ['part'],
      template,
    });

    const simulated = await bodyOf('POST /_index_template/_simulate_index/app-new');
    await send('PUT /app-new');
    await send('PUT /app-old');
    const expected = { default_pipeline: 'own', final_pipeline: 'part' };
    assert.deepEqual(simulated.template.settings.index, expected);
    assert.deepEqual(await pipelinesOf('app-*'), [expected, { default_pipeline: 'low', final_pipeline: 'high' }]);
  });

  test('a data stream is made by its first document and only appends', async () => {
    const template = { settings: { default_pipeline: 'parse' } };
    await send('PUT /_index_template/stream', { index_patterns: 'stream-*', data_stream: {}, template });
    const event = { '@timestamp': '2025-01-01T00:00:00Z' };
    const reply = await bodyOf(
      'POST /stream-a/_bulk',
      ndjson({ create: {} }, event, { index: {} }, event, { create: {} }, {}),
    );
    assert.deepEqual(
      outcomesOf(reply).map(([status]) => status),
      [201, 400, 400],
    );
    const [{ indices }] = (await bodyOf('GET /_data_stream/stream-a')).data_streams;
    assert.equal(reply.items[0].create._index, indices[0].index_name);
    assert.deepEqual(await pipelinesOf('stream-a'), [template.settings]);
    assert.equal((await bodyOf('GET /stream-*/_count')).count, 1);

    await assertRefused('DELETE /_index_template/stream', undefined, 400, /in use/);
    await send('DELETE /_data_stream/stream-a');
    assert.equal((await send(`HEAD /${indices[0].index_name}`)).status, 404);
  });
});
