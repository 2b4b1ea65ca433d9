/**
 * `first-release/` holds a data folder and a registry index as commit ccfc7dd wrote them. Never write them anew: every
 * later release must open these very bytes.
 */
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { counting } from '../server/writes.js';
import { temporaryFolder } from '../support/server.js';

const SAMPLES = new URL('first-release/', import.meta.url);

export const REGISTRY_INDEX = JSON.parse(readFileSync(new URL('registry-index.json', SAMPLES), 'utf8'));
export const WEB = counting('web 2', { script: { id: 'double' } });

export function copyOfDataFolder() {
  const data = temporaryFolder();
  cpSync(new URL('data', SAMPLES), data, { recursive: true });
  return data;
}

/** Both samples hold the same pipelines, script and enrich policy. */
export async function assertRegistryIsWhole({ ok, request }) {
  const pipelines = await ok('GET', `/_ingest/pipeline/web,last,gone,${encodeURIComponent('größe/1')}`);
  assert.deepEqual(Object.keys(pipelines).sort(), ['größe/1', 'last', 'web']);
  assert.deepEqual([pipelines.web, pipelines['größe/1']], [WEB, counting('odd id')]);
  const historyOf = async (id) =>
    (await ok('GET', `/_ingest/pipeline/${id}/_history`)).versions.map(({ revision, pipeline }) => [
      revision,
      pipeline,
    ]);
  assert.deepEqual(await historyOf('web'), [
    [2, WEB],
    [1, counting('web 1')],
  ]);
  assert.deepEqual(await historyOf('gone'), [
    [2, undefined],
    [1, counting('gone')],
  ]);
  assert.equal((await request('GET', '/_scripts/double')).body.script.source, 'ctx.twice = ctx.n * 2');

  const simulate = async (id, _source) =>
    (await ok('POST', `/_ingest/pipeline/${id}/_simulate`, { docs: [{ _source }] })).docs[0].doc._source;
  assert.deepEqual(await simulate('web', { n: 2 }), { n: 2, runs: ['web 2'], twice: 4 });
  assert.deepEqual((await simulate('last', { by: 'ann' })).user, { mail: 'ann', city: 'Oslo' });
}
