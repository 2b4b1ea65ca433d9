import type { Step } from '../define-processor.js';
import type { Field } from '../fields/field.js';
import { type Code, evaluate, js } from './code.js';
import { FieldCode } from './field-code.js';

/** How inlined code ends, other than by reaching its end. All are statements. */
export interface Exits {
  /** Runs the step itself instead. Nothing may have changed yet, unless doing it again does no harm. */
  readonly giveUp: Code;
  /** As `giveUp`, where the step is sure to fail and change nothing: an ignored failure then need not be built. */
  readonly willFail: Code;
  fail(failure: Code): Code;
}

/**
 * Statements that do what a step does in the usual case. If they throw, they must have changed nothing.
 * The step stays the definition of the processor: this is only a quicker way to the same result.
 */
export type Inline = (fields: FieldCode, exits: Exits) => Code;

const inlines = new WeakMap<Step, Inline>();

/** `used` are the fields that `inline` is given. The step gets no inline unless all are fixed and plain. */
export function withInline(
  step: Step,
  used: readonly (Field | undefined)[],
  inline: (fields: FieldCode, exits: Exits, used: readonly Field[]) => Code,
): Step {
  if (used.every((field): field is Field => field?.isPlain === true))
    inlines.set(step, (fields, exits) => inline(fields, exits, used));
  return step;
}

export function inlineOf(step: Step): Inline | undefined {
  return inlines.get(step);
}

/** Generating code pays only for what runs at least this often. */
export let runsBeforeGenerating = 100;
/** Later than the stages, which have most of a field's accesses written out. */
export let usesBeforeAccessors = 1000;

/** For checks that compare the plain way with the generated one. */
export function generateAfter(runs: number): void {
  runsBeforeGenerating = runs;
  usesBeforeAccessors = runs;
}

/** A function of `document` and `value`. */
export function generateAccessor<Accessor>(body: (fields: FieldCode) => Code): Accessor {
  const fields = new FieldCode();
  const statements = body(fields);
  return evaluate(js`function (document, value) { ${fields.declarations()} ${statements} }`);
}
