import assert from 'node:assert/strict';
import { test } from 'node:test';

/** The expected rows are those that a term query finds on Elasticsearch 8.19. */
export function testEnrichMappings({ index, ok, put, request }) {
  for (const [short, mapping, ranges, rowsByValue] of [
    [
      'days',
      { type: 'date_range', format: 'dd/MM/yyyy||dd/MM/yyyy HH:mm' },
      [
        { gte: '05/01/2020', lte: '10/01/2020' },
        { gt: '05/01/2020 10:00', lt: '10/01/2020' },
      ],
      { '05/01/2020': [0, 1], '05/01/2020 10:00': [0], '10/01/2020 12:00': [0], '11/01/2020': undefined },
    ],
    [
      'years',
      { type: 'date_range' },
      [
        { gte: '2020', lte: '2021' },
        { gt: '2020-03-01', lt: 1700000000000 },
      ],
      { '2021-01-01T12:00': [0, 1], '2021-06-01': [1], '2020-03-01T05:00': [0], 1600000000000: [0, 1] },
    ],
    ['floats', { type: 'float_range' }, [{ gte: 0.1, lte: 0.3 }], { 0.30000001: [0], 0.31: undefined }],
  ]) {
    test(`a range policy reads ${short} as the source index maps them`, async () => {
      const indices = await index(short, {}, { mappings: { properties: { at: { properties: { span: mapping } } } } });
      for (const [row, span] of ranges.entries())
        await ok('PUT', `/${indices}/_doc/${row}?refresh`, { at: { span }, row });
      const policy_name = await put('/_enrich/policy', short, {
        range: { indices, match_field: 'at.span', enrich_fields: 'row' },
      });
      await ok('POST', `/_enrich/policy/${policy_name}/_execute`);
      const { docs } = await ok('POST', '/_ingest/pipeline/_simulate', {
        pipeline: { processors: [{ enrich: { policy_name, field: 'value', target_field: 'rows', max_matches: 9 } }] },
        docs: Object.keys(rowsByValue).map((value) => ({ _source: { value } })),
      });
      assert.deepEqual(
        docs.map(({ doc }) => doc._source.rows?.map(({ row }) => row).sort()),
        Object.values(rowsByValue),
      );
    });
  }

  test('a policy fails when its indices map the match field differently', async () => {
    const mapped = (type) => index(`as-${type}`, {}, { mappings: { properties: { key: { type } } } });
    const match = { indices: [await mapped('long'), await mapped('keyword')], match_field: 'key', enrich_fields: 'x' };
    const reply = await request('POST', `/_enrich/policy/${await put('/_enrich/policy', 'mixed', { match })}/_execute`);
    assert.match(reply.body.error.reason, /multiple distinct mapping types for field \[key\]/);
  });
}
