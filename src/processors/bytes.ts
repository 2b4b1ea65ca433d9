import { defineProcessor } from '../engine/define-processor.js';
import { parseByteSize } from '../engine/ingest-functions/byte-size.js';
import { JavaException } from '../java/exception.js';
import { boxLong } from '../java/numbers.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const bytes = defineProcessor({
  name: 'bytes',
  summary: 'Turns a size such as `1.5gb` into a number of bytes.',
  notes:
    'The units are b, kb, mb, gb, tb and pb, in either case, and are powers of 1024. An amount may have two decimals, and is rounded up.',
  options: { required: ['field'], properties: { field, target_field: targetField, ignore_missing: ignoreMissing } },
  examples: [
    { title: 'A size', options: { field: 'size' }, input: { size: '1.5 KB' }, output: { size: 1536 } },
    {
      title: 'The unit is required',
      options: { field: 'size' },
      input: { size: '12' },
      error: { type: 'parse_exception' },
    },
  ],
  compile: (options, context) =>
    stringStep(options, context, (text) => {
      const size = parseByteSize(text);
      return size instanceof JavaException ? size : boxLong(size);
    }),
});
