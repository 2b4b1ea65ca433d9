/** Wires the page together: each edit is tried on the server, and the views show the answer. */
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { EditorView } from '@codemirror/view';
import type { Place, Trial, TrialRequest } from '../workbench/trial-types.js';
import { onSignIn, report, request } from './api.js';
import { completionFrom } from './completion.js';
import { button, byId, element, fill, notify } from './dom.js';
import { codeEditing, Editor, type Mark } from './editor.js';
import { EXAMPLE } from './example.js';
import { watchLive } from './live-view.js';
import { showChips, showResult } from './results-view.js';
import { showSteps } from './steps-view.js';
import { recall, remember } from './storage.js';
import { StoredPipelines } from './stored-pipelines.js';

const TYPING_PAUSE_MILLIS = 150;

const idInput = byId<HTMLInputElement>('pipeline-id');
const indexInput = byId<HTMLInputElement>('index');
const formatSelect = byId<HTMLSelectElement>('format');
const themeSelect = byId<HTMLSelectElement>('theme');

let complete: CompletionSource = () => null;
let pendingTrial: number | undefined;
let lastAsked = '';
let trialFailed = false;

const pipelineEditor = new Editor(
  byId('pipeline-editor'),
  'Pipeline',
  recall('pipeline') ?? EXAMPLE.pipeline,
  codeEditing,
  autocompletion({ override: [(context) => complete(context)], icons: false }),
  EditorView.updateListener.of(({ docChanged }) => docChanged && scheduleTrial()),
);
const samplesEditor = new Editor(
  byId('samples-editor'),
  'Samples',
  recall('samples') ?? EXAMPLE.samples,
  EditorView.updateListener.of(({ docChanged, selectionSet }) => (docChanged || selectionSet) && scheduleTrial()),
);

function currentRequest(): string {
  const trial: TrialRequest = {
    pipeline: pipelineEditor.text,
    samples: samplesEditor.text,
    format: (formatSelect.value || undefined) as TrialRequest['format'],
    id: idInput.value || undefined,
    index: indexInput.value || undefined,
    line: samplesEditor.cursorLine,
  };
  return JSON.stringify(trial);
}

async function tryOut(asked = currentRequest()): Promise<Trial> {
  return JSON.parse(await request('POST', '_headrace/trial', asked));
}

function scheduleTrial(): void {
  clearTimeout(pendingTrial);
  pendingTrial = setTimeout(refresh, TYPING_PAUSE_MILLIS);
}

/** One trial at a time: a slow pipeline must not occupy a worker for each keystroke. */
async function refresh(): Promise<void> {
  const main = document.querySelector('main') as HTMLElement;
  const asked = currentRequest();
  if (main.ariaBusy === 'true' || asked === lastAsked) return;
  remember('pipeline', pipelineEditor.text);
  remember('samples', samplesEditor.text);
  remember('id', idInput.value);
  main.ariaBusy = 'true';
  const trial = await tryOut(asked).catch(report);
  main.ariaBusy = 'false';
  if (trial && trialFailed) notify('');
  trialFailed = !trial;
  if (asked !== currentRequest()) return refresh();
  main.classList.toggle('stale', !trial || trial.fault !== undefined);
  lastAsked = trial ? asked : '';
  if (trial) show(trial);
}

function reveal(place: Place): void {
  pipelineEditor.moveTo(place);
  pipelineEditor.focus();
}

function show(trial: Trial): void {
  const { fault, results, followed } = trial;
  const faultView = fault && [element('b', '', `Line ${fault.line}`), element('pre', '', fault.reason)];
  fill(byId('fault'), fault && button('fault', () => reveal(fault), ...(faultView ?? [])));
  if (trial.id !== undefined && idInput.value === '') idInput.value = trial.id;
  if (fault !== undefined) {
    // The last results stay, dimmed, while the pipeline is half typed.
    pipelineEditor.mark([{ ...fault, severity: 'error', message: fault.reason }]);
    return;
  }
  const severity = followed?.error === undefined ? 'warning' : 'error';
  pipelineEditor.mark(
    (followed?.steps ?? []).flatMap(({ place, error, miss }): Mark[] =>
      place && error ? [{ ...place, severity, message: miss?.summary ?? error }] : [],
    ),
  );
  samplesEditor.mark(
    results.flatMap(({ line, error }): Mark[] =>
      error ? [{ line, column: 1, severity: 'error', message: error }] : [],
    ),
  );
  showChips(trial, (line) => samplesEditor.moveTo({ line, column: 1 }));
  showResult(followed);
  showSteps(followed, reveal);
}

async function connect(): Promise<void> {
  lastAsked = '';
  await refresh();
  complete = completionFrom(JSON.parse(await request('GET', '_headrace/pipeline-schema')));
}

function applyTheme(): void {
  document.documentElement.style.colorScheme = themeSelect.value;
  remember('theme', themeSelect.value);
}

const stored = new StoredPipelines(pipelineEditor, idInput, () => tryOut());

idInput.value = recall('id') ?? '';
themeSelect.value = recall('theme') ?? '';
themeSelect.onchange = applyTheme;
for (const input of [idInput, indexInput, formatSelect]) input.oninput = scheduleTrial;
byId('open').onclick = () => stored.choose().catch(report);
byId('history').onclick = () => stored.showHistory().catch(report);
byId('store').onsubmit = (event) => {
  event.preventDefault();
  stored.save().catch(report);
};
addEventListener('keydown', (event) => {
  if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  byId<HTMLFormElement>('store').requestSubmit();
});
onSignIn(() => connect().catch(report));

applyTheme();
connect()
  .catch(report)
  .then(() => watchLive((id) => stored.open(id).catch(report)));
