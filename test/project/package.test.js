import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { before, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { PROCESSORS } from '#src/processors/index.js';
import { ndjson, startServer, temporaryFolder } from '../support/server.js';

const PIPELINE = 'examples/pipelines/access-log.json';

const start = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, timeout: 300_000 });
const run = async (...parts) => (await start(...parts)).stdout;

test('package-lock.json names no registry', () => {
  assert.doesNotMatch(readFileSync('package-lock.json', 'utf8'), /"resolved":/);
});

describe('the tarball, installed elsewhere', () => {
  const folder = temporaryFolder();
  const command = join(folder, 'node_modules/.bin/headrace');
  let installLog;

  before(async () => {
    await run('.', 'npm', 'pack', '--pack-destination', folder);
    const [tarball] = readdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
    const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=warn'];
    installLog = (await start(folder, 'npm', 'install', ...flags, `./${tarball}`)).stderr;
    cpSync('examples', join(folder, 'examples'), { recursive: true });
  });

  test('installs with no warning about a package', () => {
    assert.doesNotMatch(installLog, /npm warn (?:EBADENGINE|ERESOLVE|deprecated|install-scripts)/i);
  });

  test('serves: a log line goes through a worker into the store, and the playground is there', async (t) => {
    const { request, stop } = await startServer({ workers: 2 }, { command });
    t.after(() => stop());
    const [message] = readFileSync('examples/access.log', 'utf8').split('\n');
    await request('PUT', '/_ingest/pipeline/access-log', readFileSync(PIPELINE));
    await request('POST', '/access/_bulk?pipeline=access-log', ndjson({ create: { _id: '1' } }, { message }));
    const { body } = await request('GET', '/access/_source/1');
    assert.deepEqual([body['@timestamp'], body.user_agent.name], ['2026-03-14T08:26:53.000Z', 'curl']);
    for (const part of ['', 'main.js', 'style.css']) {
      assert.equal((await request('GET', `/_headrace/${part}`)).status, 200, part);
    }
  });

  test('runs, tests and checks pipelines', async () => {
    const documents = await run(folder, command, 'run', PIPELINE, 'examples/access.log');
    assert.equal(JSON.parse(documents.split('\n')[0]).url.original, '/basket');
    assert.match(await run(folder, command, 'test', 'examples/tests'), /Tests +\d+ passed\n/);
    await run(folder, command, 'check', PIPELINE);
  });

  test('is a typed library', async () => {
    writeFileSync(
      join(folder, 'use.ts'),
      `import { compilePipeline, type FinishedDocument } from 'headrace';
      const pipeline = compilePipeline({ processors: [{ uppercase: { field: 'level' } }] });
      const documents: FinishedDocument[] = pipeline.run({ level: 'warn' });
      console.log(documents[0].json);
      // @ts-expect-error: a source is no number
      () => pipeline.run(7);`,
    );
    await run(folder, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts');
    assert.equal(await run(folder, process.execPath, 'use.js'), '{"level":"WARN"}\n');
  });

  // Libraries are loaded on first use, so only running a processor shows that its library was installed.
  test("has what the processors' examples need", async () => {
    const examples = PROCESSORS.filter(({ name }) => name !== 'enrich').flatMap(({ name, examples }) =>
      examples
        .filter(({ error, files, pipelines, index }) => !(error || files || pipelines || index))
        .map(({ options, input }) => [{ processors: [{ [name]: options }] }, input]),
    );
    writeFileSync(
      join(folder, 'examples.js'),
      `import { compilePipeline } from 'headrace';
      for (const [pipeline, input] of ${JSON.stringify(examples)}) compilePipeline(pipeline).run(input);`,
    );
    await run(folder, process.execPath, 'examples.js');
  });
});
