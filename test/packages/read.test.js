import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assetsOf } from '#src/packages/assets/index.js';
import { downloadPackage } from '#src/packages/read/download.js';
import { filesAt } from '#src/packages/read/local.js';
import { readPackage } from '#src/packages/read/package.js';
import { filesInZip } from '#src/packages/read/zip.js';
import { listen } from '../support/mock-cluster.js';
import { asFolder, asZip, samplePackage } from './sample-package.js';

const FIELDS = 'data_stream/visits/fields/fields.yml';
const doors = (changes) => samplePackage('doors', '1.0.0', changes);
const assetsIn = async (files) => assetsOf(await readPackage(await files), () => false, assert.fail);

test('a folder, a zip with or without a top folder, and files saved on Windows give the same assets', async () => {
  const expected = await assetsIn(filesAt(asFolder(doors())));
  const onWindows = Object.entries(doors()).map(([path, text]) => [path, `\uFEFF${text.replaceAll('\n', '\r\n')}`]);
  const fromMac = { ...doors(), 'data_stream/visits/fields/._fields.yml': '\0\x05', 'data_stream/.DS_Store': '\0' };
  const linked = doors({
    [FIELDS]: undefined,
    [`${FIELDS}.link`]: '../../../_dev/f.yml 0a1b',
    '_dev/f.yml': doors()[FIELDS],
  });
  for (const zip of [
    asZip(doors()),
    asZip(doors(), ''),
    asZip(Object.fromEntries(onWindows)),
    asZip(fromMac),
    asZip(linked),
  ]) {
    assert.deepEqual(await assetsIn(filesInZip(zip)), expected);
  }
});

test('a bad zip or package is refused, with its cause', async () => {
  const stream = (more) => ({ 'data_stream/alarms/manifest.yml': `type: logs\n${more}` });
  for (const [changes, reason] of [
    [{ '../../outside.yml': 'x' }, /invalid relative path/],
    [{ 'docs/link': { text: '../../elsewhere', mode: 0o120777 } }, /docs\/link is a symbolic link/],
    [{ 'img/huge.png': { text: 'x', size: 2 ** 31 } }, /unpacked zip is too large: the limit is 250 MB/],
    [{ [FIELDS]: { text: '#', size: 6 * 2 ** 20 } }, /fields.yml is too large: the limit is 5 MB/],
    [{ [FIELDS]: { text: '#'.repeat(100_000), size: 10 } }, /too many bytes/],
    [{ [FIELDS]: { text: '[]', checksum: 1 } }, /fields.yml is damaged/],
    [{ [FIELDS]: undefined, [`${FIELDS}.link`]: '../../../../other/f.yml' }, /which is not in the package/],
    [{ [FIELDS]: '- name: [a\n' }, /fields.yml: \[\d+:\d+\]/],
    [{ [FIELDS]: '- type: long' }, /a field has no \[name\]/],
    [{ [`${FIELDS}.txt`]: '[]' }, /must end in .yml or .json/],
    [{ 'manifest.yml': undefined }, /no manifest.yml at its top/],
    [{ 'manifest.yml': 'name: doors' }, /\[version\] is missing/],
    [stream('dataset: "*"'), /\[dataset\] cannot be \[\*\]/],
    [stream('dataset: doors.visits'), /two data streams named logs-doors.visits/],
    [{ 'data_stream/alarms/elasticsearch/ingest_pipeline/default.yml': '' }, /a map with a \[processors\] list/],
  ]) {
    await assert.rejects(assetsIn(filesInZip(asZip(doors(changes)))), reason);
  }
  await assert.rejects(filesInZip(asZip(doors()).subarray(0, 500)), /the zip cannot be used/);
  const folder = asFolder(doors());
  symlinkSync(asFolder({}), join(folder, 'data_stream/more'));
  await assert.rejects(filesAt(folder), /data_stream\/more is a symbolic link/);
});

test('a registry gives a named version, or its newest', async (t) => {
  const registry = await listen(({ url }, response) => {
    const version = /^\/store\/doors-(.+)\.zip$/.exec(url)?.[1];
    if (version) response.end(asZip(samplePackage('doors', version === '6.6.6' ? '1.0.0' : version)));
    else if (url.startsWith('/at/epr/doors/'))
      response.writeHead(302, { location: `/store/${url.split('/').at(-1)}` }).end();
    else if (url.startsWith('/at/search'))
      response.end(url.endsWith('=doors') ? '[{"name":"doors","version":"2.0.0"}]' : '[]');
    else response.writeHead(404).end();
  });
  t.after(() => registry.close());
  const versionOf = async (wanted) => (await downloadPackage(`${registry.url}/at/`, wanted)).version;
  assert.equal(await versionOf('doors'), '2.0.0');
  assert.equal(await versionOf('doors-1.1.0-beta1'), '1.1.0-beta1');
  assert.equal(await versionOf('doors@1.2.0'), '1.2.0');
  await assert.rejects(versionOf('doors-6.6.6'), /sent doors 1.0.0 in place of doors 6.6.6/);
  await assert.rejects(versionOf('gates'), /has no release of \[gates\]/);
  await assert.rejects(versionOf('gates-1.0.0'), /has no package gates 1.0.0/);
  await assert.rejects(versionOf('../doors'), /name a package as/);
});
