import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { BulkOutput } from '#src/worker/bulk/bulk-output.js';

const UNLIMITED = { limits: { bytes: Number.POSITIVE_INFINITY }, countBytes() {} };

test('actions are forwarded in order, whatever order they were written in and however often', () => {
  const writes = fc.array(fc.tuple(fc.nat(5), fc.array(fc.string({ unit: 'grapheme' }), { maxLength: 2 })));
  const keepsOrder = (all) => {
    const output = new BulkOutput(6, Buffer.alloc(1), UNLIMITED);
    const latest = [];
    for (const [position, lines] of all) {
      const start = output.begin();
      for (const line of lines) output.writeLine(line);
      output.assign(position, start);
      latest[position] = lines.map((line) => `${line}\n`).join('');
    }
    assert.equal(String(output.finish()), latest.join(''));
  };
  fc.assert(fc.property(writes, keepsOrder), { seed: 1 });
});
