import type { FollowedSample, GrokMiss, Place, Progress, TrialStep } from '../workbench/trial-types.js';
import { colouredField, colouredText } from './capture-colours.js';
import { button, byId, type Content, element, fill, plural } from './dom.js';

const STATUS_WORDS = {
  success: '',
  skipped: 'skipped',
  failed: 'failed',
  handled: 'failure handled',
  ignored: 'failure ignored',
  dropped: 'dropped',
};

type Reveal = (place: Place) => void;

/** Of the sample that was shown last. While it stays the same, so do the scrolling and the open folds. */
let shownLine: number | undefined;

export function showSteps(followed: FollowedSample | undefined, reveal: Reveal): void {
  const { steps = [], omittedSteps = 0, line } = followed ?? {};
  const list = byId('steps');
  const wereOpen = Array.from(list.querySelectorAll('details'), ({ open }) => open && line === shownLine);
  const items = runsOf(steps).flatMap((run, index, runs) => {
    const [{ child }] = run;
    const stepItems = run.map((step) => stepItem(step, followed?.error === undefined, reveal));
    return [
      child !== undefined && child !== runs[index - 1]?.[0].child && element('li', 'child', `Document ${child}`),
      isIdle(run[0]) ? foldedAway(run, stepItems) : stepItems[0],
    ];
  });
  const hadTrouble = list.querySelector(TROUBLE) !== null;
  fill(list, ...items, omittedSteps > 0 && element('li', 'empty', `and ${plural(omittedSteps, 'more step')}`));
  for (const [index, fold] of list.querySelectorAll('details').entries()) fold.open = wereOpen[index] ?? false;
  byId('followed').textContent = line === undefined ? '' : `for the sample on line ${line}`;
  if (line !== shownLine || !hadTrouble) scrollToTrouble(list, line !== shownLine);
  shownLine = line;
}

const TROUBLE = '.step:is(.failed, .handled):has(.error, .miss), .step:has(.caution)';

/** Only the pane scrolls: on a phone the page would jump away from what is being typed. */
function scrollToTrouble(list: HTMLElement, isOtherSample: boolean): void {
  const pane = list.parentElement as HTMLElement;
  const trouble = list.querySelector<HTMLElement>(TROUBLE);
  if (trouble === null && !isOtherSample) return;
  pane.scrollTop =
    trouble === null ? 0 : trouble.offsetTop - Math.max(0, (pane.clientHeight - trouble.offsetHeight) / 2);
}

/** A `pipeline` step changes nothing itself, but heads the steps that it calls. */
function isIdle({ type, status, changes, fannedOutTo, match }: TrialStep): boolean {
  const didNothing = changes.length === 0 && fannedOutTo === undefined && match === undefined && type !== 'pipeline';
  return status === 'skipped' || (status === 'success' && didNothing);
}

/** Idle steps that follow one another make one run. Every other step is a run of its own. */
function runsOf(steps: TrialStep[]): TrialStep[][] {
  const runs: TrialStep[][] = [];
  for (const [index, step] of steps.entries()) {
    const previous = steps[index - 1];
    if (previous && previous.child === step.child && isIdle(previous) && isIdle(step)) runs.at(-1)?.push(step);
    else runs.push([step]);
  }
  return runs;
}

function foldedAway(steps: TrialStep[], items: HTMLElement[]): HTMLElement {
  const types = [...new Set(steps.map(({ type }) => type))].join(', ');
  const summary = element('summary', '', `${plural(steps.length, 'step')} changed nothing: ${types}`);
  return element('li', 'folded', element('details', '', summary, element('ol', '', ...items)));
}

function stepItem(step: TrialStep, hasRecovered: boolean, reveal: Reveal): HTMLElement {
  const { place, changes, fannedOutTo, error, miss, match, linesLeft } = step;
  const status = step.status === 'failed' && hasRecovered ? 'handled' : step.status;
  const badge = fannedOutTo === undefined ? STATUS_WORDS[status] : `into ${plural(fannedOutTo, 'document')}`;
  const heading = [
    element('b', '', step.type),
    element('span', 'subject', step.subject, step.pipeline !== undefined && ` in ${step.pipeline}`),
    badge !== '' && element('span', 'badge', badge),
    status !== 'skipped' && element('span', 'time', duration(step.millis)),
  ];
  const captured = match?.spans.map(({ field }) => field) ?? [];
  const item = element(
    'li',
    `step ${status}${isIdle(step) ? ' idle' : ''}`,
    place ? button('heading', () => reveal(place), ...heading) : element('div', 'heading', ...heading),
    miss ? missView(miss) : error !== undefined && element('pre', 'error', error),
    linesLeft !== undefined && element('p', 'caution', linesLeft),
    match && colouredText(match.text, match.spans),
    changes.length > 0 && element('div', 'changes', ...changes.flatMap((change) => changeLines(change, captured))),
  );
  item.style.setProperty('--depth', String(step.depth));
  return item;
}

function duration(millis: number): string {
  return millis < 1 ? `${Math.max(1, Math.round(millis * 1000))} µs` : `${millis.toFixed(1)} ms`;
}

function changeLines({ path, before, after }: TrialStep['changes'][number], captured: unknown[]): Content[] {
  const name = captured.includes(path) ? colouredField(path) : path;
  return [
    before !== undefined && element('del', '', element('span', 'path', `${path}: `), before),
    after !== undefined && element('ins', '', element('span', 'path', name, ': '), after),
  ];
}

/** A browser would wrap a line between `%` and `{`. */
function unbroken(text: string): Content[] {
  return text.split(/(%\{)/).map((part) => (part === '%{' ? element('span', 'token-unbroken', part) : part));
}

function missView({ summary, pattern, text }: GrokMiss): HTMLElement {
  const row = (label: string, { matched, stopped, rest }: Progress) => [
    element('dt', '', label),
    element(
      'dd',
      '',
      element('mark', 'matched', ...unbroken(matched)),
      element('mark', 'stopped', ...unbroken(stopped)),
      ...unbroken(rest),
    ),
  ];
  return element(
    'div',
    'miss',
    element('p', '', ...unbroken(summary)),
    element('dl', '', ...row('Pattern', pattern), ...row('Text', text)),
  );
}
