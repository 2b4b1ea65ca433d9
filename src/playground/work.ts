/** All that the user has typed or chosen, and the controls that hold it. A reload keeps it, and a link carries it. */
import { EditorView, highlightActiveLine, placeholder, type ViewUpdate } from '@codemirror/view';
import type { Samples, TrialRequest } from '../workbench/trial-types.js';
import { patternCompletion, pipelineCompletion } from './completion.js';
import { byId } from './dom.js';
import { Editor, signGutter } from './editor/editor.js';
import { patternEditing, pipelineEditing } from './editor/languages.js';
import { EXAMPLE } from './example.js';
import { definitionsIn, grokPipeline } from './grok-form.js';
import { signOf } from './samples-view.js';
import { takeSimulateDocs } from './simulate-docs.js';
import { recall, remember } from './storage.js';

export type Work = typeof EXAMPLE;

const NAMES = Object.keys(EXAMPLE) as (keyof Work)[];
const listeners: (() => void)[] = [];

function changed(): void {
  for (const listener of listeners) listener();
}

const watching = EditorView.updateListener.of(({ docChanged }) => docChanged && changed());
const onUpdate = (act: (update: ViewUpdate) => unknown) => EditorView.updateListener.of(act);
const grokEditing = [
  watching,
  patternEditing,
  patternCompletion(() => ({ ecs: controls.ecs.value, own: definitionsIn(editors.definitions.value) })),
];

export const editors: Record<'pipeline' | 'patterns' | 'definitions' | 'samples', Editor> = {
  pipeline: new Editor(byId('pipeline-editor'), 'Pipeline', recalledWork().pipeline, [
    [watching, pipelineEditing(recalledWork().pipeline), pipelineCompletion],
    onUpdate((update) => takeSimulateDocs(update, 'pipeline', setWork)),
  ]),
  patterns: new Editor(byId('patterns-editor'), 'Pattern', recalledWork().patterns, [
    grokEditing,
    placeholder('One pattern on each line. Type %{ for the built-in names.'),
  ]),
  definitions: new Editor(byId('definitions-editor'), 'Named patterns', recalledWork().definitions, [
    grokEditing,
    placeholder('A name and its pattern on each line, as in: TICKET [A-Z]+-\\d+'),
  ]),
  samples: new Editor(byId('samples-editor'), 'Samples', recalledWork().samples, [
    [
      signGutter(signOf),
      highlightActiveLine(),
      placeholder('Paste log lines, JSON documents or CSV, or drop a file here.'),
    ],
    onUpdate(({ docChanged, selectionSet }) => (docChanged || selectionSet) && changed()),
    onUpdate((update) => takeSimulateDocs(update, 'samples', setWork)),
  ]),
};

const controls: Record<keyof Work, { value: string }> = {
  ...editors,
  mode: byId<HTMLFormElement>('modes').mode,
  id: byId<HTMLInputElement>('pipeline-id'),
  field: byId<HTMLInputElement>('field'),
  ecs: byId<HTMLSelectElement>('ecs'),
  format: byId<HTMLSelectElement>('format'),
  multiline: byId<HTMLInputElement>('multiline'),
  index: byId<HTMLInputElement>('index'),
};

export function workFrom(textOf: (name: keyof Work) => unknown): Work {
  const entries = NAMES.map((name) => [name, textOf(name)] as const);
  return Object.fromEntries(
    entries.map(([name, text]) => [name, typeof text === 'string' ? text : EXAMPLE[name]]),
  ) as Work;
}

export const currentWork = () => workFrom((name) => controls[name].value);

export function recalledWork(): Work {
  return workFrom(recall);
}

export function rememberWork(): void {
  for (const name of NAMES) remember(name, controls[name].value);
}

/** Each editor can undo its part. */
export function setWork(parts: Partial<Work>): void {
  for (const name of NAMES) controls[name].value = parts[name] ?? controls[name].value;
  if (parts.definitions) byId<HTMLDetailsElement>('own-patterns').open = true;
  changed();
}

/** Also told when another sample is chosen. */
export function onWorkChange(listener: () => void): void {
  listeners.push(listener);
}

export function samplesOf({ samples, format, multiline }: Work): Samples {
  return { samples, format: (format || undefined) as Samples['format'], multiline: multiline || undefined };
}

export function trialRequestOf(work: Work): TrialRequest {
  if (work.mode === 'grok') return { ...samplesOf(work), pipeline: grokPipeline(work) };
  return { ...samplesOf(work), pipeline: work.pipeline, id: work.id || undefined, index: work.index || undefined };
}

for (const area of document.querySelectorAll('header')) area.addEventListener('input', changed);
