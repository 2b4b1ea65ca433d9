import { defineProcessor, type Step } from '../engine/define-processor.js';
import { js } from '../engine/generate/code.js';
import { withInline } from '../engine/generate/inline.js';
import { valueOptions, valueSource } from './value-options.js';

export const set = defineProcessor({
  name: 'set',
  summary: 'Sets a field to a value, a rendered template or a copy of another field.',
  notes: '`{{name}}` escapes its text for JSON; `{{{name}}}` inserts it as it is.',
  options: {
    required: ['field'],
    properties: {
      field: { type: 'string', description: 'The field to set. It may hold templates.' },
      ...valueOptions,
      override: {
        type: 'boolean',
        default: true,
        description: 'When false, a field that is not null keeps its value.',
      },
      ignore_empty_value: {
        type: 'boolean',
        default: false,
        description:
          'Do nothing when the template or the copied field gives null or an empty string, or that field is missing.',
      },
    },
  },
  examples: [
    {
      title: 'A template',
      options: { field: 'user.label', value: '{{{name}}} ({{{id}}})' },
      input: { name: 'ada', id: 7 },
      output: { name: 'ada', id: 7, user: { label: 'ada (7)' } },
    },
    {
      title: 'A copy keeps its type',
      options: { field: 'ports', copy_from: 'open' },
      input: { open: [80, 443] },
      output: { open: [80, 443], ports: [80, 443] },
    },
    {
      title: 'A default',
      options: { field: 'level', value: 'info', override: false },
      input: { level: 'warn' },
      output: { level: 'warn' },
    },
    {
      title: 'Another index',
      options: { field: '_index', value: 'logs-{{{app}}}' },
      input: { app: 'shop' },
      output: { app: 'shop' },
      metadata: { _index: 'logs-shop' },
    },
  ],
  compile(options, context) {
    const source = valueSource(options, context);
    const targetIn = context.templatedField(options.field);
    // A literal empty string is set all the same.
    const skipsEmpty = options.ignore_empty_value && options.value !== '';

    const step: Step = (document) => {
      const target = targetIn(document);
      if (!options.override && (target.get(document) ?? null) !== null) return;
      const value = source.read(document);
      if (value === undefined) return skipsEmpty ? undefined : source.whyMissing(document);
      if (!skipsEmpty || (value !== null && value !== '')) target.set(document, value);
    };

    return withInline(
      step,
      [context.fixedField(options.field)],
      (fields, { giveUp, willFail }, [target]) => js`
      if (${options.override ? true : js`(${fields.get(target)} ?? null) === null`}) {
        const value = ${source.code(fields)};
        ${skipsEmpty ? js`if (value !== undefined && value !== null && value !== '')` : js`if (value === undefined) ${willFail}`}
        if (!${fields.set(target, js`value`)}) ${giveUp}
      }`,
    );
  },
});
