import type { Condition } from '../engine/condition.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { asJavaException } from '../java/exception.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { scriptParams } from './runtime/params.js';
import { type ScriptOptions, scriptSource } from './script-source.js';

const TEXT_OPTIONS = ['source', 'inline', 'id', 'file', 'lang'] as const;

/** `option` is what a processor's `if` holds: source text, or a script object. */
export function compileCondition(option: Value, context: ProcessorContext): Condition {
  const { params = {}, options: _compilerOptions, ...written } = isMap(option) ? option : { source: option };
  const options: ScriptOptions = {};
  for (const [key, value] of Object.entries(written)) {
    const name = TEXT_OPTIONS.find((known) => known === key);
    if (name === undefined) throw context.refusal('if', `unknown field [${key}]`);
    if (typeof value !== 'string') throw context.refusal('if', `[${key}] must be a string`);
    options[name] = value;
  }
  if (!isMap(params)) throw context.refusal('if', '[params] must be a map');
  try {
    return conditionOf(options, scriptParams(params), context);
  } catch (thrown) {
    const refusal = asJavaException(thrown);
    refusal.details = { ...refusal.details, processor_type: 'conditional' };
    throw context.attribute(refusal);
  }
}

function conditionOf(options: ScriptOptions, params: JavaMap, { resources }: ProcessorContext): Condition {
  const script = scriptSource(options, 'processor_conditional', resources);
  const name = options.id ?? options.file;
  return {
    source: name ?? script().source,
    test(document) {
      const result = script().run(document.ctx, params, document);
      if (typeof result !== 'boolean') throw result;
      return result;
    },
    code: (fields) => (name === undefined ? script().inline(fields, params) : undefined),
  };
}
