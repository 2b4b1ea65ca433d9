import { illegalArgument } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { isMap } from '../../java/values.js';
import { entriesOf } from '../../rest/bodies.js';
import { invalidRequest } from '../errors.js';
import { ACTION_TYPES, type Action, checkAction } from './action.js';

const NEWLINE = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const NO_BODY = Buffer.alloc(0);
const ACTION_KEYS = new Set(
  `_index _id _type _source routing op_type version version_type if_seq_no if_primary_term retry_on_conflict
   pipeline require_alias require_data_stream dynamic_templates list_executed_pipelines`.split(/\s+/),
);

function linesOf(body: Buffer): Buffer[] {
  if (body.at(-1) !== NEWLINE) throw illegalArgument('The bulk request must be terminated by a newline [\\n]');
  const lines: Buffer[] = [];
  for (let start = 0; start < body.length; ) {
    const end = body.indexOf(NEWLINE, start);
    lines.push(body.subarray(start, body[end - 1] === CARRIAGE_RETURN ? end - 1 : end));
    start = end + 1;
  }
  return lines;
}

function readActionLine(text: string, line: number, defaults: Action['options']): Action {
  const malformed = (problem: string) => illegalArgument(`Malformed action/metadata line [${line}], ${problem}`);
  const [[name, metadata] = []] = entriesOf(parseJson(text));
  const type = ACTION_TYPES.find((known) => known === name);
  if (type === undefined)
    throw malformed(`expected field [create], [delete], [index] or [update] but found [${name ?? text}]`);
  if (!isMap(metadata)) throw malformed(`expected an object after [${type}]`);

  const options = { ...defaults };
  for (const [key, value] of entriesOf(metadata)) {
    if (!ACTION_KEYS.has(key))
      throw illegalArgument(`Action/metadata line [${line}] contains an unknown parameter [${key}]`);
    if (!isMap(value) && !Array.isArray(value)) options[key] = value === null ? options[key] : String(value);
    else if (key !== 'dynamic_templates' && key !== '_source')
      throw malformed(`expected a simple value for field [${key}]`);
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
