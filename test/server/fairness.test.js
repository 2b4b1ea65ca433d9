// One sender never stops the rest, and a good document never fails for what is not its own doing.
import assert from 'node:assert/strict';
import { request as httpRequest } from 'node:http';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, ndjson, serverFor } from '../support/server.js';
import { statuses } from './writes.js';

const BACKTRACKING = { processors: [{ grok: { field: 'm', patterns: ['^(?<run>a+)+\\k<run>$', '^%{WORD:word}'] } }] };
const BAIT = { m: `${'a'.repeat(50)}!` };
const GOOD = { m: 'b' };

const bulkOf = (documents) => ndjson(...documents.flatMap((document) => [{ index: {} }, document]));

/** Sends a bulk, and gives a function that hangs up. */
function sendAndWait(t, url, documents) {
  const sending = httpRequest(url, { method: 'POST' }).on('error', () => {});
  sending.end(bulkOf(documents));
  t.after(() => sending.destroy());
  return () => sending.destroy();
}

const metricOf = async (request, name) =>
  Number(new RegExp(`^headrace_${name} (\\S+)`, 'm').exec((await request('GET', '/_headrace/metrics')).text)?.[1] ?? 0);

const haveBegun = (request, count) =>
  eventually(async () => assert.ok((await metricOf(request, 'pipeline_failures_total{pipeline="slow"}')) >= count));

test('as many hostile senders as workers let others through, and are dropped when they go', async (t) => {
  const workers = 2;
  const { request, url } = await serverFor(t, { workers, stepTimeout: '100ms', requestTimeout: '1h' });
  await request('PUT', '/_ingest/pipeline/slow', BACKTRACKING);
  // Each would take a quarter of an hour.
  const hostile = [GOOD, ...Array(10_000).fill(BAIT)];
  const hangUps = Array.from({ length: workers }, () => sendAndWait(t, `${url}/logs/_bulk?pipeline=slow`, hostile));
  await haveBegun(request, 2 * workers);
  for (const path of ['/logs/_doc', '/logs/_doc?pipeline=slow']) {
    assert.equal((await request('POST', path, GOOD)).status, 201);
  }
  for (const hangUp of hangUps) hangUp();
  await eventually(async () => assert.equal(await metricOf(request, 'requests_total{status="499"}'), workers));
  assert.equal((await request('GET', '/logs/_count')).body.count, 2);
});

test('a slow simulation lets others through on the only worker', async (t) => {
  const { request, stop } = await serverFor(t, { stepTimeout: '100ms', requestTimeout: '1h' });
  await request('PUT', '/_ingest/pipeline/slow', BACKTRACKING);
  const docs = Array(10_000).fill({ _source: BAIT });
  const simulated = assert.rejects(request('POST', '/_ingest/pipeline/slow/_simulate', { docs }));
  await haveBegun(request, 1);
  assert.equal((await request('POST', '/logs/_doc', GOOD)).status, 201);
  await stop('SIGKILL');
  await simulated;
});

test('a request that is out of time answers 429 for the documents that have not run', async (t) => {
  const { request } = await serverFor(t, { stepTimeout: '100ms', requestTimeout: '50ms', deadLetter: 'letters' });
  await request('PUT', '/_ingest/pipeline/slow', BACKTRACKING);
  const { body } = await request('POST', '/logs/_bulk?pipeline=slow', bulkOf([BAIT, BAIT, GOOD]));
  assert.deepEqual(statuses(body), [201, 429, 429]);
  assert.match(body.items[2].index.error.reason, /request ran past its time limit of \[50ms\]/);
  assert.equal((await request('GET', '/letters/_count')).body.count, 1, 'only the first is to blame');
});

test('a paused server fails no document', { skip: process.platform === 'win32' }, async (t) => {
  const { request, pid } = await serverFor(t, { stepTimeout: '400ms' });
  const source = 'long sum = 0; for (int i = 0; i < 300000; i++) sum += Integer.toString(i).hashCode(); ctx.sum = sum';
  await request('PUT', '/_ingest/pipeline/busy', { processors: [{ script: { source } }] });
  await request('POST', '/logs/_doc?pipeline=busy', {});
  let isAnswered = false;
  const answered = request('POST', '/logs/_bulk?pipeline=busy', bulkOf(Array(2).fill({}))).finally(() => {
    isAnswered = true;
  });
  for (let pauses = 0; pauses < 12 && !isAnswered; pauses++) {
    await sleep(5);
    process.kill(pid, 'SIGSTOP');
    await sleep(550);
    process.kill(pid, 'SIGCONT');
  }
  assert.deepEqual(statuses((await answered).body), [201, 201]);
});

test('named time zones work although the time limit is shorter than their loading', async (t) => {
  const { request } = await serverFor(t, { stepTimeout: '10ms' });
  await request('PUT', '/_ingest/pipeline/zoned', {
    processors: [{ date: { field: 'time', formats: ['yyyy-MM-dd HH:mm:ss zz'] } }],
  });
  const write = () => request('PUT', '/logs/_doc/1?pipeline=zoned', { time: '2024-07-01 12:00:00 CEST' });
  await eventually(async () => assert.equal((await write()).body.error, undefined), 5000);
  assert.equal((await request('GET', '/logs/_doc/1')).body._source['@timestamp'], '2024-07-01T10:00:00.000Z');
});
