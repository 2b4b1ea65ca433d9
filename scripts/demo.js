// The main job from end to end, on the embedded store: store a pipeline, send a log through it, read the documents back.

import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { ROUTES } from '#routes/index.js';
import { readSettings } from '#src/cli/settings.js';
import { startServer } from '#src/server/start.js';

/** @param {string} name */
const readExample = (name) => readFile(new URL(`../examples/${name}`, import.meta.url), 'utf8');

/** @param {string} url */
async function demonstrate(url) {
  /** @param {string} method @param {string} path @param {string} body @returns {Promise<any>} */
  async function send(method, path, body) {
    const response = await fetch(url + path, { method, body, headers: { 'content-type': 'application/json' } });
    if (!response.ok) throw new Error(`${method} ${path} failed: ${await response.text()}`);
    console.log(`${method} ${path} → ${response.status}`);
    return response.json();
  }

  await send('PUT', '/_ingest/pipeline/access-log', await readExample('pipelines/access-log.json'));

  const lines = (await readExample('access.log')).trimEnd().split(/\r?\n/);
  const actions = lines.map((message) => `{"create":{}}\n${JSON.stringify({ message })}\n`);
  const { errors, items } = await send('POST', '/access/_bulk?pipeline=access-log', actions.join(''));
  if (errors) throw new Error(`some lines were not written: ${JSON.stringify(items)}`);

  const { hits } = await send('POST', '/access/_search', JSON.stringify({ sort: '@timestamp', size: 2 }));
  console.log(`${lines.length} lines sent, ${hits.total.value} documents stored. The first two:`);
  for (const [place, { _source }] of hits.hits.entries()) {
    const document = inspect(_source, { depth: null, compact: 5, breakLength: 120, colors: process.stdout.isTTY });
    console.log(`\n${lines[place]}\n${document}`);
  }
}

const data = await mkdtemp(join(tmpdir(), 'headrace-demo-'));
try {
  // No environment is passed, so that a HEADRACE_BACKEND cannot send the demo to a real cluster.
  const settings = await readSettings({ port: '0', data, workers: '1', logLevel: 'error' }, {});
  const server = await startServer(settings, ROUTES);
  await demonstrate(server.url).finally(server.close);
} finally {
  await rm(data, { recursive: true, force: true });
}
