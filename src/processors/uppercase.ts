import { defineProcessor } from '../engine/define-processor.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const uppercase = defineProcessor({
  name: 'uppercase',
  summary: 'Turns a string, or each string of a list, to upper case.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    { title: 'A string', options: { field: 'method' }, input: { method: 'get' }, output: { method: 'GET' } },
    {
      title: 'A list, into another field',
      options: { field: 'streets', target_field: 'loud' },
      input: { streets: ['Straße'] },
      output: { streets: ['Straße'], loud: ['STRASSE'] },
    },
  ],
  compile: (options, context) => stringStep(options, context, (text) => text.toUpperCase()),
});
