import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { assertRegistryIsWhole, REGISTRY_INDEX } from '../project/first-release.js';
import { CLUSTER_URLS, clientOf, eventually, startServer } from '../support/server.js';
import { sideOf } from '../support/two-sides.js';

for (const backend of CLUSTER_URLS) {
  test(`the first release's registry index opens whole in ${backend}`, async (t) => {
    const cluster = sideOf(clientOf(backend));
    const registryIndex = `.t${randomUUID().slice(0, 8)}-registry`;
    await cluster.ok('PUT', `/${registryIndex}`, REGISTRY_INDEX.definition);
    for (const [id, document] of Object.entries(REGISTRY_INDEX.documents)) {
      await cluster.ok('PUT', `/${registryIndex}/_doc/${id}?refresh=true`, document);
    }
    const server = await startServer({ backend, registry: 'cluster', registryIndex });
    t.after(async () => {
      await server.stop();
      await cluster.request('DELETE', `/${registryIndex}`);
      for (const id of ['web', 'last', 'gr*1']) await cluster.request('DELETE', `/_ingest/pipeline/${id}`);
    });
    const here = sideOf(server.request);
    await eventually(() => here.ok('GET', '/_headrace/ready'));
    await assertRegistryIsWhole(here);
  });
}
