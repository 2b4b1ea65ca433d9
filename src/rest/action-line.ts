/** The line of a bulk that says what to do with the next one. */
import { illegalArgument } from '../java/exception.js';
import { parseJson } from '../java/json-parse.js';
import { keysOf } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';

export type Operation = 'index' | 'create' | 'update' | 'delete';

/** As an action's `pipeline`, it switches the index's default pipeline off. */
export const NO_PIPELINE = '_none';

const OPERATIONS: readonly string[] = ['create', 'delete', 'index', 'update'];
const KNOWN_KEYS = new Set([
  ...['_index', '_id', 'routing', 'op_type', 'version', 'version_type', 'if_seq_no', 'if_primary_term'],
  ...['retry_on_conflict', 'pipeline', '_source', 'require_alias', '_type', 'list_executed_pipelines'],
  ...['dynamic_templates', 'require_data_stream'],
]);

/** Throws what fails the whole request. */
export function parseActionLine(text: string, lineNumber: number): { verb: Operation; keys: JavaMap } {
  const malformed = (why: string) => illegalArgument(`Malformed action/metadata line [${lineNumber}], ${why}`);
  const line = parseJson(text.replace(/^\ufeff/, ''));
  if (!isMap(line)) throw malformed('expected START_OBJECT but found another value');
  const [verb, extra] = keysOf(line);
  if (verb === undefined) throw malformed('expected FIELD_NAME but found [END_OBJECT]');
  if (!OPERATIONS.includes(verb)) {
    throw malformed(`expected field [create], [delete], [index] or [update] but found [${verb}]`);
  }
  if (extra !== undefined) throw malformed('expected END_OBJECT but found [FIELD_NAME]');
  const keys = line[verb];
  if (!isMap(keys)) throw malformed('expected START_OBJECT or END_OBJECT but found another value');
  for (const key in keys) {
    const value = keys[key];
    if (!KNOWN_KEYS.has(key)) {
      throw illegalArgument(`Action/metadata line [${lineNumber}] contains an unknown parameter [${key}]`);
    }
    if ((isMap(value) || Array.isArray(value)) && key !== '_source' && key !== 'dynamic_templates') {
      const found = isMap(value) ? 'START_OBJECT' : 'START_ARRAY';
      throw malformed(`expected a simple value for field [${key}] but found [${found}]`);
    }
  }
  return { verb: verb as Operation, keys };
}
