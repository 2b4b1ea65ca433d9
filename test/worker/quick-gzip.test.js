import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { quickGzip } from '#src/worker/bulk/quick-gzip.js';

const noise = (outputLength, seed = '') => createHash('shake128', { outputLength }).update(seed).digest();
const assertRoundTrip = (bytes) => assert.ok(gunzipSync(quickGzip(bytes)).equals(bytes));

test('zlib reads back any bytes, whatever was compressed before them', () => {
  const piece = fc.tuple(fc.uint8Array({ maxLength: 20 }), fc.integer({ min: 1, max: 300 }));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      assertRoundTrip(Buffer.concat(pieces.flatMap(([bytes, times]) => Array(times).fill(bytes))));
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('and a repeat of every length', () => {
  for (let length = 0; length <= 530; length++) {
    const stretch = noise(length, String(length));
    assertRoundTrip(Buffer.concat([stretch, Buffer.from('|'), stretch]));
  }
});

test('and one from every kind of distance, up to beyond the window', () => {
  const stretch = noise(16);
  for (let power = 32; power <= 65_536; power *= 2) {
    for (const distance of [power - 1, power, power + 1, power * 1.5, power * 1.5 + 1]) {
      assertRoundTrip(Buffer.concat([stretch, Buffer.alloc(distance - stretch.length), stretch]));
    }
  }
});

test('documents that resemble each other shrink to a fraction', () => {
  const line = (_, place) => `{"index":{}}\n{"host":{"name":"edge-1"},"message":"request ${place} was answered"}\n`;
  const bulk = Buffer.from(Array.from({ length: 2000 }, line).join(''));
  assertRoundTrip(bulk);
  assert.ok(quickGzip(bulk).length < bulk.length / 8);
});

test('what would hardly shrink, or is very large, is left to zlib', () => {
  assert.equal(quickGzip(noise(100_000)), undefined);
  assert.equal(quickGzip(Buffer.alloc(17 << 20)), undefined);
});
