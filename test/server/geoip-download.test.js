import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { create } from 'tar';
import { downloadDatabases } from '#src/server/geoip/download.js';
import { mmdb } from '../support/mmdb.js';
import { listen } from '../support/mock-cluster.js';
import { eventually, serverFor, temporaryFolder } from '../support/server.js';

process.env.no_proxy = '127.0.0.1';

const NAME = 'GeoLite2-ASN.mmdb';
const databaseOf = (asn) => mmdb('GeoLite2-ASN', { '203.0.113.0/24': { autonomous_system_number: asn } });

function archiveOf(files) {
  const cwd = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return create({ cwd, gzip: true, sync: true }, ['.']).read();
}

/** As Elastic's service: a list that needs the terms accepted, and archives behind a redirection. */
async function mockEndpoint(t) {
  const state = { downloads: 0 };
  // A download belongs to the list before it, even if the offer has changed since.
  let listed;
  const mock = await listen(({ url }, response) => {
    if (url.startsWith('/v1/database')) listed = state.offer;
    const { archive, name = 'GeoLite2-ASN.tgz', md5 = createHash('md5').update(archive).digest('hex') } = listed;
    const list = [
      { name: 'GeoLite2-ASN.mmdb.gz', md5_hash: '0', url: 'old' },
      { name, md5_hash: md5, url: 'asn.tgz' },
    ];
    if (url === '/v1/database?elastic_geoip_service_tos=agree') return response.end(JSON.stringify(list));
    if (url === '/v1/asn.tgz') return response.writeHead(302, { location: '/bucket' }).end();
    if (url !== '/bucket') return response.writeHead(404).end();
    state.downloads++;
    response.end(archive);
  });
  t.after(() => mock.close().closeAllConnections());
  return Object.assign(state, { url: `${mock.url}/v1/database`, stop: () => mock.close().closeAllConnections() });
}

async function asnFrom({ request }) {
  const pipeline = { processors: [{ geoip: { field: 'ip', database_file: NAME } }] };
  const docs = [{ _source: { ip: '203.0.113.9' } }];
  return (await request('POST', '/_ingest/pipeline/_simulate', { pipeline, docs })).body.docs[0].doc._source.geoip?.asn;
}

test('databases are downloaded, refreshed, and outlive their endpoint', async (t) => {
  const endpoint = await mockEndpoint(t);
  endpoint.offer = { archive: archiveOf({ [NAME]: databaseOf(1) }) };
  const settings = { geoipDownload: endpoint.url, geoipRefresh: '100ms' };
  const server = await serverFor(t, settings);
  await eventually(async () => assert.equal(await asnFrom(server), 1));
  endpoint.offer = { archive: archiveOf({ [NAME]: databaseOf(2) }) };
  await eventually(async () => assert.equal(await asnFrom(server), 2));
  assert.equal(endpoint.downloads, 2, 'an unchanged archive is not fetched again');

  await server.stop();
  endpoint.stop();
  const next = await serverFor(t, { ...settings, data: server.data });
  assert.equal(await asnFrom(next), 2);
  await eventually(() => assert.ok(next.logs.some(({ msg }) => /could not be downloaded.*ECONNREFUSED/.test(msg))));

  await next.stop();
  const geoip = temporaryFolder();
  writeFileSync(join(geoip, NAME), databaseOf(3));
  assert.equal(await asnFrom(await serverFor(t, { ...settings, data: server.data, geoip })), 3, "the user's own wins");
});

test('a bad download names its cause and leaves the last good copy', async (t) => {
  const [endpoint, folder] = [await mockEndpoint(t), temporaryFolder()];
  const download = (offer) => {
    endpoint.offer = offer;
    return downloadDatabases(new URL(endpoint.url), folder, new AbortController().signal);
  };
  const good = { archive: archiveOf({ [`dated/${NAME}`]: databaseOf(1), 'LICENSE.txt': 'terms' }) };
  assert.deepEqual(await download(good), { updated: [NAME], failures: [] });
  const newer = archiveOf({ [NAME]: databaseOf(2) });
  for (const [offer, cause] of [
    [{ archive: newer, md5: '0'.repeat(32) }, /checksum/],
    [{ archive: newer.subarray(0, 100) }, /unexpected end|Truncated|Unrecognized/],
    [{ archive: archiveOf({ [NAME]: 'text' }) }, /not a whole MaxMind DB/],
    [{ archive: archiveOf({ 'other.mmdb': databaseOf(2) }) }, /does not hold it/],
    [{ archive: newer, name: '../outside.tgz' }, /did not answer with a list/],
  ]) {
    assert.match((await download(offer)).failures.join(), cause);
    assert.deepEqual(readdirSync(folder).sort(), [NAME, `${NAME}.md5`, `${NAME}_LICENSE.txt`]);
  }
  assert.deepEqual(await download(good), { updated: [], failures: [] });
});
