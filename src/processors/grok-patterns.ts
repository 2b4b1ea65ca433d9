import type { ProcessorContext } from '../engine/processor-context.js';
import { asJavaException } from '../java/exception.js';
import { Bank } from './grok/bank.js';
import { Expression } from './grok/expression.js';
import type { EcsCompatibility } from './grok/index.js';

export const patternDefinitions = {
  type: 'object',
  additionalProperties: { type: 'string' },
  description: 'Further named patterns. They replace built-in ones of the same name.',
} as const;

interface PatternOptions {
  patterns: string[];
  pattern_definitions?: Record<string, string>;
}

/** Refuses patterns as Elasticsearch does for `grok` and `redact`. */
export function compilePatterns(
  options: PatternOptions,
  ecsCompatibility: EcsCompatibility,
  context: ProcessorContext,
): Expression[] {
  const { patterns } = options;
  if (patterns.length === 0) throw context.refusal('patterns', 'List of patterns must not be empty');
  try {
    const bank = new Bank(options.pattern_definitions, ecsCompatibility);
    return patterns.map((pattern, index) => new Expression(pattern, bank, index < patterns.length - 1));
  } catch (thrown) {
    const { message } = asJavaException(thrown);
    throw context.refusal('patterns', `Invalid regex pattern found in: [${patterns.join(', ')}]. ${message}`);
  }
}
