import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mockCluster } from '../support/mock-cluster.js';
import { serverFor } from '../support/server.js';

test('two instances in front of a cluster cannot share a data folder, and a crash leaves no lock', async (t) => {
  const backend = (await mockCluster(t)).url;
  const first = await serverFor(t, { backend });
  await assert.rejects(serverFor(t, { backend, data: first.data }), /another instance is using it/);
  await first.stop('SIGKILL');
  await serverFor(t, { backend, data: first.data });
});
