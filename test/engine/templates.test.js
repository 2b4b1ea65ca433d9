import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { run } from '../support/pipelines.js';

const SOURCE =
  '{"text":"a\\"b <&>","whole":2.0,"none":null,"off":false,"list":["x","y"],"map":{"k":"v"},"map.k":"dotted","rows":[{"n":1},{"n":2}]}';
const render = (value, source = SOURCE, options = {}) => run([{ set: { field: 'out', value, ...options } }], source);

for (const [template, expected] of [
  ['{{text}}', 'a\\"b <&>'],
  ['{{{text}}}|{{&text}}', 'a"b <&>|a"b <&>'],
  ['{{whole}} {{off}} [{{none}}{{absent.deeper}}]', '2.0 false []'],
  ['{{map.k}} {{_source.map.k}}', 'dotted v'],
  ['{{list.1}} {{list.size}} {{list}} {{map}}', 'y 2 {0=x, 1=y} {k=v}'],
  ['{{#rows}}{{n}}/{{whole}};{{/rows}}', '1/2.0;2/2.0;'],
  ['{{#list}}<{{.}}>{{/list}}', '<x><y>'],
  ['{{#off}}on{{/off}}{{^off}}off{{/off}}', 'off'],
  ["{{#join}}list{{/join}} {{#join delimiter='+'}}list{{/join delimiter='+'}}", 'x,y x+y'],
  ['{{#join}}text{{/join}} {{#join}}absent{{/join}}', 'text absent'],
  ['[{{#toJson}}{{text}}{{/toJson}}]', '[]'],
  ['a\r\n  {{#list}}\r\n- {{.}}\r\n  {{/list}}\r\nb', 'a\r\n- x\r\n- y\r\nb'],
  ['a{{#list}}\n{{.}}\n{{/list}}\nb', 'ax\ny\n\nb'],
  ['{{#toJson}}rows{{/toJson}}', '[{"n":1},{"n":2}]'],
  ['{{#url}}{{{text}}}{{/url}}', 'a%22b+%3C%26%3E'],
  ['{{! note }}{{=[ ]=}}[whole]{{', '2.0{{'],
  ['{{_index}} {{_ingest.pipeline}}', 'test test'],
  ['[{{constructor}}{{__proto__}}{{text.length}}{{list.length}}]', '[]'],
]) {
  test(`renders ${JSON.stringify(template)}`, () => assert.equal(render(template).source.out, expected));
}

test('{{now}} is the time of ingest unless the document has such a field', () => {
  assert.match(render('{{now}}', {}).source.out, /^\d{4}-\d\d-\d\dT/);
  assert.equal(render('{{now}}', { now: 'mine' }).source.out, 'mine');
});

test('the media type chooses the escaping', () => {
  assert.equal(render('{{text}}', SOURCE, { media_type: 'text/plain' }).source.out, 'a"b <&>');
  assert.equal(render('{{text}}', SOURCE, { media_type: 'text/html' }).refused.type, 'parse_exception');
});

for (const broken of ['{{a', '{{}}', '{{#a}}x', '{{#a}}{{/b}}', '{{>other}}', '{{#toJson}}{{a}}{{b}}{{/toJson}}']) {
  test(`refuses ${broken}`, () => assert.equal(render(broken).refused.type, 'script_exception'));
}

test('a value is inserted as it is, and never read as a template', () => {
  const text = fc.string({ unit: fc.constantFrom('{{', '}}', 'a', '"', '\\', '\n', 'é') });
  fc.assert(
    fc.property(text, (a) => {
      const { out } = render(['{{{a}}}', '{{a}}'], { a }).source;
      assert.deepEqual([out[0], JSON.parse(`"${out[1]}"`)], [a, a]);
    }),
    { seed: 2 },
  );
});

test('any template is rendered or refused', () => {
  const soup = fc.string({ unit: fc.constantFrom('{{', '}}', '{', '}', '#', '/', '^', '=', 'list', '.', ' ', '!') });
  fc.assert(
    fc.property(soup, (template) => {
      const { source, refused } = render(template);
      assert.ok(typeof source?.out === 'string' || refused?.type === 'script_exception');
    }),
    { seed: 3, numRuns: 300 },
  );
});
