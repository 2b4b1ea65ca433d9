import { defineProcessor } from '../engine/define-processor.js';
import { nullPointer } from '../java/exception.js';
import { stringOf } from '../java/objects.js';
import { field, targetField } from './shared-options.js';

export const join = defineProcessor({
  name: 'join',
  summary: 'Joins the items of a list into one string.',
  options: {
    required: ['field', 'separator'],
    properties: {
      field,
      separator: { type: 'string', description: 'What goes between two items.' },
      target_field: targetField,
    },
  },
  examples: [
    {
      title: 'Items of any type',
      options: { field: 'parts', separator: '-' },
      input: { parts: ['web', 1, true] },
      output: { parts: 'web-1-true' },
    },
    {
      title: 'A string is no list',
      options: { field: 'parts', separator: '-' },
      input: { parts: 'web' },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile(options, context) {
    const source = context.field(options.field);
    return context.transform(options, `field [${options.field}] is null, cannot join.`, (list) => {
      if (!Array.isArray(list)) return source.wrongType(list, 'java.util.List');
      return list.includes(null) ? nullPointer(null) : list.map(stringOf).join(options.separator);
    });
  },
});
