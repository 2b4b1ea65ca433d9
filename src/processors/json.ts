import { defineProcessor } from '../engine/define-processor.js';
import { parseJsonText } from '../engine/ingest-functions/json-text.js';
import { checkMetadata } from '../engine/metadata.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { removeKey } from '../java/maps.js';
import { isMap } from '../java/values.js';
import { addFields } from './add-fields.js';
import { field, targetField } from './shared-options.js';

const STRATEGY = 'add_to_root_conflict_strategy';

export const json = defineProcessor({
  name: 'json',
  summary: 'Parses a string that holds JSON.',
  notes: 'Comments are allowed, and blank text gives null. Numbers keep their type and every digit.',
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: targetField,
      add_to_root: {
        type: 'boolean',
        default: false,
        description: "Put the object's fields at the top of the document. Not with `target_field`.",
      },
      [STRATEGY]: {
        type: 'string',
        description:
          'With `add_to_root`: `replace` (the default) overwrites a field that exists, and `merge` combines objects at any depth.',
      },
      allow_duplicate_keys: {
        type: 'boolean',
        default: false,
        description: 'Let the last value of a repeated key win, instead of failing.',
      },
      strict_json_parsing: {
        type: 'boolean',
        default: true,
        description: 'When false, text after the first value is ignored.',
      },
    },
  },
  examples: [
    {
      title: 'Into another field',
      options: { field: 'message', target_field: 'event' },
      input: { message: '{"code": 7}' },
      output: { message: '{"code": 7}', event: { code: 7 } },
    },
    {
      title: 'Merged into the document',
      options: { field: 'message', add_to_root: true, [STRATEGY]: 'merge' },
      input: { message: '{"host": {"os": "linux"}}', host: { name: 'web' } },
      output: { message: '{"host": {"os": "linux"}}', host: { name: 'web', os: 'linux' } },
    },
    {
      title: 'A repeated key fails',
      options: { field: 'message' },
      input: { message: '{"a": 1, "a": 2}' },
      error: { type: 'x_content_parse_exception' },
    },
  ],
  compile(options, context) {
    const strategy = options[STRATEGY]?.toLowerCase();
    if (strategy !== undefined && strategy !== 'replace' && strategy !== 'merge') {
      throw context.refusal(STRATEGY, `conflict strategy [${options[STRATEGY]}] not supported, cannot convert field.`);
    }
    if (options.add_to_root && options.target_field !== undefined) {
      throw context.refusal('target_field', 'Cannot set a target field while also setting `add_to_root` to true');
    }
    if (!options.add_to_root && strategy !== undefined) {
      throw context.refusal(STRATEGY, `Cannot set \`${STRATEGY}\` if \`add_to_root\` is false`);
    }
    const source = context.field(options.field);
    const target = context.field(options.target_field ?? options.field);
    const parsing = { allowDuplicateKeys: options.allow_duplicate_keys, strict: options.strict_json_parsing };

    return (document) => {
      const text = source.get(document);
      if (text === undefined) return source.whyMissing(document);
      const value = parseJsonText(text, parsing);
      if (value instanceof JavaException) return value;
      if (!options.add_to_root) return target.set(document, value);
      if (!isMap(value)) return illegalArgument('cannot add non-map fields to root of document');
      for (const key in value) if (key[0] === '_') checkMetadata(key, value[key]);
      // Elasticsearch fails on this one. Among the metadata it would be dropped without a word.
      if (value._type !== undefined)
        document.hiddenSource = { ...document.hiddenSource, _type: removeKey(value, '_type') };
      return addFields(document.ctx, value, strategy === 'merge');
    };
  },
});
