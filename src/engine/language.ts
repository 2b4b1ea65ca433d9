import type { Value } from '../java/values.js';
import type { Condition } from './condition.js';
import type { ProcessorDefinition } from './define-processor.js';
import type { ProcessorContext } from './processor-context.js';

/** What pipelines are written in. The engine is handed it, and so knows no processor and no script language. */
export interface Language {
  /** By name and by alias. */
  processors: ReadonlyMap<string, ProcessorDefinition>;
  /** `option` is what a processor's `if` holds. */
  compileCondition(option: Value, context: ProcessorContext): Condition;
}
