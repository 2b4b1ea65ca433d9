import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { mapPut } from '#src/java/collections/any-key.js';
import { writeJsonBytes } from '#src/java/json-bytes/write.js';
import { parseJson } from '#src/java/json-parse.js';
import { writeJson } from '#src/java/json-write.js';
import { boxDouble, boxFloat, boxLong } from '#src/java/numbers.js';
import { nowInUtc } from '#src/java/time/clock.js';

const SEEDED = { seed: 20261220, numRuns: 500 };

function assertSameBytes(value) {
  assert.equal(Buffer.from(writeJsonBytes(value)).toString('latin1'), Buffer.from(writeJson(value)).toString('latin1'));
}

const awkward = fc.constantFrom(
  'a',
  'bcdefgh',
  '"',
  '\\',
  '\n',
  '\0',
  '\x1f',
  '\x7f',
  'é',
  '€',
  '😀',
  '\ud83d',
  '\ude00',
);
const text = fc.oneof(
  fc.string({ maxLength: 80, size: 'max' }),
  fc.string({ unit: awkward, maxLength: 60, size: 'max' }),
  fc.string({ unit: fc.constantFrom('"', '\\', '\u0001', 'é'), maxLength: 100, size: 'max' }),
);
const key = fc.oneof(fc.constantFrom('a', 'b', '7', '', '__proto__', 'toJSON', 'k'.repeat(20), 'k'.repeat(300)), text);
const scalar = fc.oneof(
  text,
  fc.constantFrom(null, true, false, undefined, -0, 2 ** 31 - 1, nowInUtc(), parseJson('1e400')),
  fc.integer(),
  fc.double(),
  fc.maxSafeInteger().map(boxLong),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(boxLong),
  fc.double().map(boxDouble),
  fc.float().map(boxFloat),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie('value'), { maxLength: 4 }), tie('map')),
  map: fc.array(fc.tuple(key, tie('value')), { maxLength: 5 }).map(Object.fromEntries),
}));

test('any value gives the bytes of writeJson', () => {
  fc.assert(
    fc.property(value, (inner) => assertSameBytes({ inner })),
    SEEDED,
  );
});

test('documents around and beyond the size of its memory are whole', () => {
  for (const filler of ['x', '"', '\u0001', '€']) {
    for (const length of [170_000, 175_000, 350_000, 1_100_000]) assertSameBytes({ a: filler.repeat(length), b: 1 });
  }
  for (const count of [37_000, 38_000, 60_000])
    assertSameBytes({ list: Array(count).fill({ key: 'some short words' }) });
});

test('keys that never repeat outlast the room for keys', () => {
  for (let round = 0; round < 4; round++) {
    const ids = Array.from({ length: 9000 }, (_, id) => [`${'id'.repeat(round * 20)}-${round}-${id}`, { id }]);
    assertSameBytes(Object.fromEntries(ids));
    assertSameBytes({ host: { name: 'web' } });
  }
});

test('what cannot be written fails as in writeJson, and the next document is not harmed', () => {
  const circle = {};
  circle.self = [circle];
  assert.throws(() => writeJsonBytes(circle), { message: 'Iterable object is self-referencing itself' });
  const byNumber = {};
  mapPut(byNumber, 1, 'one');
  assert.throws(() => writeJsonBytes({ byNumber }), { message: /cannot write the map key \[1\]/ });
  assertSameBytes(parseJson(`${'['.repeat(900)}${']'.repeat(900)}`));
});

test('it works without WebAssembly', () => {
  const script = `delete globalThis.WebAssembly;
    const { writeJsonBytes } = await import('#src/java/json-bytes/write.js');
    process.stdout.write(writeJsonBytes({ text: 'a "long" text, with more than thirty-two characters' }));`;
  const written = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' });
  assert.equal(written, '{"text":"a \\"long\\" text, with more than thirty-two characters"}');
});
