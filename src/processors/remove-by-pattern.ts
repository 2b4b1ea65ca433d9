import { defineProcessor } from '../engine/define-processor.js';
import { isMetadataKey } from '../engine/metadata.js';
import { keysOf, removeKey } from '../java/maps.js';

const patterns = { type: ['string', 'array'], items: { type: 'string' } } as const;

const FAULTS: readonly [RegExp, string][] = [
  [/#/, "contain a '#'"],
  [/:/, "contain a ':'"],
  [/^_/, "start with '_'"],
  [/[ "\\<|,>/?]/, 'contain the following characters [ , ", *, \\, <, |, ,, >, /, ?]'],
];

export const removeByPattern = defineProcessor({
  name: 'remove_by_pattern',
  origin: 'OpenSearch',
  summary: 'Removes the top-level fields whose names match a pattern, or all those that do not.',
  notes: '`*` stands for any text. Metadata such as `_index` is never removed.',
  options: {
    properties: {
      field_pattern: { ...patterns, description: 'Remove the fields that match one of these.' },
      exclude_field_pattern: {
        ...patterns,
        description: 'Keep only the fields that match one of these. Not with `field_pattern`.',
      },
    },
  },
  examples: [
    {
      title: 'Temporary fields',
      options: { field_pattern: 'tmp_*' },
      input: { tmp_a: 1, tmp_b: 2, message: 'hi' },
      output: { message: 'hi' },
    },
    {
      title: 'All but a few',
      options: { exclude_field_pattern: ['message', '*_id'] },
      input: { user_id: 1, debug: true, message: 'hi' },
      output: { user_id: 1, message: 'hi' },
    },
  ],
  compile(options, context) {
    const removesMatches = options.field_pattern !== undefined;
    if (removesMatches === (options.exclude_field_pattern !== undefined)) {
      throw context.refusal('field_pattern', 'either field_pattern or exclude_field_pattern must be set');
    }
    const option = removesMatches ? 'field_pattern' : 'exclude_field_pattern';
    const globs = [options[option] ?? []].flat();
    const faults = globs.flatMap((glob) =>
      FAULTS.filter(([fault]) => fault.test(glob)).map(([, rule]) => `${option} [${glob}] must not ${rule}`),
    );
    if (faults.length > 0)
      throw context.refusal(
        option,
        `Validation Failed: ${faults.map((fault, index) => `${index + 1}: ${fault};`).join('')}`,
      );
    if (globs.length === 0) return () => {};

    const sources = globs.map((glob) => glob.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*'));
    const matcher = new RegExp(`^(?:${sources.join('|')})$`, 's');
    return ({ ctx }) => {
      for (const key of keysOf(ctx))
        if (matcher.test(key) === removesMatches && !isMetadataKey(key)) removeKey(ctx, key);
    };
  },
});
