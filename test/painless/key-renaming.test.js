// A script that walks keys remembers what it has made of each. These pin the cases in which it must not.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

/** Scripts are compiled once, so each call meets what the calls before it have left. */
function renamed(expression, document, functions = '') {
  const source = `${functions} def out = [:]; for (def key : ctx.m.keySet()) { out[key] = ${expression}; } ctx.m = out;`;
  const { source: result, error } = run([{ script: { source } }], document);
  return error?.type ?? result.m;
}

test('keys are renamed alike the first time and later, however many there are', () => {
  const snakeCase = "/([a-z])([A-Z])/.matcher(key).replaceAll('$1_$2').toLowerCase()";
  const keys = ['__proto__', '7', `a${'B'.repeat(100)}`, ...Array.from({ length: 1200 }, (_, id) => `userName${id}`)];
  const m = Object.fromEntries(keys.map((key) => [key, 1]));
  const expected = Object.fromEntries(keys.map((key) => [key, key.replace(/([a-z])([A-Z])/, '$1_$2').toLowerCase()]));
  for (let round = 0; round < 3; round++) assert.deepEqual(renamed(snakeCase, { m }), expected);
});

test('a result holds only for the pattern that gave it', () => {
  const mask = "String mask(def pattern, def text) { return pattern.matcher(text).replaceAll('*'); }";
  assert.deepEqual(renamed('mask(/a/, key) + mask(/b/, key) + mask(/a/, key)', { m: { ab: 1 } }, mask), {
    ab: '*ba**b',
  });
});

test('a function that draws random numbers runs each time', () => {
  for (const random of ['UUID.randomUUID()', 'Math.random()', 'new Random().nextLong()']) {
    const functions = `String drawn() { return '' + ${random}; } String tag(String text) { return text + drawn(); }`;
    assert.deepEqual(renamed('tag(key) == tag(key)', { m: { a: 1 } }, functions), { a: false });
  }
});

test('a result that can be changed is never shared', () => {
  const wrap = 'def wrap(def text) { return [text]; }';
  assert.deepEqual(renamed('wrap(key).add(1) ? wrap(key) : null', { m: { a: 1 } }, wrap), { a: ['a'] });
});

test('what is no text is not taken for one', () => {
  assert.deepEqual(renamed('ctx.name.toLowerCase()', { m: { a: 1 }, name: 'NULL' }), { a: 'null' });
  assert.equal(renamed('ctx.name.toLowerCase()', { m: { a: 1 } }), 'script_exception');
  for (const old of ['x', 'y'])
    assert.deepEqual(renamed("ctx.o.replace('k', 'v')", { m: { a: 1 }, o: { k: old } }), { a: old });
});
