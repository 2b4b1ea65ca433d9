/** Telling what a cluster is when its `GET /` will not say. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jsonReply } from '#src/rest/bodies.js';
import { Destination } from '#src/server/destination.js';
import { mockCluster } from '../support/mock-cluster.js';
import { createKey, serverFor, temporaryFolder } from '../support/server.js';

function destinationOf(repliesByUser) {
  const cluster = { request: async ({ headers }) => jsonReply(...repliesByUser[headers.authorization]) };
  const destination = new Destination(cluster, {}, cluster);
  return async (authorization) => (await destination.connect({ authorization })).flavor;
}

test('OpenSearch is known by how it refuses a user who may only write', async () => {
  const reason = 'no permissions for [cluster:monitor/main] and User [name=shipper, backend_roles=[]]';
  const flavorFor = destinationOf({ shipper: [403, { error: { type: 'security_exception', reason } }] });
  assert.equal(await flavorFor('shipper'), 'opensearch');
});

test('the guess for a caller who is told nothing holds for no other caller', async () => {
  const flavorFor = destinationOf({
    stranger: [403, { Message: 'User: anonymous is not authorized to perform: es:ESHttpGet' }],
    admin: [200, { version: { distribution: 'opensearch', number: '3.1.0' } }],
  });
  assert.deepEqual([await flavorFor('stranger'), await flavorFor('admin')], ['elasticsearch', 'opensearch']);
});

test('Amazon OpenSearch Serverless, which has no GET /, gets the facade', async (t) => {
  const cluster = await mockCluster(t, ({ method, url }) => {
    if (url === '/' || /^\/_(?:plugins|ingest|cluster)/.test(url)) return [404, undefined];
    return method === 'PUT' ? [200, { acknowledged: true }] : undefined;
  });
  const data = temporaryFolder();
  const key = await createKey(data, 'admin', 'manage');
  const env = {
    ...{ AWS_ACCESS_KEY_ID: 'TESTKEY', AWS_SECRET_ACCESS_KEY: 'test-secret' },
    ...{ AWS_EC2_METADATA_DISABLED: 'true', AWS_PROFILE: undefined },
  };
  const settings = { data, backend: cluster.url, awsRegion: 'eu-west-1', awsService: 'aoss' };
  const { request } = await serverFor(t, settings, { env });
  assert.equal((await request('GET', '/', undefined, key)).body.tagline, 'You Know, for Search');
  const template = { mappings: { properties: { labels: { type: 'flattened' } } } };
  assert.equal((await request('PUT', '/_index_template/t', { index_patterns: ['t*'], template }, key)).status, 200);
  assert.match(String(cluster.received.findLast(({ method }) => method === 'PUT').body), /flat_object/);
  await request('PUT', '/_ingest/pipeline/p', { processors: [{ set: { field: 'seen', value: true } }] }, key);
  assert.equal((await request('POST', '/t/_doc?pipeline=p', {}, key)).status, 201);
  assert.match(String(cluster.received.at(-1).body), /"seen":true/);
});
