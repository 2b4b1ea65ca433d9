/** The worker's part: the bulk as it first arrived, and what failed in it, make a bulk of letters. */
import { isUtf8 } from 'node:buffer';
import type { Letter } from '../../server/write/dead-letter-index.js';
import { type Blame, type BulkInput, NO_PIPELINE } from '../../threads/messages.js';
import { BulkReader } from '../bulk/bulk-reader.js';
import { bulkBodyOf, type WriteState } from '../bulk/prepare-bulk.js';

export interface Failure {
  position: number;
  error: Letter['error'];
  blame: Blame | undefined;
}

const CREATE = JSON.stringify({ create: { pipeline: NO_PIPELINE } });

export function writeLetters(
  input: BulkInput & { failures: Failure[]; caller: string },
  { targets }: WriteState,
): { body: Uint8Array } {
  const { items, body } = new BulkReader(bulkBodyOf(input), input);
  const lines = input.failures.map(({ position, error, blame }) => {
    const { action, sourceStart, end } = items[position];
    const { index, pipeline, keys, metadata } = action;
    const source = body.subarray(sourceStart, end - 1);
    const letter: Letter = {
      '@timestamp': new Date().toISOString(),
      index,
      caller: input.caller,
      pipeline: blame?.pipeline ?? pipeline ?? targets.get(`${input.scope}/${index}`)?.defaultPipeline,
      processor: blame?.processor,
      error,
      action: action.lineOf({ ...keys, _index: index, routing: metadata._routing, pipeline }),
      ...(isUtf8(source) ? { document: source.toString() } : { document_base64: source.toString('base64') }),
    };
    return Buffer.from(`${CREATE}\n${JSON.stringify(letter)}\n`);
  });
  return { body: Buffer.concat(lines) };
}
