import assert from 'node:assert/strict';
import { test } from 'node:test';
import { replyFor } from '#src/server/errors.js';
import { WorkerPool } from '#src/server/pool/pool.js';

function poolOf(t, file) {
  const pool = new WorkerPool({
    entry: new URL(file, import.meta.url),
    size: 1,
    memoryLimits: { documentBytes: 2 ** 30, processBytes: 2 ** 34 },
    requestLimits: { bytes: 2 ** 30, millis: 60_000 },
    startingData() {},
    warn() {},
  });
  t.after(() => pool.close());
  return pool;
}

const hasStatus = (status) => (error) => replyFor(error).status === status;

test('a thread that dies fails its own job, and another takes the rest', async (t) => {
  const pool = poolOf(t, 'pool-thread.js');
  await assert.rejects(pool.run('refuse'), hasStatus(400));
  const before = await pool.run('identify');
  const [, after] = await Promise.all([assert.rejects(pool.run('die'), hasStatus(503)), pool.run('identify')]);
  assert.notEqual(after, before);
});

test('a job that waits for the main thread leaves its thread free', async (t) => {
  const pool = poolOf(t, 'pool-thread.js');
  const answer = await pool.run('ask', {}, { host: { answer: () => pool.run('identify') } });
  assert.equal(answer, await pool.run('identify'));
});

test('jobs fail when no thread can start', async (t) => {
  await assert.rejects(poolOf(t, 'absent.js').run('identify'), hasStatus(503));
});

test('a small job overtakes a large one in the queue', async (t) => {
  const pool = poolOf(t, 'pool-thread.js');
  const done = [];
  const runWith = (bytes) => pool.run('identify', { body: new Uint8Array(bytes) }).then(() => done.push(bytes));
  await Promise.all([50_000_000, 1].map(runWith));
  assert.deepEqual(done, [1, 50_000_000]);
});
