import type { FollowedSample, GrokMiss, Place, Progress, TrialStep } from '../workbench/trial-types.js';
import { button, byId, type Content, element, fill, plural } from './dom.js';

const STATUS_WORDS = {
  success: '',
  skipped: 'skipped',
  failed: 'failed',
  ignored: 'failure ignored',
  dropped: 'dropped',
};

export function showSteps(followed: FollowedSample | undefined, reveal: (place: Place) => void): void {
  const { steps = [], omittedSteps = 0 } = followed ?? {};
  const items = steps.flatMap((step, index) => [
    step.child !== steps[index - 1]?.child &&
      step.child !== undefined &&
      element('li', 'child', `Document ${step.child}`),
    stepItem(step, reveal),
  ]);
  fill(byId('steps'), ...items, omittedSteps > 0 && element('li', 'empty', `and ${plural(omittedSteps, 'more step')}`));
}

function stepItem(step: TrialStep, reveal: (place: Place) => void): HTMLElement {
  const { place, status, changes, fannedOutTo, error, miss } = step;
  const badge = fannedOutTo === undefined ? STATUS_WORDS[status] : `into ${plural(fannedOutTo, 'document')}`;
  const heading = [
    element('b', '', step.type),
    element('span', 'subject', step.subject, step.pipeline !== undefined && ` in ${step.pipeline}`),
    badge !== '' && element('span', 'badge', badge),
    status !== 'skipped' && element('span', 'time', duration(step.millis)),
  ];
  const isIdle = changes.length === 0 && (status === 'skipped' || badge === '');
  const item = element(
    'li',
    `step ${status}${isIdle ? ' idle' : ''}`,
    place ? button('heading', () => reveal(place), ...heading) : element('div', 'heading', ...heading),
    miss ? missView(miss) : error !== undefined && element('pre', 'error', error),
    changes.length > 0 && element('div', 'changes', ...changes.flatMap(changeLines)),
  );
  item.style.setProperty('--depth', String(step.depth));
  return item;
}

function duration(millis: number): string {
  return millis < 1 ? `${Math.max(1, Math.round(millis * 1000))} µs` : `${millis.toFixed(1)} ms`;
}

function changeLines({ path, before, after }: TrialStep['changes'][number]): Content[] {
  return [
    before !== undefined && element('del', '', element('span', 'path', `${path}: `), before),
    after !== undefined && element('ins', '', element('span', 'path', `${path}: `), after),
  ];
}

function missView({ summary, pattern, text }: GrokMiss): HTMLElement {
  const row = (label: string, { matched, stopped, rest }: Progress) => [
    element('dt', '', label),
    element('dd', '', element('mark', 'matched', matched), element('mark', 'stopped', stopped), rest),
  ];
  return element(
    'div',
    'miss',
    element('p', '', summary),
    element('dl', '', ...row('Pattern', pattern), ...row('Text', text)),
  );
}
