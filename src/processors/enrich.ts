import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { deepCopy } from '../java/objects.js';
import type { Value } from '../java/values.js';
import { indexOf, inRowOrder, type TableIndex } from './enrich/table-index.js';
import { readValue } from './field-readers.js';

const MAX_MATCHES = 128;

export const enrich = defineProcessor({
  name: 'enrich',
  summary: "Adds the rows of an enrich policy's table that match a field.",
  notes:
    'The policy must have been executed. A `match` policy compares values as text. A `range` policy holds ranges of numbers, IP addresses or dates, or CIDR blocks. It takes their type and date format from the mapping of `match_field` in the source indices; where that is no range type, each value is read by its form, and dates must be ISO 8601. A list matches the rows that any of its items does.',
  options: {
    required: ['policy_name', 'field', 'target_field'],
    properties: {
      policy_name: { type: 'string', description: 'The policy whose table is searched.' },
      field: { type: 'string', description: 'The field to match. It may hold templates.' },
      target_field: { type: 'string', description: 'Where the matching row goes. It may hold templates.' },
      max_matches: { type: 'integer', default: 1, description: `Up to ${MAX_MATCHES}. Above 1, the result is a list.` },
      override: {
        type: 'boolean',
        default: true,
        description: 'When false, a `target_field` that exists is left alone.',
      },
      ignore_missing: { type: 'boolean', default: false, description: 'Do nothing when `field` is missing.' },
    },
  },
  examples: [
    {
      title: 'A policy that has not been executed is refused',
      options: { policy_name: 'users', field: 'email', target_field: 'user' },
      input: { email: 'ada@example.com' },
      error: { type: 'illegal_argument_exception', reason: 'no enrich index exists for policy with name [users]' },
    },
  ],
  compile(options, context) {
    const { policy_name: policy, max_matches: maxMatches } = options;
    const { resources } = context;
    const noTable = () => illegalArgument(`no enrich index exists for policy with name [${policy}]`);
    const warn = (problem: string) => resources.warn(`enrich policy [${policy}]: ${problem}`);
    const firstTable = resources.enrichTable(policy);
    if (firstTable === undefined) throw context.attribute(noTable());
    if (maxMatches < 1 || maxMatches > MAX_MATCHES)
      throw context.refusal('max_matches', `should be between 1 and ${MAX_MATCHES}`);
    const sourceIn = context.templatedField(options.field);
    const targetIn = context.templatedField(options.target_field);
    // Indexing a large table must not count against the time limit of the first document.
    indexOf(firstTable, warn);

    return (document) => {
      const value = readValue(sourceIn(document), document, options.ignore_missing);
      if (value === null || value instanceof JavaException) return value ?? undefined;
      const table = resources.enrichTable(policy);
      if (table === undefined) return noTable();
      const rows = rowsMatching(value, indexOf(table, warn));
      if (rows instanceof JavaException) return rows;
      if (rows.length === 0) return undefined;

      const target = targetIn(document);
      if (!options.override && target.get(document) !== undefined) return undefined;
      const matches = rows.slice(0, maxMatches).map((row) => deepCopy(table.rows[row]));
      return target.set(document, maxMatches === 1 ? matches[0] : matches);
    };
  },
});

function rowsMatching(value: Value, index: TableIndex): readonly number[] | JavaException {
  if (!Array.isArray(value)) return index(value);
  const results = value.filter((item) => item !== null).map(index);
  return results.find((rows) => rows instanceof JavaException) ?? inRowOrder((results as number[][]).flat());
}
