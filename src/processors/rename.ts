import { defineProcessor, type Outcome, type Step } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { Field } from '../engine/fields/field.js';
import { js, NO_CODE } from '../engine/generate/code.js';
import { withInline } from '../engine/generate/inline.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { illegalArgument } from '../java/exception.js';

export const rename = defineProcessor({
  name: 'rename',
  summary: 'Moves a field to a new name.',
  options: {
    properties: {
      field: { type: 'string', description: 'The field to move. It may hold templates. Required without `fields`.' },
      target_field: { type: 'string', description: 'Its new name. It may hold templates. Required without `fields`.' },
      fields: {
        type: 'array',
        items: { type: 'object', additionalProperties: { type: 'string' } },
        origin: 'VirtualMetric',
        description: 'Several moves, each `{from, to}`, made in order.',
      },
      ignore_missing: { type: 'boolean', default: false, description: 'Do nothing when the field is missing.' },
      override: { type: 'boolean', default: false, description: 'Replace a field that already has the new name.' },
      override_target: { type: 'boolean', origin: 'OpenSearch', description: 'The same as `override`.' },
    },
  },
  examples: [
    {
      title: 'Into an object',
      options: { field: 'ip', target_field: 'source.ip' },
      input: { ip: '10.0.0.1' },
      output: { source: { ip: '10.0.0.1' } },
    },
    {
      title: 'Several at once',
      options: {
        fields: [
          { from: 'src', to: 'source.ip' },
          { from: 'dst', to: 'destination.ip' },
        ],
      },
      input: { src: '10.0.0.1', dst: '10.0.0.2' },
      output: { source: { ip: '10.0.0.1' }, destination: { ip: '10.0.0.2' } },
    },
    {
      title: 'A name that is taken fails',
      options: { field: 'a', target_field: 'b' },
      input: { a: 1, b: 2 },
      error: { type: 'illegal_argument_exception', reason: 'field [b] already exists' },
    },
  ],
  compile(written, context) {
    const options = { ...written, override: written.override || written.override_target === true };
    if (options.fields === undefined) {
      if (options.field === undefined) throw context.refusal('field', 'required property is missing');
      if (options.target_field === undefined) throw context.refusal('target_field', 'required property is missing');
      return compileMove(options.field, options.target_field, options, context);
    }
    if ((options.field ?? options.target_field) !== undefined) {
      throw context.refusal('fields', 'cannot be used together with [field] or [target_field]');
    }
    const moves = options.fields.map(({ from, to, ...others }) => {
      if (from === undefined || to === undefined || Object.keys(others).length > 0) {
        throw context.refusal('fields', 'each item needs [from] and [to], and nothing else');
      }
      return compileMove(from, to, { ...options, override: options.override || from === to }, context);
    });
    return (document) => {
      for (const step of moves) {
        const failure = step(document);
        if (failure) return failure;
      }
    };
  },
});

function compileMove(
  from: string,
  to: string,
  options: { override: boolean; ignore_missing: boolean },
  context: ProcessorContext,
): Step {
  const [sourceIn, targetIn] = [context.templatedField(from), context.templatedField(to)];
  const step: Step = (document) => {
    const source = sourceIn(document);
    const isNamed = source.path !== '';
    if (isNamed && source.get(document) !== undefined)
      return move(document, source, targetIn(document), options.override);
    const outOfBounds = isNamed ? source.outOfBounds(document) : undefined;
    return (
      outOfBounds ?? (options.ignore_missing ? undefined : illegalArgument(`field [${source.path}] doesn't exist`))
    );
  };

  return withInline(
    step,
    [context.fixedField(from), context.fixedField(to)],
    (fields, { giveUp, willFail }, [source, target]) => {
      // Setting before removing saves undoing, but is right only when neither field can hold the other.
      const mayOverlap = holds(source, target) || holds(target, source);
      const value = options.ignore_missing ? fields.getOptional(source) : fields.get(source);
      const moveValue = js`if (${options.override ? false : js`${fields.get(target)} !== undefined`}) ${willFail}
      if (!${fields.set(target, js`value`)}) ${giveUp}
      ${fields.remove(source)};`;
      return js`const value = ${value};
      if (value === undefined) { ${options.ignore_missing ? NO_CODE : willFail} } else { ${mayOverlap ? giveUp : moveValue} }`;
    },
  );
}

function move(document: IngestDocument, source: Field, target: Field, override: boolean): Outcome {
  if (target.get(document) === undefined) {
    const outOfBounds = target.outOfBounds(document);
    if (outOfBounds) return outOfBounds;
  } else if (!override) {
    return illegalArgument(`field [${target.path}] already exists`);
  }
  // Removing first lets `a` move to `a.b`.
  const value = source.remove(document) ?? null;
  try {
    target.set(document, value);
  } catch (thrown) {
    source.set(document, value);
    throw thrown;
  }
}

function holds({ keys: outer = [] }: Field, { keys: inner = [] }: Field): boolean {
  return outer.every((key, depth) => key === inner[depth]);
}
