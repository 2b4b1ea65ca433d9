import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { deepCopy } from '../java/objects.js';

export const copy = defineProcessor({
  name: 'copy',
  origin: 'OpenSearch',
  summary: 'Copies a field, with all that it holds, to another.',
  options: {
    required: ['source_field', 'target_field'],
    properties: {
      source_field: { type: 'string', description: 'The field to copy. It may hold templates.' },
      target_field: { type: 'string', description: 'Where the copy goes. It may hold templates.' },
      ignore_missing: { type: 'boolean', default: false, description: 'Do nothing when `source_field` is missing.' },
      override_target: {
        type: 'boolean',
        default: false,
        description: 'Replace a value in `target_field`, instead of failing.',
      },
      remove_source: { type: 'boolean', default: false, description: 'Remove `source_field` afterwards.' },
    },
  },
  examples: [
    {
      title: 'An object',
      options: { source_field: 'client', target_field: 'source' },
      input: { client: { port: 80 } },
      output: { client: { port: 80 }, source: { port: 80 } },
    },
    {
      title: 'The target must be free',
      options: { source_field: 'a', target_field: 'b' },
      input: { a: 1, b: 2 },
      error: { type: 'illegal_argument_exception', reason: 'target field [b] already exists' },
    },
  ],
  compile(options, context) {
    const sourceIn = context.templatedField(options.source_field);
    const targetIn = context.templatedField(options.target_field);

    return (document) => {
      const source = sourceIn(document);
      if (source.path === '')
        return options.ignore_missing ? undefined : illegalArgument('source field path cannot be null nor empty');
      const value = source.get(document);
      if (value === undefined) {
        const failure = options.ignore_missing
          ? undefined
          : illegalArgument(`source field [${source.path}] doesn't exist`);
        return source.outOfBounds(document) ?? failure;
      }
      const target = targetIn(document);
      if (target.path === '') return illegalArgument('target field path cannot be null nor empty');
      if (target.path === source.path) return illegalArgument('source field path and target field path cannot be same');
      if (!options.override_target && (target.get(document) ?? null) !== null) {
        return illegalArgument(`target field [${target.path}] already exists`);
      }
      target.set(document, deepCopy(value));
      if (options.remove_source) source.remove(document);
      return undefined;
    };
  },
});
