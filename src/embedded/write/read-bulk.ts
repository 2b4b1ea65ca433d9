import { illegalArgument } from '../../java/exception.js';
import { isMap } from '../../java/values.js';
import { parseActionLine } from '../../rest/action-line.js';
import { entriesOf } from '../../rest/bodies.js';
import { invalidRequest } from '../errors.js';
import { type Action, checkAction } from './action.js';

const NEWLINE = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const NO_BODY = Buffer.alloc(0);

function linesOf(body: Buffer): Buffer[] {
  if (body.at(-1) !== NEWLINE) throw illegalArgument('The bulk request must be terminated by a newline [\\n]');
  const lines: Buffer[] = [];
  for (let start = 0; start < body.length; ) {
    const end = body.indexOf(NEWLINE, start);
    if (body[start] === 0xef && body[start + 1] === 0xbb && body[start + 2] === 0xbf) start += 3; // A byte-order mark.
    lines.push(body.subarray(start, body[end - 1] === CARRIAGE_RETURN ? end - 1 : end));
    start = end + 1;
  }
  return lines;
}

function readActionLine(text: string, line: number, defaults: Action['options']): Action {
  const { verb: type, keys } = parseActionLine(text, line);
  const options = { ...defaults };
  for (const [key, value] of entriesOf(keys)) {
    if (value !== null && !isMap(value) && !Array.isArray(value)) options[key] = String(value);
  }
  const isCreate = type === 'index' && options.op_type === 'create';
  return { type: isCreate ? 'create' : type, index: options._index ?? '', id: options._id, options, body: NO_BODY };
}

/** `defaults` holds what the path and the query say for every action. */
export function readBulk(body: Buffer, defaults: Action['options']): Action[] {
  const lines = linesOf(body);
  const actions: Action[] = [];
  for (let at = 0; at < lines.length; at++) {
    const text = String(lines[at]);
    if (text.trim() === '') continue;
    const action = readActionLine(text, at + 1, defaults);
    if (action.type !== 'delete') action.body = lines[++at] ?? NO_BODY;
    checkAction(action);
    actions.push(action);
  }
  if (actions.length === 0) throw invalidRequest('no requests added');
  return actions;
}
