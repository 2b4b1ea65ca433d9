import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { useServer } from '../server/writes.js';
import { CLUSTER_URLS } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  describe(`document lines in front of ${backend}`, () => {
    const { bulk, newIndex, pipeline } = useServer({ backend });

    test("a second object fails here, and is not left for the cluster's pipeline to drop", async () => {
      const path = `/${newIndex('lines')}/_bulk?pipeline=${await pipeline('empty', { processors: [] })}`;
      const { items } = await bulk(path, { index: {} }, '{"a":1}{"b":2}', { index: {} }, '\ufeff{"a":1},');
      assert.match(items[0].index.error.reason, /extra data after the document's closing brace/);
      assert.equal(items[1].index.status, 201);
    });
  });
}
