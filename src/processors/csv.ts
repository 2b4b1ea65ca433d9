import { defineProcessor } from '../engine/define-processor.js';
import { deepCopy } from '../java/objects.js';
import type { Value } from '../java/values.js';
import { readColumns } from './csv/columns.js';
import { field, ignoreMissing } from './shared-options.js';

export const csv = defineProcessor({
  name: 'csv',
  summary: 'Reads one line of comma-separated values into fields.',
  notes:
    'Columns beyond `target_fields` are ignored. A line with too few columns leaves the other fields unset, as in ' +
    'Elasticsearch; VirtualMetric documents a failure there. An empty last column is never given `empty_value`.',
  options: {
    required: ['field', 'target_fields'],
    properties: {
      field,
      target_fields: { type: 'array', items: { type: 'string' }, description: 'The field for each column, in order.' },
      separator: { type: 'string', default: ',', description: 'The character between columns.' },
      quote: { type: 'string', default: '"', description: 'The character around a column. Within one it is doubled.' },
      trim: { type: 'boolean', default: false, description: 'Drop spaces and tabs around unquoted columns.' },
      empty_value: { description: 'The value for an empty column. Without it, the field is not set.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Quoted and empty columns',
      options: { field: 'line', target_fields: ['id', 'note', 'user.name'] },
      input: { line: '7,,"Hopper, ""Amazing"" Grace"' },
      output: { line: '7,,"Hopper, ""Amazing"" Grace"', id: '7', user: { name: 'Hopper, "Amazing" Grace' } },
    },
    {
      title: 'Semicolons, trimming, and a value for empty columns',
      options: { field: 'line', target_fields: ['a', 'b', 'c'], separator: ';', trim: true, empty_value: 'N/A' },
      input: { line: ' x ;; z' },
      output: { line: ' x ;; z', a: 'x', b: 'N/A', c: 'z' },
    },
    {
      title: 'A quote that is not closed fails',
      options: { field: 'line', target_fields: ['a'] },
      input: { line: '"open' },
      error: { type: 'illegal_argument_exception', reason: 'Unmatched quote' },
    },
  ],
  compile(options, context) {
    const { separator, quote, trim, target_fields: targets, empty_value: emptyValue } = options;
    if (quote.length !== 1) throw context.refusal('quote', `quote has to be single character like " or '`);
    if (separator.length !== 1) throw context.refusal('separator', 'separator has to be single character like , or ;');
    if (targets.length === 0) throw context.refusal('target_fields', "target fields list can't be empty");
    const dialect = { separator: separator.charCodeAt(0), quote: quote.charCodeAt(0), trim };
    const write = context.fieldsWriter(targets);

    return context.transformString(
      { ...options, changesDocument: true },
      `field [${options.field}] is null, cannot process it.`,
      (line, document) => {
        const columns: string[] = [];
        const failure = readColumns(line, dialect, targets.length, columns);
        const values: (Value | undefined)[] = columns;
        for (let index = 0; index < values.length; index++) {
          if (values[index] === '') values[index] = emptyValue === undefined ? undefined : deepCopy(emptyValue);
        }
        write(document, values);
        return failure;
      },
    );
  },
});
