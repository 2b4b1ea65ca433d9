import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { useServer } from '../server/writes.js';
import { CLUSTER_URLS, clientOf } from '../support/server.js';

const dynamic_templates = [
  { place: { mapping: { type: 'geo_point' } } },
  { labelled: { match: 'never*', mapping: { type: '{dynamic_type}', meta: { of: '{name}' } } } },
];
const picking = (templates, verb = 'index') => ({ [verb]: { dynamic_templates: templates } });

for (const backend of CLUSTER_URLS) {
  describe(`dynamic templates picked by name, in front of ${backend}`, () => {
    const { ok, request, put, index, newIndex, name, pipeline, bulk } = useServer({ backend });
    const propertiesOf = async (its) => Object.values(await ok('GET', `/${its}/_mapping`))[0].mappings.properties;

    test('map new fields, and fail the one document that names an unknown template', async () => {
      const properties = {
        known: { type: 'long' },
        parts: { type: 'nested' },
        loose: { type: 'object', dynamic: false },
      };
      const target = await index('picked', {}, { mappings: { dynamic_templates, properties } });
      const { items } = await bulk(
        `/${target}/_bulk`,
        ...[picking({ home: 'place', 'parts.weight': 'labelled' }), { home: '1,2', parts: [{ weight: 1.5 }] }],
        ...[picking({ b: 'none' }), { b: 'x' }],
        ...[picking({ known: 'none', absent: 'none', 'loose.x': 'place' }), { known: 1, loose: { x: 'y' } }],
        ...[{ index: {} }, { plain: 1 }],
      );
      assert.deepEqual(
        items.map((item) => item.index.status),
        [201, 400, 201, 201],
      );
      assert.deepEqual(items[1].index.error, {
        type: 'document_parsing_exception',
        reason: "[1:6] Can't find dynamic template for dynamic template name [none] of field [b]",
      });
      const { home, parts, loose, plain, b } = await propertiesOf(target);
      assert.deepEqual([home.type, plain.type, loose.properties, b], ['geo_point', 'long', undefined, undefined]);
      assert.deepEqual(parts, { type: 'nested', properties: { weight: { type: 'float', meta: { of: 'weight' } } } });
    });

    test("a pipeline's pick reaches an index that the write creates", async () => {
      await put('/_index_template', 'later', {
        index_patterns: [name('later')],
        template: { mappings: { dynamic_templates } },
      });
      const id = await pipeline('picks', {
        processors: [{ set: { field: '_dynamic_templates', value: { at: 'place' } } }],
      });
      await ok('POST', `/${newIndex('later')}/_doc?pipeline=${id}`, { at: { lat: 1, lon: 2 } });
      assert.equal((await propertiesOf(name('later'))).at.type, 'geo_point');
    });

    test('an index without dynamic templates takes the document on OpenSearch alone', async () => {
      const { version } = (await clientOf(backend)('GET', '/')).body;
      const { errors } = await bulk(`/${newIndex('bare')}/_bulk`, picking({ at: 'place' }), { at: '1,2' });
      assert.equal(errors, version?.distribution !== 'opensearch');
    });

    test("an action's pick reaches a new data stream", async (t) => {
      if ((await request('GET', '/_data_stream')).status !== 200) return t.skip('it has no data stream routes');
      await put('/_index_template', 'stream', {
        index_patterns: [name('stream')],
        data_stream: {},
        template: { mappings: { dynamic_templates } },
      });
      t.after(() => ok('DELETE', `/_data_stream/${name('stream')}`));
      await bulk(`/${name('stream')}/_bulk`, picking({ at: 'place' }, 'create'), { '@timestamp': 0, at: '1,2' });
      assert.equal((await propertiesOf(name('stream'))).at.type, 'geo_point');
    });
  });
}
