import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROBES } from '#src/server/access/probes.js';
import { CLUSTER_URLS, clientOf } from '../support/server.js';

for (const url of CLUSTER_URLS) {
  test(`${url} answers each access probe with a yes, and stores nothing`, async () => {
    for (const [name, { method, path, body, isAllowed }] of Object.entries(PROBES)) {
      const { status, text } = await clientOf(url)(method, path, body);
      assert.ok(isAllowed(status, text), `${name}: ${status} ${text}`);
      if (method === 'PUT') assert.equal((await clientOf(url)('GET', path)).status, 404);
    }
  });
}
