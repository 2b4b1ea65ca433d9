// Holds one conversation with the embedded store and with a real Elasticsearch, and expects the same replies.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openEmbeddedStore } from '#src/embedded/index.js';
import { backendAt, senderTo } from '../support/backend.js';
import { CLUSTER_URLS, ndjson, temporaryFolder } from '../support/server.js';

const name = `alike${Date.now()}`;
const [a, b, alias, templated] = ['a', 'b', 'alias', 't1'].map((suffix) => `${name}-${suffix}`);
const search = (body) => [`POST /${a}/_search`, body];

const CONVERSATION = [
  [`PUT /${a}`, { mappings: { properties: { level: { type: 'keyword' }, n: { type: 'long' } } } }],
  [`PUT /${a}`],
  [`GET /${a}/_mapping`],
  ...['A', '%20x', ':x', '%23'].map((ending) => [`PUT /${name}${ending}`]),
  [`PUT /${a}/_doc/1`, { level: 'warn', n: 1 }],
  [`PUT /${a}/_doc/1?refresh=true`, { level: 'warn', n: 2, user: { name: 'ann', id: 7 } }],
  [`PUT /${a}/_create/1`, {}],
  [`PUT /${a}/_doc/1?op_type=create`, {}],
  [`PUT /${a}/_doc/1?if_seq_no=0&if_primary_term=1`, {}],
  [`PUT /${a}/_doc/9?if_seq_no=0&if_primary_term=1`, {}],
  [`PUT /${a}/_doc/1?if_seq_no=0`, {}],
  [`PUT /${a}/_doc/1?version=2`, {}],
  [`PUT /${a}/_doc/1?version=2&version_type=external`, {}],
  [`PUT /${a}/_doc/1?version=1&version_type=external_gte`, {}],
  [`PUT /${a}/_doc/2?version=40&version_type=external&routing=r`, { level: 'info', n: [9, 3] }],
  [`GET /${a}/_doc/2?routing=r`],
  [`GET /${a}/_doc/1?_source_includes=user&_source_excludes=*.id`],
  [`GET /${a}/_doc/1?_source=false`],
  [`GET /${a}/_doc/none`],
  [`HEAD /${a}/_doc/none`],
  [`GET /${a}/_source/1`],
  [`GET /${a}/_source/none`],
  [`GET /${b}/_doc/1`],
  [`DELETE /${b}/_doc/1`],
  [`POST /${a}/_update/1`, { doc: { user: { name: 'ann' } } }],
  [`POST /${a}/_update/1?_source=true`, { doc: { user: { name: 'bo' } } }],
  [`POST /${a}/_update/3`, { doc: { n: 5 } }],
  [`POST /${a}/_update/3`, { doc: { n: 5 }, upsert: { n: 4 } }],
  [`POST /${a}/_update/4`, { doc: { n: 5 }, doc_as_upsert: true }],
  [`POST /${a}/_update/4`, {}],
  [`DELETE /${a}/_doc/4`],
  [`DELETE /${a}/_doc/4`],
  [`PUT /${a}/_create/4`, { level: null }],
  [`PUT /${a}/_doc/5`, '[1]'],
  [`POST /${a}/_mget`, { ids: ['1', 'none'] }],
  ['POST /_mget', { docs: [{ _index: b, _id: '1' }] }],
  ['POST /_bulk', ndjson({ index: {} }, {})],
  ['POST /_bulk', ndjson({ upsert: {} }, {})],
  [`POST /${a}/_bulk`, ndjson({ index: { colour: 1 } }, {})],
  [`POST /${a}/_bulk`, '{"index":{}}\n{}'],
  [
    `POST /${a}/_bulk`,
    ndjson(
      ...[{ index: { _id: 6 } }, { n: 0 }, '', { create: { _id: '6' } }, {}, { index: { _id: '' } }, {}],
      ...[{ update: { _id: '7' } }, { doc: {} }, { delete: { _id: '6' } }],
      ...[{ index: { _id: '8', require_alias: true } }, {}, { index: { _index: 'UPPER', _id: '1' } }, {}],
    ),
  ],
  [`POST /${a}/_refresh`],
  [`GET /${a}/_count`],
  [`POST /${a}/_count`, { query: { term: { level: 'warn' } } }],
  search({ query: { term: { n: { value: '3' } } }, sort: 'n' }),
  search({ query: { term: { 'user.name.keyword': 'bo' } }, sort: 'n', _source: ['user.n*'] }),
  search({ query: { exists: { field: 'level' } }, sort: [{ n: 'desc' }], version: true, seq_no_primary_term: true }),
  search({ query: { exists: { field: 'n' } }, sort: [{ n: { order: 'asc' } }], from: 1, size: 1, _source: false }),
  search({ query: { ids: { values: ['3', 'none'] } } }),
  search({ size: 0 }),
  [`GET /${b}/_search`],
  [`GET /${b}/_count?ignore_unavailable=true`],
  [`PUT /${a}/_settings`, { index: { default_pipeline: '_none' }, final_pipeline: '_none' }],
  [`GET /${a}/_settings/index.*_pipeline?flat_settings=true`],
  [`PUT /${a}/_settings`, { default_pipeline: null }],
  [`GET /${a}/_settings/index.default_pipeline,index.final_pipeline`],
  [`PUT /${b}`, { aliases: { [alias]: {} } }],
  [`PUT /${alias}/_doc/1`, {}],
  [`PUT /${a}/_alias/${alias}`],
  [`PUT /${alias}/_doc/1`, {}],
  ['POST /_aliases', { actions: [{ add: { index: b, alias, is_write_index: true } }] }],
  ['POST /_aliases', { actions: [{ add: { index: a, alias, is_write_index: false, routing: 'r' } }] }],
  [`PUT /${alias}/_doc/1`, {}],
  [`GET /_alias/${alias}`],
  [`GET /_alias/${name}-none`],
  [`PUT /${alias}`],
  [`DELETE /${alias}`],
  [`DELETE /${name}*`],
  [`PUT /${a}/_alias/${b}`],
  [`DELETE /${a}/_alias/${name}-none`],
  [`DELETE /${a}/_alias/${alias}`],
  [`GET /${a}/_alias`],
  [`PUT /_component_template/${name}`, { template: { settings: { refresh_interval: '2s', max_result_window: 50 } } }],
  [`GET /_component_template/${name}`],
  [`PUT /_index_template/${name}`, { index_patterns: `${name}-t*`, composed_of: ['none'] }],
  [
    `PUT /_index_template/${name}`,
    { index_patterns: `${name}-t*`, composed_of: [name], template: { settings: { refresh_interval: '3s' } } },
  ],
  [`PUT /_index_template/${name}-rival`, { index_patterns: `${name}*` }],
  [`GET /_index_template/${name}`],
  [`GET /_index_template/${name}-none`],
  [`POST /_index_template/_simulate_index/${name}-none`],
  [`PUT /_template/${name}`, { index_patterns: [`${name}-l*`], order: 2, settings: { refresh_interval: '4s' } }],
  [`GET /_template/${name}`],
  [`PUT /${templated}/_doc/1`, {}],
  [`PUT /${name}-l1/_doc/1`, {}],
  [`GET /${templated},${name}-l1/_settings/index.refresh_interval,index.max_result_window`],
  [`DELETE /_component_template/${name}`],
  ...['_index_template', '_component_template', '_template'].flatMap((kind) => [
    [`DELETE /${kind}/${name}`],
    [`DELETE /${kind}/${name}`],
  ]),
  [`DELETE /${a},${b},${templated},${name}-l1`],
  [`HEAD /${a}`],
];

/** Leaves out times, replica counts and the ids of indices. */
function comparable({ status, text }) {
  const varying = ['took', 'ingest_took', '_shards', 'index_uuid'];
  const withoutUuids = text.replace(/\/[\w-]{20,22}\]/g, ']') || '{}';
  return { status, body: JSON.parse(withoutUuids, (key, value) => (varying.includes(key) ? undefined : value)) };
}

for (const url of CLUSTER_URLS) {
  test(`the embedded store answers as ${url} does`, async (t) => {
    const toCluster = senderTo(backendAt(url));
    if ((await toCluster('GET /')).body?.version?.distribution === 'opensearch')
      return t.skip('OpenSearch words its replies differently');
    const store = await openEmbeddedStore(temporaryFolder());
    t.after(() => store.close());
    const toStore = senderTo(store);

    for (const [line, body] of CONVERSATION) {
      await t.test(line, async () => {
        assert.deepEqual(comparable(await toStore(line, body)), comparable(await toCluster(line, body)));
      });
    }
  });
}
