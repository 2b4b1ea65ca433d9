import { resultWithinLimit } from '../../engine/time-limit.js';
import { illegalArgument } from '../../java/exception.js';
import { stringOf } from '../../java/objects.js';
import { checkScript, executeScript } from '../../painless/index.js';
import { mapAt, textAt } from '../../rest/json-access.js';
import { type Body, parseBody } from '../../rest/request-text.js';
import type { WorkerState } from '../state.js';

export function checkStoredScript({ source, context }: { source: string; context?: string }): void {
  checkScript(source, context);
}

/** `_scripts/painless/_execute`. */
export function runScript(body: Body, { engine }: WorkerState): string {
  const request = parseBody(body);
  const source =
    textAt(request, 'script') ?? textAt(request, 'script', 'source') ?? textAt(request, 'script', 'inline');
  const lang = textAt(request, 'script', 'lang') ?? 'painless';
  if (source === undefined) throw illegalArgument('only inline scripts are supported: give [script.source]');
  if (lang !== 'painless') throw illegalArgument(`script_lang not supported [${lang}]`);
  return resultWithinLimit('the script', engine.limits.stepMillis, () =>
    stringOf(executeScript(source, mapAt(request, 'script', 'params'))),
  );
}
