import { asJavaException } from '../java/exception.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { scriptParams } from '../painless/compile.js';
import { INLINE_TEMPORARIES } from '../painless/generate/generate.js';
import { type ScriptOptions, scriptSource } from '../painless/script-source.js';
import type { IngestDocument } from './document.js';
import type { Code } from './generate/code.js';
import type { FieldCode } from './generate/field-code.js';
import type { ProcessorContext } from './processor-context.js';

/** A `let` statement. Put it once at the top of any function that holds the `code` of conditions. */
export const CONDITION_TEMPORARIES: Code = INLINE_TEMPORARIES;

export interface Condition {
  readonly source: string;
  /** Throws a `script_exception` when the script fails. */
  test(document: IngestDocument): boolean;
  /**
   * The condition as a boolean expression without side effects, where it is one.
   * `CONDITION_TEMPORARIES` must be in scope. What the expression throws is not fit to
   * show: call `test` for the error.
   */
  code(fields: FieldCode): Code | undefined;
}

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
