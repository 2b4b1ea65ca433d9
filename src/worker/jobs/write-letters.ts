/** The worker's part: the bulk as it first arrived, and what failed in it, make a bulk of letters. */

import { isUtf8 } from 'node:buffer';
import { writeJson } from '../../java/json-write.js';
import { NO_PIPELINE, parseActionLine } from '../../rest/action-line.js';
import type { Blame, BulkInput, FailedItem } from '../../threads/messages.js';
import { BulkReader } from '../bulk/bulk-reader.js';
import { bulkBodyOf, type WriteState } from '../bulk/prepare-bulk.js';

/** A document of the dead-letter index. */
interface Letter extends Blame {
  '@timestamp': string;
  /** Where it was bound when it arrived. */
  index: string;
  caller: string;
  error: FailedItem['error'];
  /** The bulk action that sends it again. */
  action: string;
  /** As text, so that no mapping can refuse it a second time. */
  document?: string;
  /** In its place, when the bytes are not UTF-8. */
  document_base64?: string;
}

const CREATE = JSON.stringify({ create: { pipeline: NO_PIPELINE } });

export function writeLetters(
  input: BulkInput & { failures: FailedItem[]; caller: string },
  { targets }: WriteState,
): { body: Uint8Array } {
  const { items, body } = new BulkReader(bulkBodyOf(input), input);
  const lines = input.failures.map(({ position, error, blame, child }) => {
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
      ...(child && childIn(child.lines, index)),
    };
    return Buffer.from(`${CREATE}\n${JSON.stringify(letter)}\n`);
  });
  return { body: Buffer.concat(lines) };
}

/** It has been through its pipelines, so its action names none. */
function childIn(lines: string, parentIndex: string): Pick<Letter, 'action' | 'document'> {
  const [line, document] = lines.split('\n');
  const { verb, keys } = parseActionLine(line, 1);
  return { action: writeJson({ [verb]: { _index: parentIndex, ...keys } }), document };
}
