import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { ndjson, startServer } from './server.js';

const BATCH = 2000;
const WHOLE_LINE = /^(\S+) \S+ \S+ \[(\d+)\/(\w+)\/(\d+):(.+?)\] "\S+ (\S+) \S+" (\d+) \S+ ".*" "(.*)"$/;

const inProject = (path) => new URL(`../../${path}`, import.meta.url);
/** A real log of 10,000 lines where the project's test data is at hand, else the example. Each has a line cut short. */
const LOG = ['../shared/corpus/logs/access.log', 'examples/access.log'].map(inProject).find(existsSync);

export const accessLogLines = () => readFileSync(LOG, 'utf8').trimEnd().split(/\r?\n/);

function expectedOf(line) {
  const [, address, day, month, year, time, url, status, agent] = WHOLE_LINE.exec(line) ?? [];
  if (address === undefined) return { kind: 'pipeline_error', message: line };
  const timestamp = new Date(`${day} ${month} ${year} ${time}`).toISOString();
  return { address, timestamp, url, status: Number(status), agent: agent === '-' ? undefined : agent };
}

function essenceOf({ '@timestamp': timestamp, source, url, http, user_agent, event, message }) {
  if (event?.kind) return { kind: event.kind, message };
  const status = http.response.status_code;
  return { address: source.address, timestamp, url: url.original, status, agent: user_agent?.original };
}

/** Sends the log through the example pipeline, and finds every line again by its id and by searching. */
export async function checkAccessLogArrives(t, settings) {
  const server = await startServer(settings);
  const index = `access-log-${randomUUID()}`;
  t.after(() => server.request('DELETE', `/${index}`).finally(server.stop));
  async function ok(method, path, body) {
    const reply = await server.request(method, path, body);
    assert.equal(reply.status, 200, reply.text);
    return reply.body;
  }

  await ok('PUT', '/_ingest/pipeline/access-log', readFileSync(inProject('examples/pipelines/access-log.json')));
  const lines = accessLogLines();
  const expected = lines.map(expectedOf);
  for (let start = 0; start < lines.length; start += BATCH) {
    const batch = lines.slice(start, start + BATCH);
    const ids = batch.map((_, place) => String(start + place));
    const body = ndjson(...batch.flatMap((message, place) => [{ create: { _id: ids[place] } }, { message }]));
    assert.equal((await ok('POST', `/${index}/_bulk?pipeline=access-log`, body)).errors, false);
    const { docs } = await ok('POST', `/${index}/_mget`, { ids });
    for (const [place, { _source }] of docs.entries()) assert.deepEqual(essenceOf(_source), expected[start + place]);
    assert.equal(docs.length, batch.length);
  }

  await ok('POST', `/${index}/_refresh`);
  const count = async (query) => (await ok('POST', `/${index}/_count`, { query })).count;
  assert.equal(await count({ match_all: {} }), lines.length);
  assert.equal(await count({ exists: { field: '@timestamp' } }), lines.length - 1);
  assert.equal(await count({ exists: { field: 'error.message' } }), 1);
  const notFound = expected.filter(({ status }) => status === 404);
  assert.equal(await count({ term: { 'http.response.status_code': 404 } }), notFound.length);
  t.diagnostic(`${lines.length} lines arrived`);
}
