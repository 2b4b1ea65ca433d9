import { defineProcessor } from '../engine/define-processor.js';
import { urlDecode } from '../java/net/url-decode.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const urldecode = defineProcessor({
  name: 'urldecode',
  aliases: ['url_decode'],
  summary: 'Decodes the percent escapes and plus signs of a string, or of each string of a list.',
  notes: 'Escapes are read as UTF-8, and bytes that are not valid there become U+FFFD.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    { title: 'A query', options: { field: 'q' }, input: { q: 'caf%C3%A9+au+lait' }, output: { q: 'café au lait' } },
    {
      title: 'A broken escape fails',
      options: { field: 'q' },
      input: { q: '100%' },
      error: { type: 'illegal_argument_exception', reason: 'URLDecoder: Incomplete trailing escape (%) pattern' },
    },
  ],
  compile: (options, context) => stringStep(options, context, urlDecode),
});
