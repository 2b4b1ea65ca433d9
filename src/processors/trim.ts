import { defineProcessor } from '../engine/define-processor.js';
import { trim as trimAsJava } from '../java/strings.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const trim = defineProcessor({
  name: 'trim',
  summary: 'Removes white space from both ends of a string, or of each string of a list.',
  notes: 'As in Java, white space is the space and the control characters below it. A no-break space stays.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    { title: 'A string', options: { field: 'user' }, input: { user: '\t ada \n' }, output: { user: 'ada' } },
    { title: 'A list', options: { field: 'hops' }, input: { hops: [' a', 'b '] }, output: { hops: ['a', 'b'] } },
  ],
  compile: (options, context) => stringStep(options, context, trimAsJava),
});
