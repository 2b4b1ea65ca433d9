import { illegalArgument, JavaException } from '../java/exception.js';
import type { Value } from '../java/values.js';
import type { Outcome, Step } from './define-processor.js';
import type { IngestDocument } from './document.js';
import type { Field } from './fields/field.js';
import { js, NO_CODE } from './generate/code.js';
import { withInline } from './generate/inline.js';

/**
 * Returns the value to write, `undefined` to write nothing, or the failure.
 * Unless its options say `changesDocument`, it must not use `document`, and must leave its input's maps as they are.
 */
export type Transform<Input = NonNullable<Value>> = (
  input: Input,
  document: IngestDocument,
) => Value | JavaException | undefined;

interface Transformation {
  source: Field;
  target: Field;
  ignoreMissing: boolean;
  stringsOnly: boolean;
  changesDocument: boolean;
  whenNull: string;
}

export function transformStep(
  { source, target, ignoreMissing, stringsOnly, changesDocument, whenNull }: Transformation,
  transform: Transform,
): Step {
  const step: Step = (document): Outcome => {
    const value = source.get(document);
    if (value === undefined) return ignoreMissing ? undefined : source.whyMissing(document);
    if (value === null) return ignoreMissing ? undefined : illegalArgument(whenNull);
    if (stringsOnly && typeof value !== 'string') return source.wrongType(value, 'java.lang.String');
    const result = transform(value, document);
    if (result instanceof JavaException) return result;
    if (result !== undefined) target.set(document, result);
  };

  return withInline(step, [source, target], (fields, { giveUp, fail, willFail }) => {
    const read = ignoreMissing ? fields.getOptional(source) : fields.get(source);
    const write = js`${stringsOnly ? js`if (typeof value !== 'string') ${willFail}` : NO_CODE}
      value = ${transform}(value);
      if (typeof value === 'object' && value instanceof ${JavaException}) ${fail(js`value`)}
      if (value !== undefined && !${fields.set(target, js`value`)}) ${giveUp}`;
    return js`let value = ${read};
      if (value === undefined || value === null) { ${ignoreMissing ? NO_CODE : willFail} }
      else { ${changesDocument ? giveUp : write} }`;
  });
}
