import { defineProcessor } from '../engine/define-processor.js';
import { JavaException } from '../java/exception.js';
import { Pattern } from '../java/regex/pattern.js';
import { field, ignoreMissing, targetField } from './shared-options.js';
import { stringStep } from './string-step.js';

export const gsub = defineProcessor({
  name: 'gsub',
  summary: 'Replaces every match of a regular expression in a string, or in each string of a list.',
  options: {
    required: ['field', 'pattern', 'replacement'],
    properties: {
      field,
      pattern: { type: 'string', description: 'A Java regular expression.' },
      replacement: {
        type: 'string',
        description: '`$1` and `${name}` stand for groups. A backslash makes the next character plain, as in `\\$`.',
      },
      target_field: targetField,
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Every match is replaced',
      options: { field: 'mac', pattern: '[:.]', replacement: '-' },
      input: { mac: '00:1b:44:11:3a:b7' },
      output: { mac: '00-1b-44-11-3a-b7' },
    },
    {
      title: 'Groups',
      options: { field: 'name', pattern: '(?<last>\\w+), (\\w+)', replacement: '$2 ${last}', target_field: 'full' },
      input: { name: 'Hopper, Grace' },
      output: { name: 'Hopper, Grace', full: 'Grace Hopper' },
    },
  ],
  compile(options, context) {
    const pattern = Pattern.tryCompile(options.pattern);
    if (pattern instanceof JavaException) throw context.refusal('pattern', `Invalid regex pattern. ${pattern.message}`);
    return stringStep(options, context, pattern.replacer(options.replacement));
  },
});
