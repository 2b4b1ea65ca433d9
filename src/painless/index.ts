/** Painless for callers outside a pipeline. */
import type { JavaMap, Value } from '../java/values.js';
import { checkSyntax, compileScript } from './compile.js';
import { ScriptException } from './errors.js';
import { scriptParams } from './runtime/params.js';

/** Throws the error that storing the script should give. Of a script for any other context, only the syntax is known. */
export function checkScript(source: string, context?: string): void {
  if (context === 'ingest' || context === 'processor_conditional') compileScript(source, context);
  else checkSyntax(source);
}

/** Runs a script that has `params` and no document, and returns its result. */
export function executeScript(source: string, params: JavaMap): Value {
  const result = compileScript(source, 'painless_test').run({}, scriptParams(params));
  if (result instanceof ScriptException) throw result;
  return result ?? null;
}
