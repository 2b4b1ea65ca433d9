import type { IngestDocument } from './document.js';
import type { Code } from './generate/code.js';
import type { FieldCode } from './generate/field-code.js';

/** A processor's `if`. */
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
