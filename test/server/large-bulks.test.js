import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, test } from 'node:test';
import { Cluster } from '#src/cluster/cluster.js';
import { takeAllTurns, turnsForGroups } from '#src/engine/time-limit.js';
import { testLargeBulks } from './large-bulks.js';

describe('on the embedded store', () => testLargeBulks());

test('the documents of a group that throws are run one by one', () => {
  const done = [];
  const turns = turnsForGroups({ count: 3, bytes: 0 }, 1000, {
    together: () => assert.fail('one document spoils the group'),
    alone: (index) => done.push(index),
  });
  takeAllTurns(turns);
  assert.deepEqual(done, [0, 1, 2]);
});

test('a body is no longer read once a host has answered early', { timeout: 20_000 }, async (t) => {
  const host = createServer({ pauseOnConnect: true }).listen(0, '127.0.0.1');
  await once(host, 'listening');
  const cluster = new Cluster({ urls: [new URL(`http://127.0.0.1:${host.address().port}`)], timeoutMillis: 10_000 });
  t.after(() => Promise.all([cluster.close(), host.close()]));

  const body = Buffer.alloc(32 << 20, 1);
  const reply = cluster.request({ method: 'POST', path: '/_bulk', body });
  const [socket] = await once(host, 'connection');
  await once(socket, 'readable');
  socket.write('HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n{}');
  assert.equal((await reply).status, 200);
  body.fill(2);
  for await (const chunk of socket) assert.ok(!chunk.includes(2), 'the reused memory was sent');
});
