/** The line of a bulk that says what to do with the next one. */
import { illegalArgument } from '../java/exception.js';
import { parseJson } from '../java/json-parse.js';
import { keysOf } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';

export type Operation = 'index' | 'create' | 'update' | 'delete';

/** As an action's `pipeline`, it switches the index's default pipeline off. */
export const NO_PIPELINE = '_none';

/**
 * The field that tells the cluster that a document's final pipeline has run here. It is one of the cluster's own
 * metadata fields, so that a document from which nothing removed it is refused, and not stored with a pipeline run twice.
 */
export const FINAL_MARK = '_field_names';

const OPERATIONS: readonly string[] = ['create', 'delete', 'index', 'update'];
const KNOWN_KEYS = new Set([
  ...['_index', '_id', 'routing', 'op_type', 'version', 'version_type', 'if_seq_no', 'if_primary_term'],
  ...['retry_on_conflict', 'pipeline', '_source', 'require_alias', '_type', 'list_executed_pipelines'],
  ...['dynamic_templates', 'dynamic_template_params', 'require_data_stream'],
]);
const KEYS_WITH_OBJECTS = ['_source', 'dynamic_templates', 'dynamic_template_params'];

export const hasUnknownKey = (keys: JavaMap) => keysOf(keys).some((key) => !KNOWN_KEYS.has(key));

/** Throws what fails the whole request. With `keepsUnknownKeys`, those are left for a cluster to judge. */
export function parseActionLine(
  text: string,
  lineNumber: number,
  keepsUnknownKeys = false,
): { verb: Operation; keys: JavaMap } {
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
      if (keepsUnknownKeys) continue;
      throw illegalArgument(`Action/metadata line [${lineNumber}] contains an unknown parameter [${key}]`);
    }
    if ((isMap(value) || Array.isArray(value)) && !KEYS_WITH_OBJECTS.includes(key)) {
      const found = isMap(value) ? 'START_OBJECT' : 'START_ARRAY';
      throw malformed(`expected a simple value for field [${key}] but found [${found}]`);
    }
  }
  return { verb: verb as Operation, keys };
}
