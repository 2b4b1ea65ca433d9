/** No Kubernetes is at hand, so this holds the manifests to what the server really takes and answers. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { generate } from 'selfsigned';
import { parse } from 'yaml';
import { mockCluster } from '../support/mock-cluster.js';
import { clientOf, eventually, serverFor, temporaryFolder } from '../support/server.js';

const pod = parse(readFileSync('docker/kubernetes/deployment.yaml', 'utf8')).spec.template.spec;
const [container] = pod.containers;
const flags = Object.fromEntries(container.args.slice(1).map((flag) => flag.slice('--'.length).split('=')));

/** An index that keeps what it is given, and whose searches have yet to see it. */
function emptyRegistry() {
  const documents = new Map();
  return ({ method, url, body }) => {
    const [path] = url.split('?');
    if (path.endsWith('/_search')) return [200, { hits: { total: { value: 0 }, hits: [] } }];
    if (!path.includes('/_doc/')) return undefined;
    if (method === 'PUT') documents.set(path, { _id: path.split('/').at(-1), _source: JSON.parse(body), _version: 1 });
    return documents.has(path) ? [200, documents.get(path)] : [404, {}];
  };
}

test("the server starts with the Deployment's arguments, and passes its probes", async (t) => {
  const secrets = temporaryFolder();
  writeFileSync(join(secrets, 'api-key'), 'id:key\n');
  writeFileSync(join(secrets, 'ca.crt'), (await generate(undefined, { keyType: 'ec' })).cert);
  const cluster = await mockCluster(t, emptyRegistry());
  const settings = Object.entries(flags).map(([name, value]) => [name, value.replace('/secrets', secrets)]);
  const { request } = await serverFor(t, Object.fromEntries(settings), { env: { HEADRACE_BACKEND: cluster.url } });
  for (const { httpGet } of [container.startupProbe, container.livenessProbe, container.readinessProbe]) {
    await eventually(async () => assert.equal((await request('GET', httpGet.path)).status, 200, httpGet.path));
  }
});

test('a pod that is leaving is given the time to drain', () => {
  const pause = Number(container.lifecycle.preStop.exec.command[1]);
  assert.ok(pod.terminationGracePeriodSeconds > pause + Number.parseInt(flags['drain-timeout'], 10));
});

test('a connection past --max-connection-age is closed after its next reply', async (t) => {
  const { url } = await serverFor(t, { maxConnectionAge: '50ms' });
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  t.after(() => agent.destroy());
  const write = () => clientOf(url, { agent })('POST', '/logs/_doc', {});
  const first = await write();
  await sleep(100);
  const replies = [first, await write(), await write()];
  assert.deepEqual(
    replies.map(({ status, headers }) => [status, headers.connection]),
    [
      [201, 'keep-alive'],
      [201, 'close'],
      [201, 'keep-alive'],
    ],
  );
});
