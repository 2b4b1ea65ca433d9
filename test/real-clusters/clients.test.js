import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testAllClients } from '../clients/all-clients.js';
import { senderOf } from '../clients/wire.js';
import { CLUSTER_URLS, startServer } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  test(`clients of ${backend}`, async (t) => {
    const server = await startServer({ backend });
    t.after(() => server.stop());
    const [direct, through] = [senderOf(backend), senderOf(server.url)];
    const root = await direct('GET /');
    const isElasticsearch = root.body.version?.distribution !== 'opensearch';

    if (isElasticsearch) {
      await t.test('set-up calls pass through to Elasticsearch', async () => {
        for (const line of ['GET /_license?human=false', 'GET /_ilm/policy/none', 'GET /_index_template/none']) {
          const [theirs, ours] = [await direct(line), await through(line)];
          assert.deepEqual([ours.status, ours.body], [theirs.status, theirs.body], line);
        }
      });
    }
    await testAllClients(t, server.url, {
      // An Elasticsearch built from its core alone has no `GET /`, ILM or data stream routes.
      canSetUp: root.status === 200,
      // Elasticsearch 8 refuses the media types of a version 9 client, with Headrace in between or not.
      libraryHeaders: isElasticsearch ? { accept: 'application/json', 'content-type': 'application/json' } : {},
    });
  });
}
