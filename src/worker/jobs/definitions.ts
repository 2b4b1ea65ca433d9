import { JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { builtInPatterns } from '../../processors/grok/index.js';
import { PROCESSORS } from '../../processors/index.js';
import { parsePipelineTexts } from '../../registry/pipeline-text.js';
import { type References, referencesOf } from '../../registry/references.js';
import { errorReply } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { type Body, requireMap } from '../../rest/request-text.js';
import { parseDefinition } from '../../rest/trailing-text.js';
import type { UnknownProcessor } from '../../threads/messages.js';
import type { WorkerState } from '../state.js';

/** Throws any other refusal on. */
export function asUnknownProcessor(thrown: unknown): UnknownProcessor {
  if (!(thrown instanceof JavaException) || !thrown.message?.startsWith('No processor type exists')) throw thrown;
  const type = String(thrown.details?.processor_type);
  return { type, reason: thrown.message, refusal: errorReply(thrown).body.toString() };
}

export function checkPipeline(
  { id, json }: { id: string; json: string },
  { engine }: WorkerState,
): { unknownProcessor?: UnknownProcessor } {
  try {
    engine.compile(id, requireMap(parseJson(json)));
    return {};
  } catch (thrown) {
    return { unknownProcessor: asUnknownProcessor(thrown) };
  }
}

/** Of the `pipeline` in a request, as an object or as typed. What is wrong with it is for the job that runs it to say. */
export function referencesOfTried(request: Body): Pick<References, 'calls' | 'scripts'> {
  try {
    const { pipeline } = parseDefinition(request).value;
    const typed = typeof pipeline === 'string' ? parsePipelineTexts(pipeline, '') : undefined;
    const all = (typed?.map(({ definition }) => definition) ?? [mapAt(pipeline)]).map(referencesOf);
    return { calls: all.flatMap(({ calls }) => calls), scripts: all.flatMap(({ scripts }) => scripts) };
  } catch {
    return { calls: [], scripts: [] };
  }
}

export function processorNames(_input: unknown): string[] {
  return PROCESSORS.map(({ name }) => name);
}

export function grokPatterns({ ecs }: { ecs: 'disabled' | 'v1' }): [string, string][] {
  return [...builtInPatterns(ecs)];
}
