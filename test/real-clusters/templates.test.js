import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { CLUSTER_URLS, serverFor } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  test(`optional components and dynamic templates with lists mean the same in ${backend}`, async (t) => {
    const { request } = await serverFor(t, { backend });
    const name = `templates-${randomUUID()}`;
    const dynamic_templates = [
      { addresses: { path_match: ['ip', '*.ip'], unmatch: 'no*', mapping: { type: 'ip' } } },
      { scores: { match: '*_score', unmatch_mapping_type: 'object', mapping: { type: 'double' } } },
      { codes: { match: 'code*', match_mapping_type: ['long', 'boolean'], mapping: { type: 'keyword' } } },
    ];
    const stored = await request('PUT', `/_index_template/${name}`, {
      index_patterns: [name],
      composed_of: [`${name}@custom`],
      ignore_missing_component_templates: [`${name}@custom`],
      template: { mappings: { dynamic_templates } },
    });
    assert.equal(stored.status, 200, stored.text);
    await request('PUT', `/_component_template/${name}@custom`, {
      template: { mappings: { properties: { mine: { type: 'short' } } } },
    });
    const document = {
      ip: '::1',
      host: { ip: '::1' },
      skip: 1,
      a_score: 1,
      b_score: { n: 1 },
      code1: true,
      code2: 0.5,
    };
    assert.equal((await request('POST', `/${name}/_doc`, document)).status, 201);

    const { fields } = (await request('GET', `/${name}/_field_caps?fields=*`)).body;
    const expected = {
      mine: 'short',
      ip: 'ip',
      'host.ip': 'ip',
      skip: 'long',
      a_score: 'double',
      'b_score.n': 'long',
      code1: 'keyword',
      code2: 'float',
    };
    for (const [field, type] of Object.entries(expected)) assert.deepEqual(Object.keys(fields[field]), [type], field);
    for (const path of [name, `_index_template/${name}`, `_component_template/${name}@custom`]) {
      await request('DELETE', `/${path}`);
    }
  });
}
