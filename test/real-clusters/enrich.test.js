import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { testEnrichMappings } from '../server/enrich-mappings.js';
import { useServer } from '../server/writes.js';
import { CLUSTER_URLS } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  describe(`enrich in front of ${backend}`, () => {
    const fixture = useServer({ backend });
    const { index, put, request } = fixture;

    testEnrichMappings(fixture);

    test('a policy fails when its match field is not mapped', async () => {
      const indices = await index('users', {}, { mappings: { properties: { email: { type: 'keyword' } } } });
      const policy = await put('/_enrich/policy', 'typo', {
        match: { indices, match_field: 'mail', enrich_fields: 'x' },
      });
      const { body } = await request('POST', `/_enrich/policy/${policy}/_execute`);
      assert.match(body.error.reason, /could not find the match field \[mail\]/);
    });
  });
}
