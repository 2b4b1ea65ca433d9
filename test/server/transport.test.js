/** TLS on both sides, and signing for AWS. The certificates are made for each run. */
import assert from 'node:assert/strict';
import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { generate } from 'selfsigned';
import { Cluster } from '#src/cluster/cluster.js';
import { mockCluster } from '../support/mock-cluster.js';
import { basic, clientOf, createKey, serverFor, startServer, temporaryFolder } from '../support/server.js';

async function certificate(name) {
  const altNames = [{ type: 7, ip: '127.0.0.1' }];
  const extensions = [{ name: 'subjectAltName', altNames }];
  const made = await generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions,
  });
  const [certFile, keyFile] = ['cert', 'key'].map((part) => join(temporaryFolder(), `${part}.pem`));
  writeFileSync(certFile, made.cert);
  writeFileSync(keyFile, made.private);
  return { pair: { cert: made.cert, key: made.private }, certFile, keyFile };
}

const [ours, client, stranger] = await Promise.all(['test server', 'test client', 'test stranger'].map(certificate));
const tls = { tlsCert: ours.certFile, tlsKey: ours.keyFile };
const statusOf = async (url, identity, path = '/') =>
  (await clientOf(url, { ca: ours.pair.cert, ...identity })('GET', path)).status;

test('clients are served over TLS, and a key that does not fit is named', async (t) => {
  const { url } = await serverFor(t, tls);
  assert.deepEqual([url.split(':')[0], await statusOf(url)], ['https', 200]);
  await assert.rejects(statusOf(url.replace('https', 'http')));
  await assert.rejects(startServer({ ...tls, tlsKey: client.keyFile }), /--tls-cert and --tls-key cannot be used/);
});

test('a client needs a certificate from the trusted authority, but not for a health check', async (t) => {
  const { url } = await serverFor(t, { ...tls, tlsClientCa: client.certFile });
  assert.deepEqual([await statusOf(url, client.pair), await statusOf(url)], [200, 401]);
  assert.notEqual(await statusOf(url, stranger.pair).catch(() => 'refused'), 200);
  assert.equal(await statusOf(url, {}, '/_headrace/live'), 200);
});

test("the cluster's certificate must come from --backend-ca before it gets our password", async (t) => {
  const cluster = await mockCluster(t, undefined, ours.pair);
  const data = temporaryFolder();
  const key = await createKey(data, 'shipper', 'write');
  const write = async (backendCa) => {
    const env = { HEADRACE_BACKEND_PASSWORD: 'test-password' };
    const { request, stop } = await startServer({ data, backend: cluster.url, backendCa, backendUser: 'own' }, { env });
    return request('POST', '/logs/_doc', {}, key).finally(stop);
  };
  const refused = await write(undefined);
  assert.deepEqual([refused.status, cluster.received], [503, []]);
  assert.match(refused.text, /--backend-ca/);
  assert.equal((await write(ours.certFile)).status, 201);
  assert.equal(cluster.received.at(-1).headers.authorization, basic('own', 'test-password').authorization);
});

test('a write goes to the next host when the TLS handshake is cut, as nothing was sent', async (t) => {
  const cutting = createServer((socket) => socket.once('data', () => socket.destroy())).listen(0, '127.0.0.1');
  await once(cutting, 'listening');
  const sound = await mockCluster(t, undefined, ours.pair);
  const urls = [`https://127.0.0.1:${cutting.address().port}`, sound.url].map((url) => new URL(url));
  const cluster = new Cluster({ urls, timeoutMillis: 60_000, ca: ours.pair.cert });
  t.after(() => Promise.all([cluster.close(), cutting.close()]));
  assert.equal((await cluster.request({ method: 'POST', path: '/logs/_doc', body: '{}' })).status, 200);
  assert.equal(sound.received.length, 1);
});

/** Worked out as AWS does, from what arrived. */
function expectedSignature({ method, url, headers, body }, secret) {
  const [, scope, names] = /Credential=\w+\/(\S+), SignedHeaders=(\S+),/.exec(headers.authorization);
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
  const hmac = (key, text) => createHmac('sha256', key).update(text).digest();
  const encode = (text) => encodeURIComponent(text).replaceAll('*', '%2A');
  const [path, query] = url.split('?');
  const canonical = [
    method,
    path.split('/').map(encode).join('/'),
    [...new URLSearchParams(query)]
      .map((pair) => pair.map(encode).join('='))
      .sort()
      .join('&'),
    names
      .split(';')
      .map((name) => `${name}:${headers[name]}\n`)
      .join(''),
    names,
    sha256(body),
  ];
  const text = ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, sha256(canonical.join('\n'))].join('\n');
  return hmac(scope.split('/').reduce(hmac, `AWS4${secret}`), text).toString('hex');
}

test("requests are signed with the keys of AWS's credential chain", async (t) => {
  const cluster = await mockCluster(t);
  const data = temporaryFolder();
  const key = await createKey(data, 'admin', 'manage');
  const env = {
    AWS_ACCESS_KEY_ID: 'TESTKEY',
    AWS_SECRET_ACCESS_KEY: 'test-secret',
    AWS_SESSION_TOKEN: 'test-token',
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_PROFILE: undefined,
  };
  const { request } = await serverFor(t, { data, backend: cluster.url, awsRegion: 'eu-west-1' }, { env });
  assert.equal((await request('POST', '/logs/_doc?refresh=true', { text: 'é' }, key)).status, 201);
  assert.equal((await request('POST', '/a%2Cb*/_search?q=a%20b', { size: 1 }, key)).status, 200);
  assert.equal(String(cluster.received.at(-1).body), '{"size":1}');
  assert.equal((await request('GET', '/_cat/indices', undefined, key)).status, 200);
  await request('GET', '/logs|old/_search?q={a}%2Bb+c', undefined, key);
  assert.equal(cluster.received.at(-1).url, '/logs%7Cold/_search?q=%7Ba%7D%2Bb%20c');
  for (const received of cluster.received) {
    const { authorization, 'x-amz-security-token': token } = received.headers;
    assert.match(authorization, /^AWS4-HMAC-SHA256 Credential=TESTKEY\/\d{8}\/eu-west-1\/es\/aws4_request/);
    assert.deepEqual([authorization.slice(-64), token], [expectedSignature(received, 'test-secret'), 'test-token']);
  }
});
