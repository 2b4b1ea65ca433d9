import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

/** The field `r`, or else the script's error. */
function outcomeOf(script, source = {}) {
  const on_failure = [{ set: { field: 'r', value: '{{{_ingest.on_failure_message}}}', override: false } }];
  return run([{ script: { source: script, on_failure } }], source).source.r;
}

for (const [script, source, expected] of [
  ["ctx.r = ctx.keySet().join(' ')", { zone: 1, b: 2, a: 3 }, 'a b zone _index _id _version'],
  ["ctx.r = [$('_index', 0), $('_version', 0), $('_type', 0), ctx._type]", { _type: 't' }, [0, 0, 't', null]],
  ["field('a.b.c').append(1)", { a: { b: null } }, "Segment [1:'b'] has value [null] of type [null]"],
  ["ctx.r = Arrays.asList(ctx.s.splitOnToken('-')); ctx.r.removeAll(['a'])", { s: 'a-b' }, ['a', 'b']],
  ["ctx.r = Json.dump(['é': '🙂'])", {}, '{"é":"\\uD83D\\uDE42"}'],
  ['Short s = ctx.n', { n: 1 }, 'cannot explicitly cast def [int] to java.lang.Short'],
  ['for (long n : ctx.l) ctx.r = n', { l: [true] }, 'cannot cast def [boolean] to long'],
  ['ctx.r = ctx.l.stream().mapToLong(long::longValue).sum()', { l: [3, 4] }, 7],
  ['int n = 5; ctx.r = Optional.empty().orElseGet(n::toString)', {}, '5'],
  [
    'ctx.r = IntStream.range(1, 4).collect(IntSummaryStatistics::new, IntSummaryStatistics::accept, IntSummaryStatistics::combine).sum',
    {},
    6,
  ],
]) {
  test(script, () => assert.deepEqual(outcomeOf(script, source), expected));
}

test('field() writes to the source even under the name of metadata', () => {
  const { source, metadata } = run([{ script: "field('_routing').set('r')" }]);
  assert.deepEqual([source, metadata._routing], [{ _routing: 'r' }, undefined]);
  assert.equal(run([{ script: "field('_id').set('x')" }]).error.reason, 'unexpected metadata [_id:x] in source');
});
