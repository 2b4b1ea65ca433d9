import type { Step } from '../engine/define-processor.js';
import type { ProcessorContext, TransformOptions } from '../engine/processor-context.js';
import { illegalArgument, JavaException, nullPointer } from '../java/exception.js';
import { classNameOf, stringOf } from '../java/objects.js';
import type { Value } from '../java/values.js';

/** The step of a processor that changes a string, or each string of a list. */
export function stringStep(
  options: TransformOptions,
  context: ProcessorContext,
  change: (text: string) => Value,
): Step {
  const { field } = options;
  const cannotCast = (value: NonNullable<Value>, subject: string, place = '') =>
    illegalArgument(`${subject} of type [${classNameOf(value)}]${place} cannot be cast to [java.lang.String]`);

  return context.transform(options, `field [${field}] is null, cannot process it.`, (value) => {
    if (typeof value === 'string') return change(value);
    if (!Array.isArray(value)) return cannotCast(value, `field [${field}]`);
    const changed: Value[] = [];
    for (const item of value) {
      if (item === null) return nullPointer('Cannot invoke "Object.getClass()" because "<local7>" is null');
      if (typeof item !== 'string') return cannotCast(item, `value [${stringOf(item)}]`, ` in list field [${field}]`);
      const result = change(item);
      if (result instanceof JavaException) return result;
      changed.push(result);
    }
    return changed;
  });
}
