/** What writes must do on every backend. The embedded store and each real cluster run these same tests. */
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, before, test } from 'node:test';
import { eventually, ndjson, startServer } from '../support/server.js';

/** Adds its own name to `runs`, so that a document shows which pipelines ran, how often and in what order. */
export const counting = (name, ...more) => ({ processors: [{ append: { field: 'runs', value: name } }, ...more] });

export const statuses = ({ items }) => items.map((item) => Object.values(item)[0].status);

/** A server for the surrounding suite, with helpers that give everything a name of its own and remove it afterwards. */
export function useServer(settings) {
  const prefix = `t${randomUUID().slice(0, 8)}-`;
  const cleanUps = [];
  const fixture = {
    name: (short) => prefix + short,
    request: (...parts) => fixture.server.request(...parts),
    async ok(method, path, body) {
      const reply = await fixture.request(method, path, body);
      assert.ok(reply.status < 300, `${method} ${path}: ${reply.text}`);
      return reply.body;
    },
    async put(kind, short, body) {
      const path = `${kind}/${prefix}${short}`;
      cleanUps.unshift(path);
      await fixture.ok('PUT', path, body);
      return prefix + short;
    },
    pipeline: (short, definition = counting(short)) => fixture.put('/_ingest/pipeline', short, definition),
    index: (short, settings = {}, rest = {}) =>
      fixture.put('', short, { settings: { number_of_replicas: 0, ...settings }, ...rest }),
    /** The name of an index that a write will create. */
    newIndex(short) {
      cleanUps.unshift(`/${prefix}${short}`);
      return prefix + short;
    },
    bulk: (path, ...lines) => fixture.ok('POST', path, ndjson(...lines)),
    source: async (index, id) => (await fixture.ok('GET', `/${index}/_doc/${id}`))._source,
    runs: async (index, id) => (await fixture.source(index, id)).runs,
  };
  before(async () => {
    fixture.server = await startServer({ workers: 2, ...settings });
  });
  after(async () => {
    const isPipeline = (path) => Number(path.startsWith('/_ingest') || path.startsWith('/_enrich'));
    for (const path of cleanUps.sort((a, b) => isPipeline(a) - isPipeline(b))) await fixture.request('DELETE', path);
    await fixture.server.stop();
  });
  return fixture;
}

