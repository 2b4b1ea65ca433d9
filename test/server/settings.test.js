import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readSettings, SETTING_FLAGS } from '#src/cli/settings.js';
import { temporaryFolder } from '../support/server.js';

function fileWith(text) {
  const path = join(temporaryFolder(), 'headrace.yml');
  writeFileSync(path, text);
  return path;
}

test('a flag wins over a variable, a variable over the file, the file over the default', async () => {
  const config = fileWith('port: 1\nworkers: 1\nmax_body_size: 2kb\nbackend: [http://a:1, http://b:2]\n');
  const settings = await readSettings({ config, port: '3' }, { HEADRACE_PORT: '2', HEADRACE_WORKERS: '2' });
  assert.deepEqual([settings.port, settings.workers, settings.maxBodySize, settings.host], [3, 2, 2048, '127.0.0.1']);
  assert.deepEqual(settings.backend.map(String), ['http://a:1/', 'http://b:2/']);
});

test('the variable that Kubernetes sets for a Service named headrace is not taken for the port', async () => {
  const environment = { HEADRACE_PORT: 'tcp://10.96.0.7:443', HEADRACE_SERVICE_HOST: '10.96.0.7' };
  assert.equal((await readSettings({}, environment)).port, 9200);
  assert.equal((await readSettings({ config: fileWith('port: 1') }, environment)).port, 1);
});

test('the file is read as people type and save it, or the message names the cause', async () => {
  const read = (text) => readSettings({ config: fileWith(text) }, {});
  const settings = await read('log_level: WARN\rallow_unauthenticated: True\rtime_limit: 250ms\r');
  assert.deepEqual([settings.logLevel, settings.allowUnauthenticated, settings.stepTimeout], ['warn', true, 250]);
  await assert.rejects(read('workers: 1\nport:\u00a0 1'), /line 2: .*no-break space/);
  await assert.rejects(read('```yaml\nport: 1\n```'), /remove the ``` lines/);
  await assert.rejects(
    read(Buffer.from('# café\nport: 1', 'latin1')),
    /line 1 is not valid UTF-8: save the file as UTF-8$/,
  );
});

test('the file may be UTF-16, as PowerShell writes it', async () => {
  const config = fileWith(Buffer.from('\ufeffport: 1\r\n', 'utf16le'));
  assert.equal((await readSettings({ config }, {})).port, 1);
});

test('a wrong setting is named, with where it came from', async () => {
  for (const [flags, environment, message] of [
    [{ port: '70000' }, {}, '--port: expected a whole number from 0 to 65535, but got "70000"'],
    [{}, { HEADRACE_STEP_TIMEOUT: '5' }, /^HEADRACE_STEP_TIMEOUT: expected a positive number with a unit/],
    [{ backend: 'localhost:9200' }, {}, /^--backend: expected URLs/],
    [{ backend: 'http://ann:secret@host' }, {}, /^(?!.*secret)--backend/],
    [{ geoip: join(temporaryFolder(), 'none') }, {}, /a folder that exists/],
    [{ registry: 'cluster' }, {}, '--registry cluster needs --backend'],
    [{ tlsKey: 'secret' }, {}, '--tls-key: expected a file that can be read'],
    [{ backend: 'http://a', backendUser: 'ann' }, {}, /^--backend-user goes with/],
    [{ backend: 'http://a', awsRegion: 'x' }, { HEADRACE_BACKEND_API_KEY: 'k' }, /^give only one of/],
    [{ config: fileWith('prot: 1') }, {}, /there is no setting "prot"/],
    [{ config: fileWith('port: [') }, {}, /^[^\n]*headrace\.yml: [^\n]*$/],
  ]) {
    await assert.rejects(readSettings(flags, environment), { message });
  }
});

test('the manual lists every setting', () => {
  const page = readFileSync(new URL('../../docs/settings.md', import.meta.url), 'utf8');
  const missing = SETTING_FLAGS.flatMap(({ flags }) => flags.match(/--[\w-]+/g)).filter(
    (flag) => !page.includes(`\`${flag}\``),
  );
  assert.deepEqual(missing, []);
});
