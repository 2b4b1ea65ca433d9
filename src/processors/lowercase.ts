import { defineProcessor } from '../engine/define-processor.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const lowercase = defineProcessor({
  name: 'lowercase',
  summary: 'Turns a string, or each string of a list, to lower case.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    { title: 'A string', options: { field: 'level' }, input: { level: 'WARN' }, output: { level: 'warn' } },
    {
      title: 'A list, into another field',
      options: { field: 'tags', target_field: 'plain' },
      input: { tags: ['A', 'É'] },
      output: { tags: ['A', 'É'], plain: ['a', 'é'] },
    },
    {
      title: 'A number is refused',
      options: { field: 'level' },
      input: { level: 3 },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile: (options, context) => stringStep(options, context, (text) => text.toLowerCase()),
});
