import assert from 'node:assert/strict';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PipelineFolder } from '#src/registry/pipeline-folder.js';
import { Registry } from '#src/registry/registry.js';
import { temporaryFolder } from '../support/server.js';

test('a pipeline whose file is moved is at no moment missing', async () => {
  const folder = temporaryFolder();
  const registry = new Registry({});
  const files = [];
  registry.onChange(({ content }) => files.push(content?.file));
  const report = (_file, problem) => assert.fail(problem);
  const pipelines = new PipelineFolder({ folder, registry, check: async () => {}, report });

  writeFileSync(join(folder, 'logs.json'), '{"processors":[]}');
  await pipelines.scan();
  renameSync(join(folder, 'logs.json'), join(folder, 'logs.yml'));
  await pipelines.scan();
  rmSync(join(folder, 'logs.yml'));
  await pipelines.scan();
  assert.deepEqual(files, ['logs.json', 'logs.yml', undefined]);
});

test('a file needs no extension, and the files of a test are passed over', async () => {
  const folder = temporaryFolder();
  const files = { 'logs.web': '{"processors":[]}', NOTES: 'hello', 'config.yml': 'index: a', 'a.expected.json': '[]' };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const registry = new Registry({});
  const ids = [];
  registry.onChange(({ id }) => ids.push(id));
  const report = (_file, problem) => assert.fail(problem);
  await new PipelineFolder({ folder, registry, check: async () => {}, report }).scan();
  assert.deepEqual(ids, ['logs.web']);
});
