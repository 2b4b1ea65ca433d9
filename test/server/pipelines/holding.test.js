import assert from 'node:assert/strict';
import { test } from 'node:test';
import { clusterCopyOf, guardFor, STAND_IN, skippingMarked } from '#src/cluster/guards.js';
import { holdingOf } from '#src/server/pipelines/holding.js';
import { counting } from '../writes.js';

const item = (more) => ({ kind: 'pipeline', id: 'p', json: JSON.stringify(counting('ours')), ...more });
const ITEMS = {
  none: undefined,
  'of the first release': item(),
  copied: item({ onCluster: 'copy' }),
  guarded: item({ onCluster: 'guard', guardToken: 'first' }),
};

for (const [what, onCluster, expected] of [
  ['nothing', undefined, ['missing', 'ours', 'missing', 'missing']],
  ['the same, with dates', { ...counting('ours'), created_date_millis: 1 }, ['taken', 'stored', 'stored', 'stored']],
  ['the same, skipping marked documents', skippingMarked(counting('ours')), ['taken', 'stored', 'stored', 'stored']],
  ['another pipeline', counting('theirs'), ['taken', 'conflict', 'taken', 'taken']],
  ['a stand-in', STAND_IN, ['missing', 'ours', 'missing', 'ours']],
  ['the guard', guardFor('p', 'first'), ['unknown', 'ours', 'unknown', 'ours']],
  ['the guard of a later version', guardFor('p', 'second'), ['unknown', 'ours', 'unknown', 'unknown']],
]) {
  test(`who holds a pipeline when the cluster has ${what}`, () => {
    const held = Object.values(ITEMS).map((each) => holdingOf(each, onCluster && clusterCopyOf(onCluster)));
    assert.deepEqual(
      held.map((each) => each.kind ?? each),
      expected,
    );
  });
}

test('one that was stored after the cluster was read has not been deleted there', () => {
  assert.equal(holdingOf(ITEMS.guarded, undefined, true).kind, 'ours');
});
