import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { isInBulkMemory, roomBehind, withBulkMemory } from '#src/threads/bulk-memory.js';

/** Fills the body and the room behind it with one byte. `end` checks that both still hold it. */
function hold(size, byte) {
  let end;
  const ended = withBulkMemory(
    [Buffer.alloc(size >> 1, byte), Buffer.alloc(size - (size >> 1), byte)],
    async (join) => {
      const body = join();
      const room = roomBehind(body)?.fill(byte) ?? Buffer.alloc(0);
      await new Promise((resolve) => {
        end = resolve;
      });
      assert.ok(body.equals(Buffer.alloc(size, byte)) && room.equals(Buffer.alloc(room.length, byte)));
    },
  );
  return () => {
    end();
    return ended;
  };
}

test('requests that overlap in time never share a byte, also when the memory is full', async () => {
  const step = fc.record({ size: fc.constantFrom(0, 100, 36_000, 40_000, 1 << 20, 3 << 20), ends: fc.nat(9) });
  const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 16 }), async (steps) => {
    const open = [];
    for (const [number, { size, ends }] of steps.entries()) {
      open.push(hold(size, number + 1));
      await open.splice(ends, 1)[0]?.();
    }
    for (const end of open) await end();
  });
  await fc.assert(property, { seed: 3, numRuns: 8 });
});

test('a request that fails gives its memory back', async () => {
  const chunks = [Buffer.alloc(5 << 20)];
  await assert.rejects(withBulkMemory(chunks, () => Promise.reject(new Error('refused'))));
  assert.ok(await withBulkMemory(chunks, async (join) => isInBulkMemory(join())));
});
