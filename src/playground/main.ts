/** Wires the page's buttons to what they do, and starts it. */
import type { SuggestedWork } from '../workbench/trial-types.js';
import { ask, onSignIn, report } from './api.js';
import { loadCompletion } from './completion.js';
import { byId, notify, plural } from './dom.js';
import { grokFormOf, grokPipeline } from './grok-form.js';
import { chooseIndexSamples } from './index-samples.js';
import { sharedIn, showLink } from './link.js';
import { watchLive } from './live-view.js';
import { showSavedTest } from './saved-test.js';
import { recall, remember } from './storage.js';
import { StoredPipelines } from './stored-pipelines.js';
import { Trials } from './trials.js';
import { currentWork, editors, onWorkChange, recalledWork, samplesOf, setWork } from './work.js';

const UNDO_HINT = 'Undo in the editor brings back what was there.';

const themeSelect = byId<HTMLSelectElement>('theme');
const linkBanner = byId('from-link');
const trials = new Trials();
const stored = new StoredPipelines();

/** Whatever goes wrong is shown. */
const reporting = (act: () => unknown) => async () => {
  try {
    await act();
  } catch (thrown) {
    report(thrown as Error);
  }
};

async function suggest(): Promise<void> {
  const work = currentWork();
  const suggested = await ask<SuggestedWork>('suggestion', samplesOf(work));
  const { pipeline, grok, format, multiline = '', kind, events, parsed, notes } = suggested;
  const isPattern = work.mode === 'grok' && grok !== undefined;
  setWork({ format, multiline, ...(isPattern ? grokFormOf(grok) : { mode: 'pipeline', pipeline }) });
  // The notes are mostly about the time, which a pattern alone leaves as text.
  const doubts = isPattern ? [] : notes;
  const share = `This looks like ${kind}: ${parsed.toLocaleString('en-US')} of ${plural(events, 'event')} parsed.`;
  notify([`${share} ${UNDO_HINT}`, ...doubts].join('\n'), parsed < events || doubts.length > 0 ? 'warning' : 'good');
}

function makePipeline(): void {
  setWork({ mode: 'pipeline', pipeline: grokPipeline(currentWork()) });
  editors.pipeline.focus();
  notify(`The pattern is now a pipeline. ${UNDO_HINT}`);
}

/** Anyone can make a link, so what it holds is only shown until the user says to run it. */
function openLink(): void {
  if (location.hash === '#grok') setWork({ mode: 'grok' });
  const shared = sharedIn(location.hash);
  if (shared === undefined) return;
  stored.forgetOpened();
  setWork(shared.work);
  trials.hold();
  editors.samples.moveTo({ line: shared.line, column: 1 });
  linkBanner.hidden = false;
}

function leaveLink(): Promise<void> {
  linkBanner.hidden = true;
  history.replaceState(null, '', location.pathname);
  return trials.resume();
}

async function connect(): Promise<void> {
  if (linkBanner.hidden) await trials.resume();
  await loadCompletion();
}

function applyTheme(): void {
  document.documentElement.style.colorScheme = themeSelect.value;
  remember('theme', themeSelect.value);
}

const BUTTONS: Record<string, () => unknown> = {
  open: () => stored.choose(),
  history: () => stored.showHistory(),
  share: showLink,
  'save-test': showSavedTest,
  'from-index': chooseIndexSamples,
  'suggest-pipeline': suggest,
  'suggest-pattern': suggest,
  'to-pipeline': makePipeline,
  'run-link': leaveLink,
  'discard-link': () => {
    setWork(recalledWork());
    return leaveLink();
  },
};

for (const [id, act] of Object.entries(BUTTONS)) byId(id).onclick = reporting(act);
byId('store').onsubmit = (event) => {
  event.preventDefault();
  stored.save().catch(report);
};
addEventListener('keydown', (event) => {
  if (event.key === 'Escape') notify('');
  if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  if (currentWork().mode === 'pipeline') byId<HTMLFormElement>('store').requestSubmit();
  else notify('To store a pattern, make it a pipeline first.');
});
addEventListener('hashchange', reporting(openLink));
themeSelect.value = recall('theme') ?? '';
themeSelect.onchange = applyTheme;
onWorkChange(() => trials.schedule());
onSignIn(reporting(connect));

applyTheme();
setWork(recalledWork());
await reporting(openLink)();
await reporting(connect)();
watchLive((id) => stored.open(id).catch(report));
