import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { fieldOf } from './grok/captures.js';
import type { Expression } from './grok/expression.js';
import { compilePatterns, patternDefinitions } from './grok-patterns.js';
import { field, ignoreMissing } from './shared-options.js';

export const redact = defineProcessor({
  name: 'redact',
  summary: 'Replaces every match of some grok patterns with a label.',
  notes:
    'The label is the first field name in the pattern. Matches that overlap or touch become one, under the label of the longest.',
  options: {
    required: ['field', 'patterns'],
    properties: {
      field,
      patterns: { type: 'array', items: { type: 'string' }, description: 'Grok patterns, such as `%{IP:address}`.' },
      pattern_definitions: patternDefinitions,
      prefix: { type: 'string', default: '<', description: 'What comes before a label.' },
      suffix: { type: 'string', default: '>', description: 'What comes after a label.' },
      trace_redact: {
        type: 'boolean',
        default: false,
        description: 'Set `_ingest._redact._is_redacted` to true when something was replaced.',
      },
      skip_if_unlicensed: { type: 'boolean', default: false, description: 'Has no effect: no licence is needed here.' },
      ignore_missing: { ...ignoreMissing, default: true },
    },
  },
  examples: [
    {
      title: 'Addresses of two kinds',
      options: { field: 'message', patterns: ['%{IP:ip}', '%{EMAILADDRESS:email}'] },
      input: { message: 'ann@example.com came from 10.0.0.7, then 10.0.0.8' },
      output: { message: '<email> came from <ip>, then <ip>' },
    },
    {
      title: 'A pattern and marks of your own',
      options: {
        field: 'message',
        patterns: ['%{PIN:pin}'],
        pattern_definitions: { PIN: '\\b\\d{4}\\b' },
        prefix: '*',
        suffix: '*',
      },
      input: { message: 'PIN 4711 accepted' },
      output: { message: 'PIN *pin* accepted' },
    },
  ],
  compile(options, context) {
    const expressions = compilePatterns(options, 'v1', context);
    const labels = expressions.map(({ groups }, index) => {
      if (groups.length === 0)
        throw context.refusal('patterns', `pattern [${options.patterns[index]}] names no field to use as its label`);
      return options.prefix + fieldOf(groups[0].name) + options.suffix;
    });
    const source = context.field(options.field);
    const trace = options.trace_redact ? context.field('_ingest._redact._is_redacted') : undefined;

    return (document) => {
      const text = source.get(document) ?? null;
      if (text === null)
        return options.ignore_missing ? undefined : illegalArgument(`field [${options.field}] is null or missing`);
      if (typeof text !== 'string') return source.wrongType(text, 'java.lang.String');
      const redacted = replaceSpans(text, findSpans(text, expressions, labels));
      if (redacted === text) return undefined;
      source.set(document, redacted);
      trace?.set(document, true);
      return undefined;
    };
  },
});

interface Span {
  readonly start: number;
  readonly length: number;
  readonly label: string;
}

function findSpans(text: string, expressions: readonly Expression[], labels: readonly string[]): Span[] {
  const spans = expressions.flatMap((expression, index) =>
    Array.from(expression.findAll(text), (match) => ({
      start: match.index,
      length: match[0].length,
      label: labels[index],
    })),
  );
  return spans.sort((a, b) => a.start - b.start);
}

function replaceSpans(text: string, spans: readonly Span[]): string {
  let result = '';
  let end = 0;
  for (let index = 0; index < spans.length; ) {
    let longest = spans[index];
    result += text.slice(end, longest.start);
    for (end = longest.start; index < spans.length && spans[index].start <= end; index++) {
      const span = spans[index];
      end = Math.max(end, span.start + span.length);
      if (span.length > longest.length) longest = span;
    }
    result += longest.label;
  }
  return result + text.slice(end);
}
