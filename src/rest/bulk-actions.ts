import { parseJson } from '../java/json-parse.js';
import type { JavaMap } from '../java/values.js';
import { bufferOf, entriesOf } from './bodies.js';
import { mapAt } from './json-access.js';

export interface BulkAction {
  operation: string;
  keys: JavaMap;
  /** Its action line and, unless it is a `delete`, its document. */
  bytes: Buffer;
}

const NEWLINE = 0x0a;

/** Cuts a well-formed bulk into its actions, without reading or copying the documents. */
export function actionsIn(bulk: Uint8Array): BulkAction[] {
  const body = bufferOf(bulk);
  const lineEnd = (from: number) => body.indexOf(NEWLINE, from) + 1 || body.length;
  const actions: BulkAction[] = [];
  for (let start = 0, end = 0; start < body.length; start = end) {
    end = lineEnd(start);
    const line = body.toString('utf8', start, end).trim();
    if (line === '') continue;
    const [[operation, keys]] = entriesOf(parseJson(line));
    if (operation !== 'delete') end = lineEnd(end);
    actions.push({ operation, keys: mapAt(keys), bytes: body.subarray(start, end) });
  }
  return actions;
}
