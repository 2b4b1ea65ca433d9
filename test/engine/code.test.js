import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { evaluate, identifier, js } from '#src/engine/generate/code.js';

test('any text enters generated code as that text', () => {
  const hostile = fc.string({ unit: fc.constantFrom('"', "'", '`', '\\', '\n', '\u2028', '${', '*/', '\ud800', '$0') });
  fc.assert(
    fc.property(hostile, (text) => evaluate(js`${text}`) === text),
    { seed: 1 },
  );
});

test('objects go in by reference, and numbers keep their sign', () => {
  const list = [];
  assert.equal(evaluate(js`${list}`), list);
  assert.deepEqual(evaluate(js`[1-${-2}, ${-0}, ${2n ** 64n}]`), [3, -0, 2n ** 64n]);
});

test('an identifier takes nothing but letters from its hint', () => {
  const name = identifier('a; throw 1 //');
  assert.equal(evaluate(js`((${name}) => ${name})(5)`), 5);
});
