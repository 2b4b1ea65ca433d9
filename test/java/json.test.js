import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { JavaException } from '#src/java/exception.js';
import { parseJson } from '#src/java/json-parse.js';
import { JsonReader } from '#src/java/json-reader.js';
import { writeJson, writeJsonAsJava } from '#src/java/json-write.js';
import { classNameOf } from '#src/java/objects.js';

const SEEDED = { seed: 20261220, numRuns: 500 };
const readExactly = (text) => new JsonReader(text, {}).readDocument();

function refusal(text, dialect) {
  try {
    parseJson(text, dialect);
  } catch (thrown) {
    assert.ok(thrown instanceof JavaException, String(thrown));
    return thrown;
  }
  assert.fail(`accepted ${text}`);
}

for (const [literal, javaClass] of [
  ['7', 'java.lang.Integer'],
  ['2147483648', 'java.lang.Long'],
  ['9007199254740993', 'java.lang.Long'],
  ['-9223372036854775809', 'java.math.BigInteger'],
  ['1.0', 'java.lang.Double'],
  ['-0.0', 'java.lang.Double'],
  ['1e3', 'java.lang.Double'],
  ['1e400', 'java.lang.Double'],
  ['1e-400', 'java.lang.Double'],
  ['0.12345678901234567890123', 'java.lang.Double'],
]) {
  test(`${literal} is a ${javaClass} and leaves as it came`, () => {
    const text = `{"a":[${literal}],"b":${literal}}`;
    assert.equal(classNameOf(parseJson(text).b), javaClass);
    assert.equal(writeJson(parseJson(text)), text);
  });
}

test('a number keeps its type wherever it stands in a list', () => {
  for (const list of [
    '[1,2,-3,4.0]',
    '[1.5,2.0]',
    '["a",1.0]',
    '[[1],1e3]',
    '[{"a":1},2,9007199254740993]',
    '[1,null,-0.0]',
  ]) {
    assert.equal(writeJson(parseJson(list.replaceAll(',', ' , '))), list);
  }
});

test('__proto__ and toJSON are ordinary keys', () => {
  for (const text of ['{"__proto__":{"x":1},"toJSON":2}', '{"__proto__":{"x":1.0},"toJSON":2}']) {
    assert.equal(writeJson(parseJson(text)), text);
  }
  assert.equal({}.x, undefined);
});

test('a repeated key is refused unless allowed', () => {
  for (const text of [
    '{"a":1,"a":2}',
    '{"x":{"a\\\\" :1,"a\\\\":2}}',
    '[{"a":1,"\\u0061":2}]',
    '{"a":"::1","a":"\\":"}',
  ]) {
    assert.match(refusal(text).message, /Duplicate field/);
  }
  assert.deepEqual(parseJson('{"a":1,"a":2}', { allowDuplicateKeys: true }), { a: 2 });
});

test('an error gives its line and column', () => {
  assert.deepEqual(refusal('{\n  "a": 1\n  "b": 2\n}').details, { line: 3, col: 3 });
});

test('comments are skipped, and triple quotes work when asked for', () => {
  assert.deepEqual(parseJson('/* a */ {"a": 1 // b\n}'), { a: 1 });
  assert.deepEqual(parseJson('{"a": """say "hi" \\d"""}', { allowTripleQuotes: true }), { a: 'say "hi" \\d' });
  refusal('{"a": """x"""}');
});

test('nesting is bounded', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  parseJson(nested(1000));
  assert.match(refusal(nested(1001)).message, /nesting depth/);
  assert.match(refusal(nested(200_000)).message, /nesting depth/);
});

test('as a string, JSON has the key order and number layout of Java', () => {
  assert.equal(
    writeJsonAsJava(parseJson('{"z":1e10,"a":"\\u001f","m":0.00001}')),
    '{"a":"\\u001F","z":1.0E10,"m":1.0E-5}',
  );
});

const numberLiteral = fc.stringMatching(/^-?(0|[1-9][0-9]{0,20})(\.[0-9]{1,20}|\.0+)?([eE][-+]?[0-9]{1,3})?$/);
const space = fc.constantFrom('', '', ' ', '\n');
const trickyString = fc
  .string({ unit: fc.constantFrom('"', '\\', ':', ',', '1.0', ' ', 'é', ']', 'a') })
  .map((text) => JSON.stringify(text));
const { value: jsonText } = fc.letrec((tie) => ({
  value: fc
    .tuple(
      space,
      fc.oneof({ maxDepth: 3 }, numberLiteral, trickyString, fc.constant('null'), tie('list'), tie('map')),
      space,
    )
    .map((parts) => parts.join('')),
  list: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
  map: fc
    .array(fc.tuple(trickyString, space, tie('value')), { maxLength: 3 })
    .map((entries) => `{${entries.map(([key, gap, value]) => `${key}${gap}:${value}`)}}`),
}));

function outcome(read, text) {
  try {
    return writeJson(read(text));
  } catch (thrown) {
    return thrown.message;
  }
}

test('the quick way and the exact reader agree on every text', () => {
  fc.assert(
    fc.property(jsonText, (text) => assert.equal(outcome(parseJson, text), outcome(readExactly, text))),
    SEEDED,
  );
});

test('a repeated key or an inexact number is noticed, whatever stands around it', () => {
  const gap = fc.oneof(space, fc.constant(' '.repeat(17)));
  const key = fc
    .constantFrom('a', 'b', '\\', '\\\\', '"', '":', ' :', 'Ŝ', 'x'.repeat(13))
    .map((each) => JSON.stringify(each));
  const number = fc.constantFrom(
    ...'1 10 -10 -0 0.5 1.0 1.50 -2.00 1e3 2E-1 123456789012345 9007199254740993'.split(' '),
  );
  const member = fc.tuple(key, gap, fc.constant(':'), gap, fc.oneof(key, number), gap);
  const objectText = fc.array(member, { maxLength: 4 }).map((all) => `{${all.map((parts) => parts.join('')).join()}}`);
  fc.assert(
    fc.property(objectText, (text) => assert.equal(outcome(parseJson, text), outcome(readExactly, text))),
    { ...SEEDED, numRuns: 2000 },
  );
});

test('a key with an escape is not taken for a key of an earlier document', () => {
  for (const [earlier, later] of [
    ['\\', '"'],
    ['x\\', 'x\n'],
    ['C:\\\\', 'C:\\x'],
  ]) {
    const read = (key) => parseJson(JSON.stringify({ list: [{ first: 1, [key]: 2 }] }));
    for (const key of [earlier, later]) assert.deepEqual(read(key), { list: [{ first: 1, [key]: 2 }] });
  }
});

test('the exact reader agrees with the native parser on values', () => {
  fc.assert(
    fc.property(fc.json(), (text) => assert.deepEqual(JSON.parse(writeJson(readExactly(text))), JSON.parse(text))),
    SEEDED,
  );
});

test('damaged text gives a value or a positioned error', () => {
  fc.assert(
    fc.property(jsonText, fc.nat(), fc.string({ maxLength: 2 }), (text, at, noise) => {
      const cut = at % (text.length + 1);
      try {
        parseJson(text.slice(0, cut) + noise + text.slice(cut + 1));
      } catch (thrown) {
        assert.ok(thrown instanceof JavaException && thrown.details.line >= 1, String(thrown));
      }
    }),
    SEEDED,
  );
});
