// Where Elasticsearch 9.5 does something that its documentation would not lead one to expect.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { simulate } from '#src/engine/simulate.js';
import { apply, failureOf, resultOf } from '../support/one-processor.js';
import { asValue, engineWith, run } from '../support/pipelines.js';

const flexible = (processor, source) => run({ field_access_pattern: 'flexible', processors: [processor] }, source);

test('json adds to the root from any path', () => {
  const json = (field) => ({ json: { field, add_to_root: true } });
  assert.equal(run([json('a.b')], { a: { b: '{"c":1}' } }).source.c, 1);
  assert.equal(run([{ foreach: { field: 'l', processor: json('_ingest._value') } }], { l: ['{"c":2}'] }).source.c, 2);
  assert.equal(run([json('a')], { a: '{"_type":"t"}' }).source._type, 't');
  assert.equal(flexible(json('a.b'), { 'a.b': '{"c":3}' }).source.c, 3);
  assert.equal(run([json('a.b')], { a: {} }).error.reason, 'field [b] not present as part of path [a.b]');
  assert.equal(run([json('a')], { a: null }).error.reason, 'cannot add non-map fields to root of document');
});

test('a URI has an extension only after a slash', () => {
  const extensions = ['a.tar.gz', '/a.tar.gz', 'a.d/b'].map((uri) => resultOf('uri_parts', {}, uri, 'url').extension);
  assert.deepEqual(extensions, [undefined, 'gz', undefined]);
});

test('source keys that are named as metadata pass through, unseen', () => {
  const source = { _type: 'book', _routing: 'east', _if_seq_no: 'x' };
  const result = run(
    [{ set: { field: 'seen', value: '{{_type}}{{_routing}}' } }, { remove: { keep: 'seen' } }],
    source,
  );
  assert.deepEqual([result.source, result.metadata._routing], [{ ...source, seen: '' }, undefined]);
  assert.deepEqual(run([{ normalize_for_stream: {} }], { _type: 'book' }).source.attributes, { _type: 'book' });
  assert.deepEqual(run([{ set: { field: '_type', value: 'doc' } }], { _type: 'book' }).source, { _type: 'book' });
});

test('reroute falls back to a dotted key, and writes only that where there is one', () => {
  const source = { data_stream: { dataset: null }, 'data_stream.dataset': 'Web' };
  const result = run([{ reroute: {} }], source, { index: 'logs-a-b' });
  assert.equal(result.metadata._index, 'logs-web-b');
  assert.deepEqual(result.source, {
    data_stream: { type: 'logs', dataset: null, namespace: 'b' },
    'data_stream.dataset': 'web',
  });
});

test('dot_expander follows the access pattern, and appends nothing of an empty list', () => {
  const all = { dot_expander: { field: '*' } };
  assert.deepEqual(flexible(all, { 'a.b': 1 }).source, { 'a.b': [1] });
  assert.deepEqual(flexible(all, { 'a.b': 1, a: { c: 2 } }).source, { a: { b: 1, c: 2 } });
  assert.deepEqual(run([all], { 'a.b': [], a: { b: 'x' } }).source, { a: { b: 'x' } });
});

test('under flexible access, normalize_for_stream never looks past a group that exists', () => {
  const { source } = flexible({ normalize_for_stream: {} }, { trace: { x: 1 }, 'trace.id': 't', 'span.id': 's' });
  assert.deepEqual(
    [source.trace_id, source.span_id, source.attributes],
    [undefined, 's', { 'trace.x': 1, 'trace.id': 't' }],
  );
});

describe('cef', () => {
  const event = (extensions) => `CEF:0|V|P|1|2|N|3|${extensions}`;

  for (const [written, extensions] of [
    ['a=1 a= b=2', { a: '1', b: '2' }],
    ['  a=1\t2 b=3\u2003', { a: '1\t2', b: '3' }],
    ['a\u202fb=1\u00a0', { 'a\u202fb': '1\u00a0' }],
  ]) {
    test(`reads ${JSON.stringify(written)}`, () =>
      assert.deepEqual(resultOf('cef', {}, event(written), 'cef').extensions, extensions));
  }

  for (const [written, reason] of [
    ['a=1\nb=2', 'CEF extensions contain unescaped equals sign'],
    ['\t', 'Invalid extensions in the CEF event: \t'],
    ['a=1\\\n', "Illegal escape sequence '\\\n'"],
    ['end=Jan 02 2024 03:04:05 JST', 'Value is not a valid timestamp: Jan 02 2024 03:04:05 JST'],
  ]) {
    test(`fails on ${JSON.stringify(written)}`, () => assert.equal(failureOf('cef', {}, event(written)), reason));
  }

  test('writes the ECS fields before its own', () =>
    assert.equal(apply('cef', { target_field: 'observer' }, event('')).source.observer.version, '0'));
});

test('a template cannot print a null item, and a name stays in the innermost scope that has its start', () => {
  const render = (value, source) => run([{ set: { field: 'text', value } }], source);
  for (const template of ['{{#l}}{{{.}}}{{/l}}', "{{#join delimiter='-'}}l{{/join delimiter='-'}}"]) {
    assert.equal(render(template, { l: [null, 1] }).error.type, 'general_script_exception');
  }
  assert.equal(render('{{#l}}{{n}}{{/l}}', { l: [null, { n: 2 }], n: 1 }).source.text, '12');
  assert.equal(render('{{#o}}[{{a.x}}|{{b.x}}]{{/o}}', { o: { a: {} }, a: { x: 1 }, b: { x: 2 } }).source.text, '[|2]');
});

test("in a verbose simulation alone, a condition that throws is its processor's own failure", () => {
  const engine = engineWith();
  const on_failure = [{ set: { tag: 'handler', field: 'handled', value: true } }];
  const pipeline = engine.compile('p', asValue({ processors: [{ drop: { if: 'ctx.a.b == 1', on_failure } }] }));
  const stepsOf = (options) =>
    simulate(engine, pipeline, [{ source: {}, metadata: {} }], options)[0].steps.map(
      ({ processor, status }) => `${processor.type} ${status}`,
    );
  assert.deepEqual(stepsOf({ verbose: true }), ['set success']);
  assert.deepEqual(stepsOf({ trace: true }), ['drop error']);
});

describe('a round of a loop that matches nothing ends the loop', () => {
  for (const [pattern, text, replaced] of [
    ['(a*|b)+', 'aabb', '<aa|><|>b<|>b<|>'],
    ['^(a?|b)*c', 'abc', '<abc|>'],
    ['^(?>(a*|b)*)b', 'ab', '<ab|>'],
    ['^(b??a?)+', 'aba', '<a|>ba'],
  ]) {
    test(pattern, () => assert.equal(resultOf('gsub', { pattern, replacement: '<$0|$1>' }, text), replaced));
  }

  test('in grok too', () =>
    assert.equal(resultOf('grok', { patterns: ['(?:%{SPACE}|%{WORD})*%{GREEDYDATA:rest}'] }, ' a b', 'rest'), 'a b'));
});

test("grok knows Unicode's blocks", () => {
  const found = ['\\p{InGreekAndCoptic}', '[\\p{InTibetan}a]', '\\P{InBasic_Latin}'].map((set) =>
    resultOf('grok', { patterns: [`(?<x>${set}+)`] }, 'bαༀa', 'x'),
  );
  assert.deepEqual(found, ['α', 'ༀa', 'αༀ']);
});
