import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatReply } from '#src/rest/reply-format.js';

test('filter_path keeps and leaves out, through lists and wildcards', () => {
  const reply = { took: 1, hits: [{ id: 'a', source: { 'x.y': 1, id: 2 } }, { score: 3 }] };
  for (const [filter, expected] of [
    ['hits.id,t*k', { took: 1, hits: [{ id: 'a' }] }],
    ['**.id', { hits: [{ id: 'a', source: { id: 2 } }] }],
    ['hits.source.x\\.y', { hits: [{ source: { 'x.y': 1 } }] }],
    ['hits,-hits.source', { hits: [{ id: 'a' }, { score: 3 }] }],
    ['absent', {}],
  ]) {
    assert.deepEqual(JSON.parse(formatReply(reply, { pretty: false, filters: filter.split(',') })), expected);
  }
});

test('pretty changes the layout and nothing else', () => {
  const pretty = (value) => formatReply(value, { pretty: true, filters: [] });
  assert.equal(pretty({ a: [], 'b": ': '{}' }), '{\n  "a" : [ ],\n  "b\\": " : "{}"\n}\n');
  const text = fc.string({ unit: fc.constantFrom(...'"\\:[]{}, \na') });
  const keepsValue = (value) => assert.equal(JSON.stringify(JSON.parse(pretty(value))), JSON.stringify(value));
  fc.assert(fc.property(fc.dictionary(text, fc.array(text)), keepsValue), { seed: 1 });
});
