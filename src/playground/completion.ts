/** Gives the editors their completion, from what the server says it can run. */
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { request } from './api.js';
import { type GrokPatterns, grokCompletion } from './editor/grok-completion.js';
import { jsonCompletion } from './editor/json-completion.js';
import { isJson } from './editor/languages.js';
import { linked, type Schema } from './editor/schema.js';
import { yamlCompletion } from './editor/yaml-completion.js';

/** An entry of `pattern_definitions`, told from other keys by its capitals. */
const DEFINITION = /(?<![\w{])([A-Z][A-Z\d_]*)["']?: *(.*)/g;

let schema: Schema = {};
const builtIn: Record<string, GrokPatterns> = {};

export async function loadCompletion(): Promise<void> {
  schema = linked(JSON.parse(await request('GET', '_headrace/pipeline-schema')));
  for (const mode of ['disabled', 'v1']) {
    builtIn[mode] = JSON.parse(await request('GET', `_ingest/processor/grok?ecs_compatibility=${mode}`)).patterns;
  }
}

const completing = (...sources: CompletionSource[]) => autocompletion({ override: sources, icons: false });

export const pipelineCompletion: Extension = completing(
  (context) => (isJson(context.state.doc) ? jsonCompletion : yamlCompletion)(schema)(context),
  grokCompletion((text) => ({
    ...builtIn[/ecs_compatibility\W+v1/.test(text) ? 'v1' : 'disabled'],
    ...Object.fromEntries(Array.from(text.matchAll(DEFINITION), ([, name, definition]) => [name, definition])),
  })),
);

export function patternCompletion(settings: () => { ecs: string; own: GrokPatterns }): Extension {
  return completing(grokCompletion(() => ({ ...builtIn[settings().ecs], ...settings().own })));
}
