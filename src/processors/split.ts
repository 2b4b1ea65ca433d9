import { defineProcessor } from '../engine/define-processor.js';
import { JavaException } from '../java/exception.js';
import { Pattern } from '../java/regex/pattern.js';
import { field, ignoreMissing, targetField } from './shared-options.js';

export const split = defineProcessor({
  name: 'split',
  summary: 'Cuts a string into a list wherever a regular expression matches.',
  notes:
    'As in Elasticsearch, a separator that is not a valid expression fails each document, not the storing of the pipeline.',
  options: {
    required: ['field', 'separator'],
    properties: {
      field,
      separator: { type: 'string', description: 'A Java regular expression that marks each cut.' },
      preserve_trailing: { type: 'boolean', default: false, description: 'Keep empty items at the end.' },
      target_field: targetField,
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Empty items at the end are dropped',
      options: { field: 'hops', separator: ';\\s*' },
      input: { hops: 'edge;; core;' },
      output: { hops: ['edge', '', 'core'] },
    },
    {
      title: 'Unless they are asked for',
      options: { field: 'row', separator: ',', preserve_trailing: true },
      input: { row: 'a,,' },
      output: { row: ['a', '', ''] },
    },
  ],
  compile(options, context) {
    const separator = Pattern.tryCompile(options.separator);
    const limit = options.preserve_trailing ? -1 : 0;
    return context.transformString(options, `field [${options.field}] is null, cannot split.`, (text) =>
      separator instanceof JavaException ? separator : separator.split(text, limit),
    );
  },
});
