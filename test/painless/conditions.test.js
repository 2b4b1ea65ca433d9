import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compiled } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';

const SOURCE = { tags: ['a', 'b'], user: { id: 7 }, owner: { id: 7 }, users: [{ id: 7 }], name: 'x', alias: 'x' };
const MUTATING = 'Mutating ingest documents in conditionals is not supported';
const marking = (condition) => ({ set: { if: condition, field: 'holds', value: true } });

for (const [condition, holds] of [
  ['ctx.name == ctx.alias', true],
  ['ctx.user == ctx.owner', false],
  ['ctx.user == ctx.user', false],
  ['def user = ctx.user; user == user', true],
  ['boolean same(def a, def b) { a == b } same(ctx.user, ctx.owner)', false],
  ["ctx.tags == ['a', 'b']", false],
  ["['a', 'b'] == ctx.tags", true],
  ['Objects.equals(ctx.user, ctx.owner)', false],
  ['ctx.users.contains(ctx.user)', false],
  ["ctx.users.contains(['id': 7])", true],
  ["List tags = ctx.tags; tags.containsAll(['a'])", false],
  ['def user = ctx.user; user instanceof HashMap', false],
  ['ctx.user instanceof Map && ctx.tags instanceof Collection', true],
  ["$('tags', null) instanceof ArrayList", false],
  ["('' + ctx.tags).contains('a, b')", false],
  ["ctx.tags.removeIf(tag -> tag == 'c')", false],
  ["ctx.user.putIfAbsent('id', 1) == 7 && ctx.user.computeIfAbsent('id', key -> 1) == 7", true],
  ['ctx.user.entrySet().removeIf(entry -> true)', true],
  ["def copy = new ArrayList(ctx.tags); copy.add('c')", true],
  ['try { ctx.tags.clear() } catch (UnsupportedOperationException e) { return true } false', true],
]) {
  test(`${condition} is ${holds}, also in generated code`, () => {
    const runOn = compiled(marking(condition));
    for (let count = 0; count < 120; count++) assert.deepEqual(runOn(SOURCE), holds ? { ...SOURCE, holds } : SOURCE);
  });
}

for (const [condition, reason] of [
  ["ctx.tags.add('c')", MUTATING],
  ["ctx.tags.removeIf(tag -> tag == 'a')", MUTATING],
  ["ctx.user.remove('none') == null", MUTATING],
  ['ctx.users[0].id = 8; true', MUTATING],
  ['for (entry in ctx.user.entrySet()) entry.setValue(8); true', MUTATING],
  ['Collections.reverse(ctx.tags); true', MUTATING],
  [
    'ctx.user.trim()',
    'dynamic method [org.elasticsearch.ingest.IngestDocument.UnmodifiableIngestData, trim/0] not found',
  ],
  ['ctx.user.id =~ /7/', 'cannot implicitly cast def [int] to java.lang.String'],
]) {
  test(`${condition} fails, and leaves the document as it was`, () => {
    const on_failure = [{ set: { field: 'why', value: '{{{_ingest.on_failure_message}}}' } }];
    assert.deepEqual(run({ processors: [marking(condition)], on_failure }, SOURCE).source, { ...SOURCE, why: reason });
  });
}
