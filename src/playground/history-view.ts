import { diffLines } from 'diff';
import { button, type Content, element, fill } from './dom.js';
import { colouredJson } from './results-view.js';

export interface Version {
  revision: number;
  time: Date;
  caller: string;
  /** A deletion has none. */
  text: string | undefined;
}

interface Actions {
  edit(text: string): void;
  rollBack(revision: number): void;
}

const CONTEXT_LINES = 3;

/** `versions` come newest first. */
export function historyView(versions: Version[], actions: Actions): HTMLElement {
  const detail = element('div', '');
  const select = (chosen: number) => {
    for (const [index, choice] of choices.entries()) choice.ariaCurrent = String(index === chosen);
    fill(detail, ...describe(versions[chosen], chosen === 0 ? undefined : versions[0], actions));
  };
  const choices = versions.map(({ revision, time, caller, text }, index) => {
    const state = text === undefined ? ' (deleted)' : index === 0 && ' (current)';
    const when = element('span', 'hint', `${time.toLocaleString()} by ${caller}`);
    return button('choice', () => select(index), element('b', '', `Revision ${revision}`, state), when);
  });
  select(Math.min(1, versions.length - 1));
  return element('div', 'history', element('div', 'choices', ...choices), detail);
}

function describe({ revision, text }: Version, current: Version | undefined, actions: Actions): Content[] {
  if (text === undefined) return [element('p', 'empty', 'The pipeline was deleted.')];
  const edit = button('', () => actions.edit(text), 'Open in the editor');
  if (current === undefined) return [element('div', 'tools', edit), colouredJson(text)];
  const rollBack = button('primary', () => actions.rollBack(revision), `Roll back to revision ${revision}`);
  const lines = diffLines(current.text ?? '', text).flatMap(({ added, removed, value }): HTMLElement[] => {
    const all = value.replace(/\n$/, '').split('\n');
    if (added || removed) return all.map((line) => element(added ? 'ins' : 'del', '', line));
    if (all.length > 2 * CONTEXT_LINES + 1) all.splice(CONTEXT_LINES, all.length - 2 * CONTEXT_LINES, '⋮');
    return all.map((line) => element('div', '', line));
  });
  return [
    element('div', 'tools', rollBack, edit),
    element('h3', '', 'What rolling back would change'),
    Object.assign(element('div', 'changes', ...lines), { tabIndex: 0 }),
  ];
}
