import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PausedJobs } from '#src/server/pool/paused-jobs.js';

const HOUR = 3_600_000;
const isFree = () => true;

test('slow documents never have all the threads at once, and the job that has run least goes first', () => {
  const paused = new PausedJobs(2);
  const pause = (job, usedMillis) => paused.add({ thread: { asking: 0 }, job, isLong: true, usedMillis }, 0);
  const next = () => paused.takeNext(isFree, false)?.job;
  pause(1, HOUR);
  pause(2, 0);
  assert.deepEqual([next(), next()], [2, undefined]);
  pause(2, HOUR + 1);
  assert.equal(next(), 1);
});

test('new jobs come first for as long as the last turn took, and no longer', () => {
  const goesOnAfter = (lastTurnMillis, areNewJobsWaiting) => {
    const paused = new PausedJobs(1);
    paused.add({ thread: { asking: 0 }, job: 1, isLong: false, usedMillis: 0 }, lastTurnMillis);
    return paused.takeNext(isFree, areNewJobsWaiting) !== undefined;
  };
  assert.deepEqual([goesOnAfter(HOUR, true), goesOnAfter(HOUR, false), goesOnAfter(0, true)], [false, true, true]);
});

test('a long turn lets the quicker jobs on its thread go first', () => {
  const paused = new PausedJobs(1);
  const thread = { asking: 0 };
  paused.add({ thread, job: 1, isLong: true, usedMillis: 0 }, 0);
  paused.add({ thread, job: 2, isLong: false, usedMillis: HOUR }, 0);
  assert.equal(paused.takeNext(isFree, false).job, 2);
});
