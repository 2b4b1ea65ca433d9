import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

const set = (field, value = 1) => ({ set: { field, value } });

test('a path enters maps and lists, and makes the maps that it lacks', () => {
  const { source } = run([set('list.1.x'), set('a.b.c'), set('_source.top'), { remove: { field: 'list.0' } }], {
    list: [0, {}],
  });
  assert.deepEqual(source, { list: [{ x: 1 }], a: { b: { c: 1 } }, top: 1 });
});

for (const [processor, reason] of [
  [set('text.x'), 'cannot set [x] with parent object of type [java.lang.String] as part of path [text.x]'],
  [set('text.x.y'), 'cannot resolve [x] from object of type [java.lang.String] as part of path [text.x.y]'],
  [set('none.x'), 'cannot set [x] with null parent as part of path [none.x]'],
  [set('list.1'), '[1] is out of bounds for array with length [1] as part of path [list.1]'],
  [set('list.length'), '[length] is not an integer, cannot be used as an index as part of path [list.length]'],
  [set('a..b'), 'path [a..b] is not valid'],
  [set('{{absent}}'), 'path cannot be null nor empty'],
  [set('_id'), '_id [1] is wrong type, expected assignable to [java.lang.String], not [java.lang.Integer]'],
  [{ remove: { field: '_version' } }, '_version cannot be removed'],
  [{ remove: { field: 'none.x' } }, 'cannot remove [x] from null as part of path [none.x]'],
  [{ lowercase: { field: 'toString' } }, 'field [toString] not present as part of path [toString]'],
]) {
  test(reason, () => assert.equal(run([processor], { text: 'a', none: null, list: [0] }).error.reason, reason));
}

test('names that JavaScript objects inherit are ordinary fields', () => {
  const { json } = run([
    set('__proto__.x'),
    set('constructor.prototype.y'),
    { rename: { field: '__proto__.x', target_field: 'valueOf' } },
  ]);
  assert.equal(json, '{"__proto__":{},"constructor":{"prototype":{"y":1}},"valueOf":1}');
  assert.deepEqual([{}.x, {}.y], [undefined, undefined]);
});

test('metadata and _ingest stay out of the source', () => {
  const { source, metadata } = run([
    set('_ingest.note', 'r'),
    { set: { field: '_routing', copy_from: '_ingest.note' } },
  ]);
  assert.deepEqual([source, metadata._routing], [{}, 'r']);
  assert.equal(run([], { _id: 'x' }).error.reason, 'unexpected metadata [_id:x] in source');
});

test('flexible paths find keys that hold dots', () => {
  const flexible = (processor, source) => run({ field_access_pattern: 'flexible', processors: [processor] }, source);
  assert.deepEqual(flexible(set('a.b.c'), {}).source, { 'a.b.c': 1 });
  assert.deepEqual(flexible(set('a.b.c.d'), { 'a.b': { 'c.d': 0 } }).source, { 'a.b': { 'c.d': 1 } });
  assert.deepEqual(flexible({ remove: { field: 'a.b.c' } }, { a: { 'b.c': 0 } }).source, { a: {} });
  assert.equal(flexible(set('a.0'), { a: [0] }).error.type, 'illegal_argument_exception');
  assert.equal(flexible(set('a[0]'), { a: [0] }).error.reason, 'path [a[0]] is not valid');
});

test('a handler sees why a name is no index of a list', () => {
  const messageOf = (processor, access = 'classic') =>
    run(
      {
        field_access_pattern: access,
        processors: [processor],
        on_failure: [set('why', '{{{_ingest.on_failure_message}}}')],
      },
      { list: [1] },
    ).source.why;
  assert.equal(messageOf(set('list.x')), 'For input string: "x"');
  assert.equal(messageOf({ remove: { field: 'list.x' } }), 'For input string: "x"');
  assert.match(messageOf({ trim: { field: 'list.x' } }), /^\[x\] is not an integer/);
  assert.equal(messageOf(set('list.0'), 'flexible'), 'path [list.0] is not valid');
});
