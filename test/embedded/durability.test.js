import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { Database } from '#src/embedded/database.js';
import { openEmbeddedStore } from '#src/embedded/index.js';
import { senderTo } from '../support/backend.js';
import { temporaryFolder } from '../support/server.js';

const WRITER = fileURLToPath(new URL('writer.js', import.meta.url));

async function withStore(folder, use) {
  const store = await openEmbeddedStore(folder);
  try {
    return await use(senderTo(store));
  } finally {
    await store.close();
  }
}

const countIn = (folder) => withStore(folder, async (send) => (await send('GET /_count')).body.count);

test("the store asks for the sync that empties a Mac's drive cache", () => {
  const database = new Database(temporaryFolder());
  assert.deepEqual(database.row('PRAGMA fullfsync').map(Number), [1]);
  database.close();
});

async function folderWithOneDocument() {
  const folder = temporaryFolder();
  await withStore(folder, (send) => send('PUT /kept/_doc/1', {}));
  return { folder, file: join(folder, 'store.sqlite') };
}

test('what was acknowledged is there after kill -9, and a second instance is kept out until then', async (t) => {
  const folder = temporaryFolder();
  const writer = spawn(process.execPath, [WRITER, folder], { stdio: ['ignore', 'pipe', 'inherit'] });
  t.after(() => writer.kill('SIGKILL'));
  const lines = createInterface({ input: writer.stdout });
  let acknowledged = 0;
  lines.on('line', () => acknowledged++);
  const ended = Promise.all([once(lines, 'close'), once(writer, 'exit')]);
  await once(lines, 'line');

  await assert.rejects(openEmbeddedStore(folder), /another instance is using it/);
  writer.kill('SIGKILL');
  await ended;
  assert.ok((await countIn(folder)) >= acknowledged);
});

test('a full disk refuses the write and keeps the rest', { skip: process.platform === 'win32' }, async () => {
  const folder = temporaryFolder();
  const limited = ['-c', 'ulimit -f 1024 && exec "$@"', 'sh', process.execPath, WRITER, folder];
  const writer = spawn('sh', limited, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(writer, 'exit');
  const replies = [];
  for await (const line of createInterface({ input: writer.stdout })) replies.push(JSON.parse(line));
  await exited;

  const refusal = replies.pop();
  assert.equal(refusal.status, 503);
  assert.match(refusal.error.reason, /disk is full/);
  assert.ok(replies.length > 0);
  assert.equal(await countIn(folder), replies.length);
});

test('indices, templates and sequence numbers outlive a restart', async () => {
  const { folder } = await folderWithOneDocument();
  await withStore(folder, (send) => send('PUT /_index_template/t', { index_patterns: 't*' }));
  await withStore(folder, async (send) => {
    assert.equal((await send('HEAD /_index_template/t')).status, 200);
    assert.equal((await send('PUT /kept/_doc/2', {})).body._seq_no, 1);
  });
});

const USER_VERSION_OFFSET = 60;
const APPLICATION_ID_OFFSET = 68;

for (const [what, spoil, message] of [
  ['a newer file', (bytes) => bytes.writeUInt32BE(2, USER_VERSION_OFFSET), /format 2.*upgrade/],
  ["another program's file", (bytes) => bytes.writeUInt32BE(0, APPLICATION_ID_OFFSET), /another program/],
  ['a file with a broken header', (bytes) => bytes.fill('x', 0, 50), /damaged/],
  ['a file with broken pages', (bytes) => bytes.fill('x', 4096), /damaged/],
]) {
  test(`${what} is refused and left as it is`, async () => {
    const { folder, file } = await folderWithOneDocument();
    const bytes = readFileSync(file);
    spoil(bytes);
    writeFileSync(file, bytes);
    await assert.rejects(openEmbeddedStore(folder), message);
    assert.ok(readFileSync(file).equals(bytes));
  });
}

test('closing finishes the requests in flight and refuses later ones', async () => {
  const store = await openEmbeddedStore(temporaryFolder());
  const send = senderTo(store);
  const inFlight = send('PUT /late/_doc/1', {});
  await store.close();
  assert.equal((await inFlight).status, 201);
  await assert.rejects(send('GET /'), { status: 503 });
});
