import { defineProcessor } from '../engine/define-processor.js';
import { stripHtml } from './html/strip-html.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const htmlStrip = defineProcessor({
  name: 'html_strip',
  summary: 'Removes HTML tags from a string, or from each string of a list.',
  notes:
    'A block tag such as `<p>` leaves a line break; comments, scripts and styles go with their content. Entities are decoded only in text that has both a `<` and a `>`.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    {
      title: 'Tags and entities',
      options: { field: 'body' },
      input: { body: '<p>Fish &amp; <b>chips</b></p>' },
      output: { body: '\nFish & chips\n' },
    },
  ],
  compile: (options, context) =>
    stringStep(options, context, (text) => (text.includes('<') && text.includes('>') ? stripHtml(text) : text)),
});
