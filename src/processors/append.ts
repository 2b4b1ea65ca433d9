import { defineProcessor, type Step } from '../engine/define-processor.js';
import { js } from '../engine/generate/code.js';
import { withInline } from '../engine/generate/inline.js';
import { equals } from '../java/objects.js';
import type { Value } from '../java/values.js';
import { valueOptions, valueSource } from './value-options.js';

export const append = defineProcessor({
  name: 'append',
  summary: 'Adds one or more values to a list. A missing field or a single value becomes a list first.',
  options: {
    required: ['field'],
    properties: {
      field: { type: 'string', description: 'The field to add to. It may hold templates.' },
      ...valueOptions,
      allow_duplicates: {
        type: 'boolean',
        default: true,
        description: 'When false, a value that is already there is not added.',
      },
      ignore_empty_values: {
        type: 'boolean',
        default: false,
        description: 'Leave out nulls and empty strings, and add nothing when the field to copy is missing.',
      },
    },
  },
  examples: [
    {
      title: 'A single value becomes a list',
      options: { field: 'tags', value: ['web', '{{{zone}}}'] },
      input: { tags: 'prod', zone: 'eu' },
      output: { tags: ['prod', 'web', 'eu'], zone: 'eu' },
    },
    {
      title: 'No duplicates',
      options: { field: 'related.ip', copy_from: 'ip', allow_duplicates: false },
      input: { ip: '10.0.0.1', related: { ip: ['10.0.0.1'] } },
      output: { ip: '10.0.0.1', related: { ip: ['10.0.0.1'] } },
    },
  ],
  compile(options, context) {
    const source = valueSource(options, context);
    const targetIn = context.templatedField(options.field);
    const { allow_duplicates: allowsDuplicates, ignore_empty_values: skipsEmpty } = options;

    const add = (list: Value[], item: Value) => {
      if (skipsEmpty && (item === null || item === '')) return;
      if (allowsDuplicates || !includes(list, item)) list.push(item);
    };

    /** The list to store, or `undefined` when the field needs no new value. */
    const extend = (present: Value | undefined, value: Value): Value[] | undefined => {
      if (present === undefined && typeof value === 'string' && value !== '') return [value];
      const list = Array.isArray(present) ? present : present === undefined ? [] : [present];
      const lengthBefore = list.length;
      if (Array.isArray(value)) for (const item of value) add(list, item);
      else add(list, value);
      return list.length > lengthBefore && list !== present ? list : undefined;
    };

    const step: Step = (document) => {
      const target = targetIn(document);
      const value = source.read(document);
      if (value === undefined && !skipsEmpty) return source.whyMissing(document);
      const present = target.get(document);
      const list = extend(present, value ?? null);
      if (list !== undefined) return target.set(document, list);
      if (present !== undefined) return;
      // With nothing to add, Elasticsearch still makes the objects that lead to the field.
      target.set(document, null);
      target.remove(document);
    };

    return withInline(
      step,
      [context.fixedField(options.field)],
      (fields, { giveUp }, [target]) => js`
      const value = ${source.code(fields)};
      if (value === undefined) ${giveUp}
      const present = ${fields.get(target)};
      const list = ${extend}(present, value);
      if (list === undefined ? present === undefined : !${fields.set(target, js`list`)}) ${giveUp}`,
    );
  },
});

function includes(list: Value[], item: Value): boolean {
  return typeof item === 'string' ? list.includes(item) : list.some((other) => equals(other, item));
}
