/** The Grok tab's patterns, as the pipeline of one processor that is run for them. */
import type { JavaMap } from '../java/values.js';
import type { Suggestion } from '../workbench/trial-types.js';
import { formatDefinition } from './format-json.js';

export type GrokForm = Record<'patterns' | 'definitions' | 'field' | 'ecs', string>;

/** Spaces at the end of a pattern count, as they do in a pipeline. */
export const patternsIn = (text: string) => text.split('\n').filter((line) => line.trim() !== '');

/** As in a Logstash patterns file: a name, a space and its pattern, with `#` before a comment. */
export function definitionsIn(text: string): Record<string, string> {
  const lines = text.matchAll(/^[ \t]*([^\s#]\S*)[ \t]*(.*)/gm);
  return Object.fromEntries(Array.from(lines, ([, name, definition]) => [name, definition]));
}

export function grokPipeline({ patterns, definitions, field, ecs }: GrokForm): string {
  const grok: JavaMap = { field: field || 'message', patterns: patternsIn(patterns) };
  if (definitions.trim() !== '') grok.pattern_definitions = definitionsIn(definitions);
  if (ecs === 'v1') grok.ecs_compatibility = ecs;
  return `${formatDefinition({ processors: [{ grok }] })}\n`;
}

export function grokFormOf(grok: NonNullable<Suggestion['grok']>): GrokForm {
  const definitions = Object.entries(grok.pattern_definitions ?? {}).map((entry) => entry.join(' '));
  return {
    patterns: grok.patterns.join('\n'),
    definitions: definitions.join('\n'),
    field: grok.field === 'message' ? '' : grok.field,
    ecs: grok.ecs_compatibility ?? 'disabled',
  };
}

/** Elasticsearch's refusal repeats every pattern before it gives its reason. */
export function withoutPatterns(reason: string, { patterns }: GrokForm): string {
  if (patternsIn(patterns).length === 0) return 'Type a pattern, or let one be suggested.';
  return reason.split(`[${patternsIn(patterns).join(', ')}]. `).at(-1) ?? reason;
}
