import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PausedJobs } from '#src/server/pool/paused-jobs.js';

const HOUR = 3_600_000;
const isFree = () => true;

test('slow documents never have all the threads at once, and take their turns in order', () => {
  const paused = new PausedJobs(2);
  const [first, second] = [1, 2].map((job) => ({ thread: { asking: 0 }, job, isLong: true }));
  paused.add(first, 0);
  paused.add(second, 0);
  assert.deepEqual([paused.takeNext(isFree, false), paused.takeNext(isFree, false)], [first, undefined]);
  paused.add(first, 0);
  assert.equal(paused.takeNext(isFree, false), second);
});

test('new jobs come first for as long as the last turn took, and no longer', () => {
  const goesOnAfter = (lastTurnMillis, areNewJobsWaiting) => {
    const paused = new PausedJobs(1);
    paused.add({ thread: { asking: 0 }, job: 1, isLong: false }, lastTurnMillis);
    return paused.takeNext(isFree, areNewJobsWaiting) !== undefined;
  };
  assert.deepEqual([goesOnAfter(HOUR, true), goesOnAfter(HOUR, false), goesOnAfter(0, true)], [false, true, true]);
});
