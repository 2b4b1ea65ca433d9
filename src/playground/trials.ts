/** Tries the work on the server after each change, and has the views show the answer. */
import type { Fault, Place, Trial } from '../workbench/trial-types.js';
import { ask, report } from './api.js';
import { colourPatterns } from './capture-colours.js';
import { button, byId, element, fill, notify } from './dom.js';
import type { Mark } from './editor/editor.js';
import { adviceOn } from './grok-form.js';
import { showResult } from './results-view.js';
import { showSamples } from './samples-view.js';
import { showSteps } from './steps-view.js';
import { currentWork, editors, rememberWork, setWork, trialRequestOf, type Work } from './work.js';

const TYPING_PAUSE_MILLIS = 150;
const MAX_SAMPLES = 10_000;

const main = document.querySelector('main') as HTMLElement;
const currentKey = () => JSON.stringify(currentWork());

export class Trials {
  private isHeld = false;
  private timer: number | undefined;
  private hasFailed = false;
  /** What the views show. */
  private shown: { key: string; line: number } | undefined;

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), TYPING_PAUSE_MILLIS);
  }

  /** Until `resume`, nothing is sent to the server, and the work is not remembered. */
  hold(): void {
    this.isHeld = true;
    show({ results: [], omittedSamples: 0 }, currentWork(), true);
    fill(byId('result'), element('p', 'empty', 'Not run yet.'));
  }

  resume(): Promise<void> {
    this.isHeld = false;
    this.shown = undefined;
    return this.refresh();
  }

  /** One trial at a time: a slow pipeline must not occupy a worker for each keystroke. */
  private async refresh(): Promise<void> {
    const [work, key, line] = [currentWork(), currentKey(), editors.samples.cursorLine];
    const isNew = key !== this.shown?.key;
    if (this.isHeld || main.ariaBusy === 'true' || (!isNew && line === this.shown?.line)) return;
    if (isNew) rememberWork();
    main.ariaBusy = 'true';
    // Following another sample changes no total, so the others need not run again.
    const asked = { ...trialRequestOf(work), line, limit: isNew ? MAX_SAMPLES : 0 };
    const trial = await ask<Trial>('trial', asked).catch(report);
    main.ariaBusy = 'false';
    if (trial && this.hasFailed) notify('');
    this.hasFailed = !trial;
    if (this.isHeld || key !== currentKey()) return this.refresh();
    main.classList.toggle('stale', !trial || trial.fault !== undefined);
    this.shown = trial ? { key, line } : undefined;
    if (!trial) return;
    show(trial, work, isNew);
    return this.refresh();
  }
}

function show(trial: Trial, work: Work, isNew: boolean): void {
  const { fault, followed } = trial;
  const isGrok = work.mode === 'grok';
  const editor = isGrok ? editors.patterns : editors.pipeline;
  if (isNew) editor.highlight(colourPatterns(editor.value));
  if (trial.id !== undefined && work.id === '') setWork({ id: trial.id });
  if (!isGrok) showPipelineFaults(trial);
  else if (isNew) showPatternFault(adviceOn(work, trial), work);
  // The last results stay, dimmed, while the pipeline is half typed.
  if (fault !== undefined) return;
  if (isNew) showSamples(trial, editors.samples);
  showResult(followed);
  showSteps(followed, isGrok ? () => editor.focus() : reveal);
}

function reveal(place: Place): void {
  editors.pipeline.moveTo(place);
  editors.pipeline.focus();
}

function showPipelineFaults({ fault, followed }: Trial): void {
  const faultView = ({ line, reason }: Fault) => [element('b', '', `Line ${line}`), element('pre', '', reason)];
  fill(byId('fault'), fault && button('fault', () => reveal(fault), ...faultView(fault)));
  const severity = followed?.error === undefined ? 'warning' : 'error';
  const failedSteps = (followed?.steps ?? []).flatMap(({ place, error, miss, linesLeft }): Mark[] => {
    const message = miss?.summary ?? error ?? linesLeft;
    return place && message ? [{ ...place, severity, message }] : [];
  });
  editors.pipeline.mark(fault ? [{ ...fault, severity: 'error', message: fault.reason }] : failedSteps);
}

function showPatternFault(reason: string | undefined, work: Work): void {
  fill(byId('pattern-fault'), reason !== undefined && element('pre', 'fault', reason));
  const unknownName = /(?:find|non-existent) pattern \[(\w+)\]/.exec(reason ?? '')?.[1];
  for (const name of ['patterns', 'definitions'] as const) {
    const marks = work[name].split('\n').flatMap((text, index): Mark[] => {
      const column = unknownName === undefined ? 0 : text.search(`%\\{${unknownName}\\b`) + 1;
      return column === 0 ? [] : [{ line: index + 1, column, severity: 'error', message: reason ?? '' }];
    });
    editors[name].mark(marks);
  }
}
