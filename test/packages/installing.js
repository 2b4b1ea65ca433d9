/** The life of a package, through the command line, on any backend. */
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { after, before, test } from 'node:test';
import { listen } from '../support/mock-cluster.js';
import { ndjson, runCommand, startServer } from '../support/server.js';
import { asFolder, samplePackage } from './sample-package.js';

export function testInstalling(backend) {
  const name = `doors${randomBytes(4).toString('hex')}`;
  const [visits, stream] = [`logs-${name}.visits`, `logs-${name}.visits-default`];
  let server;
  let proxy;
  /** The requests that changed something, and which of them to refuse. */
  const writes = [];
  let isRefused = () => false;

  before(async () => {
    server = await startServer({ backend });
    proxy = await listen(async (request, response) => {
      const line = `${request.method} ${decodeURIComponent(request.url)}`;
      const body = Buffer.concat(await request.toArray());
      if (request.method !== 'GET' && !line.includes('_simulate')) writes.push(line);
      if (isRefused(line)) return response.writeHead(503).end('{"error":"away"}');
      const { status, headers, text } = await server.request(
        request.method,
        request.url,
        body.length ? body : undefined,
      );
      response.writeHead(status, headers.warning && { warning: headers.warning }).end(text);
    });
  });
  after(() => Promise.all([proxy.close(), server.stop()]));

  async function headrace(...words) {
    writes.length = 0;
    return runCommand([...words, '--to', proxy.url]);
  }
  async function install(version, ...flags) {
    const result = await headrace('install', asFolder(samplePackage(name, version)), ...flags);
    assert.equal(result.code, 0, result.stderr);
    return result.stdout;
  }
  async function ship(message, more = {}) {
    const body = ndjson({ create: {} }, { '@timestamp': '2026-03-14T08:00:00Z', message, ...more });
    const { _index, _id, error } = (await server.request('POST', `/${stream}/_bulk?refresh`, body)).body.items[0]
      .create;
    assert.equal(error, undefined);
    return { _index, ...(await server.request('GET', `/${_index}/_doc/${_id}`)).body._source };
  }
  const pipelines = async () => Object.keys((await server.request('GET', `/_ingest/pipeline/${visits}*`)).body).sort();
  const pipelinesOf = (version) => [`${visits}-${version}`, `${visits}-${version}-stamp`, `${visits}@custom`];

  test('a dry run names the steps and takes none', async () => {
    assert.match(await install('1.0.0', '--dry-run'), new RegExp(`add pipeline ${visits}-1.0.0-stamp`));
    assert.deepEqual(writes, []);
  });

  test('once installed, documents are parsed, routed and mapped', async () => {
    const output = await install('1.0.0');
    assert.match(output, /Left out: 1 dashboard, 1 transform\./);
    assert.match(output, new RegExp(`index: ${stream}`));
    const undeclared = { destination: { port: '80', geo: { location: { lat: 1, lon: 2 } } }, event: { code: 7 } };
    const other = {
      door: { counts: { in: { today: 1 } } },
      host: { name: { odd: 1 } },
      since: '2026-01-01',
      labels: { app: 'a', 'app.part': 'b' },
    };
    const document = await ship('192.0.2.1 4', { ...undeclared, ...other });
    assert.deepEqual([document.source.ip, document.door.version], ['192.0.2.1', '1.0.0']);
    assert.match((await ship('192.0.2.1 0'))._index, new RegExp(`logs-${name}.alarms-default`));
    if (backend === undefined) return;
    const { fields } = (await server.request('GET', `/${stream}/_field_caps?fields=*`)).body;
    const expected = {
      'door.number': 'short',
      'door.counts.in.today': 'double',
      'source.ip': 'ip',
      'destination.port': 'long',
      'destination.geo.location': 'geo_point',
      'event.code': 'keyword',
      since: 'keyword',
      'labels.app.part': 'keyword',
    };
    for (const [field, type] of Object.entries(expected)) assert.deepEqual(Object.keys(fields[field]), [type], field);
  });

  test('the same version again changes nothing', async () => {
    assert.match(await install('1.0.0'), /is already installed/);
    assert.deepEqual(writes, []);
  });

  test('an upgrade that fails at its last step is put back', async () => {
    await server.request('PUT', `/_ingest/pipeline/${visits}@custom`, {
      processors: [{ set: { field: 'mine', value: 1 } }],
    });
    await server.request('PUT', `/_component_template/${visits}@custom`, {
      template: { mappings: { properties: { mine: { type: 'byte' } } } },
    });
    isRefused = (line) => line === `POST /${stream}/_rollover`;
    const { code, stderr } = await headrace('install', asFolder(samplePackage(name, '2.0.0')));
    isRefused = () => false;
    assert.equal(code, 2);
    assert.match(stderr, /away\. What was changed has been put back/);
    assert.deepEqual(await pipelines(), pipelinesOf('1.0.0'));
    assert.equal((await ship('192.0.2.1 4')).door.version, '1.0.0');
  });

  test('one that is cut off leaves a working version, and is finished by running it again', async () => {
    isRefused = () => writes.includes(`PUT /_index_template/${visits}`);
    const { stderr } = await headrace('install', asFolder(samplePackage(name, '2.0.0')));
    isRefused = () => false;
    assert.match(stderr, /Not all could be put back/);
    assert.equal((await ship('192.0.2.1 4')).door.version, '1.0.0');

    assert.match(await install('2.0.0'), new RegExp(`in place of 1.0.0.*Rolled over ${stream}`, 's'));
    const { _index, door, mine } = await ship('192.0.2.1 4');
    assert.deepEqual([door.version, mine], ['2.0.0', 1]);
    const { mappings } = (await server.request('GET', `/${_index}/_mapping`)).body[_index];
    assert.equal(mappings.properties.mine.type, 'byte');
    assert.deepEqual(await pipelines(), pipelinesOf('2.0.0'));
    assert.deepEqual((await headrace('packages')).stdout.match(new RegExp(`${name} [\\d.]+`, 'g')), [`${name} 2.0.0`]);
  });

  test("uninstalling keeps the documents and the user's parts, and installing again parses again", async () => {
    const { code, stderr } = await headrace('uninstall', name);
    assert.equal(code, 0, stderr);
    assert.match(stderr, /any that still arrive there are stored unparsed/);
    assert.deepEqual(await pipelines(), [`${visits}@custom`]);
    assert.equal((await server.request('GET', `/${stream}/_count`)).body.count, 4);
    assert.doesNotMatch((await headrace('packages')).stdout, new RegExp(name));
    await install('2.0.0');
    assert.equal((await ship('192.0.2.1 4')).door.version, '2.0.0');
  });

  test('without its data streams, all of it goes but what the user wrote', async (t) => {
    const deleted = await server.request('DELETE', `/_data_stream/logs-${name}*`);
    if (deleted.status !== 200) return t.skip('this cluster cannot delete data streams');
    assert.equal((await headrace('uninstall', name)).code, 0);
    const { component_templates } = (await server.request('GET', `/_component_template/*${name}*`)).body;
    assert.deepEqual(
      component_templates.map((each) => each.name),
      [`${visits}@custom`],
    );
    assert.deepEqual((await server.request('GET', `/_index_template/*${name}*`)).body.index_templates, []);
  });

  return { headrace, writes, request: (...parts) => server.request(...parts) };
}
