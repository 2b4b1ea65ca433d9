/** The Grok tab's patterns, as the pipeline of one processor that is run for them. */
import type { JavaMap } from '../java/values.js';
import type { SuggestedGrok, Trial } from '../workbench/trial-types.js';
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

export function grokFormOf(grok: SuggestedGrok): GrokForm {
  const definitions = Object.entries(grok.pattern_definitions ?? {}).map((entry) => entry.join(' '));
  return {
    patterns: grok.patterns.join('\n'),
    definitions: definitions.join('\n'),
    field: grok.field === 'message' ? '' : grok.field,
    ecs: grok.ecs_compatibility ?? 'disabled',
  };
}

const DOUBLED_BACKSLASH = /(?<!\\)\\\\[[\]().dsw"]/;

/** What to say under the patterns: why they are refused, or a likely cause when they match nothing. */
export function adviceOn({ patterns }: GrokForm, { fault, results }: Trial): string | undefined {
  const listed = patternsIn(patterns);
  if (listed.length === 0) return 'Type a pattern, or let one be suggested.';
  // Elasticsearch's refusal repeats every pattern before it gives its reason.
  const reason = fault?.reason.split(`[${listed.join(', ')}]. `).at(-1);
  const looksCopied = DOUBLED_BACKSLASH.test(patterns) && results.every(({ error }) => error !== undefined);
  const hint = looksCopied && 'If this was copied from JSON, its backslashes are doubled: write \\[ for \\\\[ here.';
  return [reason, hint].filter(Boolean).join('\n') || undefined;
}