export function testWrites(fixture) {
  const { name, request, ok, put, pipeline, index, newIndex, bulk, source, runs } = fixture;

  test('create, simulate, index and fetch, as a curl session shows them', async () => {
    const id = name('normalize');
    const definition = {
      description: 'Normalize log level and add service name',
      processors: [{ lowercase: { field: 'level' } }, { set: { field: 'service', value: 'api' } }],
    };
    await pipeline('normalize', definition);
    const stored = await request('PUT', `/_ingest/pipeline/${id}?pretty`, definition);
    assert.equal(stored.text, '{\n  "acknowledged" : true\n}\n');
    const docs = [{ _source: { level: 'ERROR', message: 'timeout' } }];
    assert.deepEqual(
      await ok('POST', `/_ingest/pipeline/${id}/_simulate?filter_path=docs.doc._source&pretty`, { docs }),
      {
        docs: [{ doc: { _source: { level: 'error', message: 'timeout', service: 'api' } } }],
      },
    );
    const path = `/${newIndex('logs-2025.01')}/_doc?pipeline=${id}&filter_path=result&pretty`;
    assert.equal((await request('POST', path, { level: 'WARN' })).text, '{\n  "result" : "created"\n}\n');
    assert.deepEqual(await ok('GET', `/_ingest/pipeline/${id}?filter_path=*.description,*.processors&pretty`), {
      [id]: definition,
    });
  });

  test('odd numbers and keys are forwarded exactly', async () => {
    const target = await index('exact', {}, { mappings: { enabled: false } });
    const members =
      '"a":9007199254740993,"b":1.0,"c":1e400,"d":-0.0,"e":0.10000000000000000001,"__proto__":{"f":"é€😀"}';
    const id = await pipeline('touch');
    await bulk(
      `/${target}/_bulk`,
      { index: { _id: '1', pipeline: id } },
      `{${members}}`,
      { index: { _id: '2' } },
      `{${members}}`,
    );
    await ok('PUT', `/${target}/_doc/3?pipeline=${id}`, `{\n${members}\n}`);
    const stored = async (id) => (await request('GET', `/${target}/_doc/${id}`)).text;
    assert.ok((await stored(1)).includes(`{${members},"runs":["touch"]}`), await stored(1));
    assert.ok((await stored(2)).includes(`{${members}}`));
    assert.ok((await stored(3)).includes(`{${members},"runs":["touch"]}`));
  });

  test('dropped and failed documents keep their places, and the others are written', async () => {
    const target = await index('mixed');
    const id = await pipeline('picky', {
      processors: [
        { drop: { if: "ctx.do == 'drop'" } },
        { fail: { if: "ctx.do == 'fail'", message: 'no' } },
        { set: { field: '_id', copy_from: 'id', if: 'ctx.id != null' } },
      ],
    });
    const body = Buffer.concat([
      Buffer.from(ndjson({ index: { _id: 'a' } }, { do: 'keep' }, '', { create: {} }, { do: 'drop' })),
      Buffer.from(
        ndjson({ index: {} }, { do: 'fail' }, { index: {} }, '{"do":', { index: {} }, { id: '' }, { index: {} }),
      ),
      Buffer.from('{"do":"caf\xe9"}\n', 'latin1'),
      Buffer.from(ndjson({ index: { pipeline: name('absent') } }, {}, { delete: { _id: 'z' } })),
      Buffer.from(ndjson({ index: { _type: 'doc' } }, { id: 'b' })),
    ]);
    const reply = await ok('POST', `/${target}/_bulk?pipeline=${id}&refresh=true`, body);
    assert.deepEqual(statuses(reply), [201, 200, 500, 400, 400, 400, 400, 404, 201]);
    assert.equal(reply.errors, true);
    assert.equal(reply.items[1].create.result, 'noop');
    assert.equal(reply.items[6].index.error.reason, `pipeline with id [${name('absent')}] does not exist`);
    assert.equal(reply.items[8].index._id, 'b');
    assert.equal((await ok('GET', `/${target}/_count`)).count, 2);
  });

  test('a bulk reply has just what filter_path asks for', async () => {
    const path = `/${await index('filtered')}/_bulk?pipeline=${await pipeline('plain')}&filter_path=`;
    const send = (filter) => bulk(path + filter, { create: {} }, {});
    assert.deepEqual(await send('errors,items.*.error'), { errors: false });
    assert.deepEqual(await send('errors,items.*.status'), { errors: false, items: [{ create: { status: 201 } }] });
    assert.deepEqual(await send('items.*.status'), { items: [{ create: { status: 201 } }] });
    assert.deepEqual(await send('items.*.result'), { items: [{ create: { result: 'created' } }] });
    assert.deepEqual(await send('-items,-*took'), { errors: false });
  });

  test('single writes: ids, conflicts, drops and the old typed path', async () => {
    const [target, id] = [await index('single'), await pipeline('one')];
    const created = await request('PUT', `/${target}/_create/a%2Fb?pipeline=${id}`, {});
    assert.deepEqual([created.status, created.headers.location], [201, `/${target}/_doc/a%2Fb`]);
    const again = await request('PUT', `/${target}/_doc/a%2Fb?op_type=create`, {});
    assert.deepEqual([again.status, again.body.error.root_cause[0].type], [409, 'version_conflict_engine_exception']);
    assert.equal((await ok('PUT', `/${target}/_doc/v?version=7&version_type=external&pipeline=${id}`, {}))._version, 7);
    await ok('PUT', `/${target}/event/old?pipeline=overridden&pipeline=${id}`, {});
    assert.deepEqual((await ok('GET', `/${target}/event/old`))._source.runs, ['one']);
    const dropper = await pipeline('dropper', { processors: [{ drop: {} }] });
    assert.equal((await ok('POST', `/${target}/_doc?pipeline=${dropper}`, {})).result, 'noop');
  });

  test('request, default and final pipelines each run exactly once', async () => {
    const [asked, usual, last] = [await pipeline('asked'), await pipeline('usual'), await pipeline('last')];
    const target = await index('once', { default_pipeline: usual, final_pipeline: last });
    const reply = await bulk(
      `/${target}/_bulk?list_executed_pipelines=true`,
      ...[{ index: { _id: '1' } }, {}, { index: { _id: '2', pipeline: asked } }, {}],
      ...[{ index: { _id: '3', pipeline: '_none' } }, {}],
      ...[{ update: { _id: '4', pipeline: asked } }, { doc: { a: 1 }, upsert: {} }],
      ...[
        { update: { _id: '5' } },
        { doc: { a: 1 }, doc_as_upsert: true },
        { update: { _id: '1' } },
        { doc: { a: 2 } },
      ],
    );
    assert.deepEqual(statuses(reply), [201, 201, 201, 201, 201, 200]);
    assert.deepEqual(reply.items[1].index.executed_pipelines, [asked, last]);
    await ok('POST', `/${target}/_update/6`, { doc: { a: 1 }, upsert: {} });
    assert.deepEqual(await Promise.all([1, 2, 3, 4, 5, 6].map((id) => runs(target, id))), [
      ['usual', 'last'],
      ['asked', 'last'],
      ['last'],
      ['asked', 'last'],
      ['usual', 'last'],
      ['usual', 'last'],
    ]);
    const refusal = await request('DELETE', `/_ingest/pipeline/${last}`);
    assert.match(refusal.body.error.reason, /is the final pipeline for 1 index/);
  });

  test("a reroute runs the new index's default and final pipelines, a changed _index only its final", async () => {
    const to = await index('to', {
      default_pipeline: await pipeline('to-default'),
      final_pipeline: await pipeline('to-final'),
    });
    const router = counting(
      'router',
      { reroute: { destination: to, if: "ctx.by == 'reroute'" } },
      { set: { field: '_index', value: to, if: "ctx.by == 'set'" } },
    );
    const from = await index('from', {
      default_pipeline: await pipeline('router', router),
      final_pipeline: await pipeline('from-final'),
    });
    const lines = ['reroute', 'stay', 'set'].flatMap((by) => [{ index: { _id: by } }, { by }]);
    const { items } = await bulk(`/${from}/_bulk`, ...lines);
    assert.deepEqual(
      items.map((item) => `${item.index._index}/${item.index._id}`),
      [`${to}/reroute`, `${from}/stay`, `${to}/set`],
    );
    assert.deepEqual(await runs(to, 'reroute'), ['router', 'to-default', 'to-final']);
    assert.deepEqual(await runs(from, 'stay'), ['router', 'from-final']);
    assert.deepEqual(await runs(to, 'set'), ['router', 'to-final']);

    const { docs } = await ok('POST', `/_ingest/${from}/_simulate`, {
      docs: [{ _source: { by: 'reroute' } }],
      pipeline_substitutions: { [name('to-default')]: counting('substitute') },
    });
    assert.deepEqual([docs[0].doc._index, docs[0].doc._source.runs], [to, ['router', 'substitute', 'to-final']]);
  });

  test('a cycle of reroutes, and a final pipeline that moves the document, fail it', async () => {
    const rerouteTo = (short) => ({ processors: [{ reroute: { destination: name(short) } }] });
    const ping = await index('ping', { default_pipeline: await pipeline('to-pong', rerouteTo('pong')) });
    await index('pong', { default_pipeline: await pipeline('to-ping', rerouteTo('ping')) });
    const mover = await index('mover', { final_pipeline: name('to-ping') });
    const { items } = await bulk('/_bulk', { index: { _index: ping } }, {}, { index: { _index: mover } }, {});
    assert.match(items[0].index.error.reason, /^index cycle detected/);
    assert.match(items[1].index.error.reason, /can't change the target index/);
  });

  test('pipelines come from aliases and templates, and a change takes effect at once', async () => {
    const [first, second] = [await pipeline('first'), await pipeline('second')];
    const alias = name('alias');
    const written = await index(
      'alias-a',
      { default_pipeline: first },
      { aliases: { [alias]: { is_write_index: true } } },
    );
    await index('alias-b', { default_pipeline: second }, { aliases: { [alias]: {} } });
    await ok('PUT', `/${alias}/_doc/1`, {});
    await ok('PUT', `/${written}/_settings`, { 'index.default_pipeline': second });
    await ok('PUT', `/${alias}/_doc/2`, {});
    assert.deepEqual([await runs(written, 1), await runs(written, 2)], [['first'], ['second']]);

    const template = { settings: { default_pipeline: first } };
    await put('/_index_template', 'composable', { index_patterns: [name('new-*')], template });
    await put('/_template', 'low', {
      index_patterns: [name('old-*')],
      settings: { default_pipeline: first, final_pipeline: first },
    });
    await put('/_template', 'high', {
      index_patterns: [name('old-*')],
      order: 1,
      settings: { default_pipeline: second },
    });
    await bulk(
      '/_bulk',
      ...['new-1', 'old-1'].flatMap((short) => [{ index: { _index: newIndex(short), _id: '1' } }, {}]),
    );
    assert.deepEqual([await runs(name('new-1'), 1), await runs(name('old-1'), 1)], [['first'], ['second', 'first']]);
  });

  test('a document that fans out has one item, which succeeds only if every child was written', async () => {
    const target = await index('children', { final_pipeline: await pipeline('each') });
    const id = await pipeline('fan', { processors: [{ fan_out: { field: 'n' } }] });
    await ok('PUT', `/${target}/_doc/taken-1`, { n: 0 });
    const reply = await bulk(
      `/${target}/_bulk?pipeline=${id}`,
      ...[{ index: { _id: 'a' } }, { n: [1, 2, 3] }, { index: {} }, { n: [] }],
      ...[{ create: { _id: 'taken' } }, { n: [4, 5, 6] }, { index: { _id: 'b' } }, { n: [7] }],
    );
    assert.deepEqual(statuses(reply), [201, 200, 409, 201]);
    assert.equal(reply.items[0].index.children, 3);
    assert.deepEqual(await source(target, 'a-2'), { n: 3, runs: ['each'] });
    assert.equal(reply.items[3].index._id, 'b-0');
  });

  test('_reindex and _update_by_query run our pipelines', async () => {
    const [from, to] = [await index('origin'), await index('copy', { final_pipeline: await pipeline('copy-final') })];
    const id = await pipeline('mend', counting('mend', { drop: { if: 'ctx.n == 0' } }));
    await bulk(`/${from}/_bulk?refresh=true`, ...[0, 1, 2, 3, 4].flatMap((n) => [{ index: { _id: `${n}` } }, { n }]));
    const copied = await ok('POST', '/_reindex?refresh=true', {
      source: { index: from, size: 2 },
      dest: { index: to, pipeline: id },
      script: { source: "if (ctx._source.n == 4) ctx.op = 'noop'; ctx._source.twice = ctx._source.n * 2" },
    });
    assert.deepEqual([copied.total, copied.created, copied.noops, copied.batches], [5, 3, 2, 3]);
    assert.deepEqual(await source(to, 3), { n: 3, twice: 6, runs: ['mend', 'copy-final'] });

    const query = { term: { n: 1 } };
    const { task } = await ok('POST', `/${from}/_update_by_query?pipeline=${id}&wait_for_completion=false`, { query });
    await eventually(async () => assert.equal((await ok('GET', `/_tasks/${task}`)).response?.updated, 1));
    assert.deepEqual([await runs(from, 1), await runs(from, 2)], [['mend'], undefined]);
  });

  test("a data stream is looked up with the parameters of Python's reindex helper", async (t) => {
    if ((await request('GET', '/_data_stream')).status !== 200) return t.skip('the backend has no data streams');
    assert.deepEqual(await ok('GET', '/_data_stream/none-*?expand_wildcards=all'), { data_streams: [] });
  });

  test('an enrich policy feeds the processor, anew each time it is executed', async () => {
    const users = await index('users');
    await ok('PUT', `/${users}/_doc/1?refresh=true`, { mail: 'ann', city: 'Oslo', secret: 1 });
    const match = { indices: users, match_field: 'mail', enrich_fields: ['city'] };
    const policy = await put('/_enrich/policy', 'policy', { match });
    assert.equal((await request('PUT', `/_enrich/policy/${policy}`, { match })).status, 400);
    assert.deepEqual(await ok('POST', `/_enrich/policy/${policy}/_execute`), { status: { phase: 'COMPLETE' } });
    const id = await pipeline('who', {
      processors: [{ enrich: { policy_name: policy, field: 'by', target_field: 'user' } }],
    });
    const enriched = async () =>
      (await ok('POST', `/_ingest/pipeline/${id}/_simulate`, { docs: [{ _source: { by: 'ann' } }] })).docs[0].doc
        ._source.user;
    assert.deepEqual(await enriched(), { mail: 'ann', city: 'Oslo' });
    await ok('PUT', `/${users}/_doc/1?refresh=true`, { mail: 'ann', city: 'Rome' });
    await ok('PUT', `/_enrich/policy/${policy}/_execute`);
    assert.equal((await enriched()).city, 'Rome');
    assert.equal((await ok('GET', `/_enrich/policy/${policy}`)).policies[0].config.match.match_field, 'mail');
    assert.equal((await request('DELETE', `/_enrich/policy/${policy}`)).status, 409);
  });

  test('a stored script is used by the next document, under the new path and the old', async () => {
    const script = await put('/_scripts', 'script', { script: { lang: 'painless', source: 'ctx.n = 1' } });
    const id = await pipeline('scripted', { processors: [{ script: { id: script } }] });
    const run = async () =>
      (await ok('POST', `/_ingest/pipeline/${id}/_simulate`, { docs: [{ _source: {} }] })).docs[0].doc._source;
    assert.deepEqual(await run(), { n: 1 });
    await ok('POST', `/_scripts/painless/${script}`, { script: 'ctx.n = 2' });
    assert.deepEqual(await run(), { n: 2 });
    assert.equal((await ok('GET', `/_scripts/${script}`)).script.source, 'ctx.n = 2');
    const broken = await request('PUT', `/_scripts/${script}/ingest`, {
      script: { lang: 'painless', source: 'ctx.n = m' },
    });
    assert.equal(broken.body.error.type, 'script_exception');
  });

  test('sniffers are given our address, and shippers our processors', async () => {
    const { nodes } = await ok('GET', '/_nodes/_all/http');
    assert.deepEqual(
      Object.values(nodes).map(({ http }) => `http://${http.publish_address}`),
      [fixture.server.url],
    );
    const [node] = Object.values((await ok('GET', '/_nodes/ingest')).nodes);
    assert.ok(node.ingest.processors.some(({ type }) => type === 'fan_out'));
  });
}

/** Takes memory without end on a document with `hog: true`. */
export const HOG = {
  script: {
    if: 'ctx.hog == true',
    source: `String text = 'x'; for (int i = 0; i < 22; i++) { text += text }
      List kept = []; for (int i = 0; i < 200; i++) { kept.add((text + i).toUpperCase()) } ctx.size = kept.size()`,
  },
};
/** Settings under which it meets the limit on memory, and not the one on time. */
export const LITTLE_MEMORY = { maxDocumentMemory: '64mb', stepTimeout: '60s' };
