import { defineProcessor } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { Captures } from './grok/captures.js';
import type { Expression } from './grok/expression.js';
import { compilePatterns, patternDefinitions } from './grok-patterns.js';
import { field, ignoreMissing } from './shared-options.js';

export const grok = defineProcessor({
  name: 'grok',
  summary: 'Extracts fields from text with named regular expressions.',
  notes:
    '`%{PATTERN:field}` matches a named pattern and writes the text to a field; `%{PATTERN:field:int}` converts it too ' +
    '(`int`, `long`, `float`, `double`, `boolean`). A field that is captured twice becomes a list. ' +
    '[Grok](../grok.md) lists the built-in patterns and describes the dialect.',
  options: {
    required: ['field', 'patterns'],
    properties: {
      field,
      patterns: {
        type: 'array',
        items: { type: 'string' },
        description: 'The pattern that matches earliest in the text is used, and of those the first in this list.',
      },
      pattern_definitions: patternDefinitions,
      ecs_compatibility: {
        type: 'string',
        default: 'disabled',
        description:
          'With `v1` the built-in patterns capture Elastic Common Schema fields; with `disabled`, the legacy ones.',
      },
      trace_match: {
        type: 'boolean',
        default: false,
        description: 'Write the index of the pattern that matched to `_ingest._grok_match_index`.',
      },
      validate_only: {
        type: 'boolean',
        default: false,
        description: 'Fail if no pattern matches, but extract nothing.',
      },
      capture_all_matches: {
        type: 'boolean',
        origin: 'OpenSearch',
        description: 'When false, a capture that is written several times in one pattern keeps only its first value.',
      },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Named and typed captures',
      options: { field: 'message', patterns: ['%{IP:client.ip} %{WORD:method} %{INT:bytes:int}'] },
      input: { message: '10.0.0.7 GET 512' },
      output: { message: '10.0.0.7 GET 512', client: { ip: '10.0.0.7' }, method: 'GET', bytes: 512 },
    },
    {
      title: 'Several patterns, and one of your own',
      options: {
        field: 'ticket',
        patterns: ['^%{INT:number}$', '^%{KEY:key}$'],
        pattern_definitions: { KEY: '[A-Z]+-\\d+' },
      },
      input: { ticket: 'OPS-12' },
      output: { ticket: 'OPS-12', key: 'OPS-12' },
    },
    {
      title: 'ECS field names',
      options: { field: 'tag', patterns: ['%{SYSLOGPROG}'], ecs_compatibility: 'v1' },
      input: { tag: 'sshd[812]' },
      output: { tag: 'sshd[812]', process: { name: 'sshd', pid: 812 } },
    },
    {
      title: 'Text that no pattern matches fails',
      options: { field: 'message', patterns: ['%{IP:ip}'] },
      input: { message: 'none here' },
      error: {
        type: 'illegal_argument_exception',
        reason: 'Provided Grok expressions do not match field value: [none here]',
      },
    },
  ],
  compile(options, context) {
    const mode = options.ecs_compatibility;
    if (mode !== 'disabled' && mode !== 'v1') throw context.refusal('ecs_compatibility', `unsupported mode '${mode}'`);
    const expressions = compilePatterns(options, mode, context);
    const nameOrder = [...new Set(expressions.flatMap(({ groups }) => groups.map(({ name }) => name)))];
    const writers: (MatchWriter | undefined)[] = expressions.map(() => undefined);
    const firstOnly = options.capture_all_matches === false;
    const trace = options.trace_match ? context.field('_ingest._grok_match_index') : undefined;

    return context.transformString(
      { ...options, changesDocument: true },
      `field [${options.field}] is null, cannot process it.`,
      (text, document) => {
        const oneLine = !text.includes('\n');
        let best: RegExpExecArray | undefined;
        let chosen = 0;
        // Elasticsearch joins the patterns into one alternation, so a later one wins by matching further left.
        for (let index = 0; index < expressions.length && best?.index !== 0; index++) {
          const match = expressions[index].find(text, oneLine);
          if (match === null || (best !== undefined && match.index >= best.index)) continue;
          best = match;
          chosen = index;
        }
        if (best === undefined) return illegalArgument(`Provided Grok expressions do not match field value: [${text}]`);
        if (options.validate_only) return undefined;
        const write = writers[chosen] ?? matchWriter(expressions[chosen], nameOrder, firstOnly, context);
        writers[chosen] = write;
        const failure = write(document, best);
        trace?.set(document, String(chosen));
        return failure;
      },
    );
  },
});

type MatchWriter = (document: IngestDocument, match: RegExpExecArray) => JavaException | undefined;

function matchWriter(
  expression: Expression,
  nameOrder: readonly string[],
  firstOnly: boolean,
  context: ProcessorContext,
): MatchWriter {
  const captures = new Captures(expression.groups, expression.program(true).numbers, nameOrder, firstOnly);
  const write = context.fieldsWriter(captures.fields);
  return (document, match) => {
    const values = captures.valuesOf(match);
    if (values instanceof JavaException) return values;
    write(document, values);
    return undefined;
  };
}
