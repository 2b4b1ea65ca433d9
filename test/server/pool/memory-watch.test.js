import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MemoryWatch } from '#src/server/pool/memory-watch.js';
import { RESTING } from '#src/threads/progress.js';

const thread = (position, more) => ({ job: 1, position, moves: 1, spareBytes: 0, heldBytes: 0, ...more });

/** What the watch says when the process has grown from nothing, while `change` happened to the threads. */
function verdictOn(threads, memory, change = () => {}) {
  const watch = new MemoryWatch({ documentBytes: 100, processBytes: 1000 }, 20);
  watch.check(threads, { resident: 0, mainThread: 0 });
  change();
  return watch.check(threads, { mainThread: 0, ...memory })?.isToBlame;
}

test('a document is blamed for growth that nothing else explains', () => {
  assert.equal(verdictOn([thread(0), thread(RESTING)], { resident: 121 }), true);
});

test('a document is left alone for what the nursery, its request and other threads take', () => {
  const other = thread(RESTING);
  assert.equal(verdictOn([thread(0)], { resident: 120 }), undefined);
  assert.equal(verdictOn([thread(0, { spareBytes: 400 })], { resident: 500 }), undefined);
  assert.equal(verdictOn([thread(0)], { resident: 500, mainThread: 400 }), undefined);
  const grow = () => Object.assign(other, { heldBytes: 400 });
  assert.equal(verdictOn([thread(0), other], { resident: 500 }, grow), undefined);
});

test('a thread is stopped without blame when it may be another, or when the process is nearly full', () => {
  assert.equal(verdictOn([thread(0), thread(0)], { resident: 500 }), false);
  assert.equal(verdictOn([thread(0)], { resident: 950, mainThread: 900 }), false);
});
