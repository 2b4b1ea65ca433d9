import type { FollowedSample, SampleResult, Trial } from '../workbench/trial-types.js';
import { byId, type Content, element, fill, plural } from './dom.js';
import { tokensOf } from './json-tokens.js';

const MAX_COLOURED_LENGTH = 100_000;

export function colouredJson(text: string): HTMLElement {
  const code = element('pre', 'json');
  let end = 0;
  for (const token of text.length > MAX_COLOURED_LENGTH ? [] : tokensOf(text)) {
    code.append(text.slice(end, token.from), element('span', `token-${token.kind}`, token.text));
    end = token.to;
  }
  code.append(text.slice(end));
  return code;
}

function outcomeOf({ error, count }: SampleResult): { tone: string; sign: string; words: string } {
  if (error !== undefined) return { tone: 'bad', sign: '✗', words: 'failed' };
  if (count === 0) return { tone: 'muted', sign: '∅', words: 'dropped' };
  return { tone: 'good', sign: count === 1 ? '✓' : `×${count}`, words: plural(count, 'document') };
}

/** One for each sample. They are radio buttons, so the arrow keys move between them. */
export function showChips({ results, omittedSamples, followed }: Trial, follow: (line: number) => void): void {
  const chips = byId('chips');
  const hadFocus = chips.contains(document.activeElement);
  const made = results.map((result) => {
    const { tone, sign, words } = outcomeOf(result);
    const radio = Object.assign(element('input', ''), {
      type: 'radio',
      name: 'sample',
      checked: result.line === followed?.line,
      ariaLabel: `Line ${result.line}: ${words}`,
      onchange: () => follow(result.line),
    });
    const chip = element('label', 'chip', radio, `${result.line} `, element('b', tone, sign));
    return Object.assign(chip, { title: radio.ariaLabel });
  });
  fill(chips, ...made, omittedSamples > 0 && element('span', 'hint', `${omittedSamples} more not run`));
  if (hadFocus) chips.querySelector<HTMLElement>(':checked')?.focus();
}

export function showResult(followed: FollowedSample | undefined): void {
  fill(byId('result'), ...describeResult(followed));
}

function describeResult(followed: FollowedSample | undefined): Content[] {
  if (followed === undefined) return [element('p', 'empty', 'Paste log lines or JSON documents into Samples.')];
  const { error, count, documents } = followed;
  if (error !== undefined)
    return [element('p', 'verdict bad', 'This document failed.'), element('pre', 'error', error)];
  if (count === 0) return [element('p', 'empty', 'This document was dropped.')];
  const shown = documents.map(({ source, index, id }, position) => {
    const labels = [
      count > 1 && `Document ${position + 1} of ${count}`,
      index !== undefined && `_index ${index}`,
      id !== undefined && `_id ${id}`,
    ].filter(Boolean);
    return element('article', '', labels.length > 0 && element('h3', '', labels.join(' · ')), colouredJson(source));
  });
  return [...shown, count > shown.length && element('p', 'empty', `and ${count - shown.length} more`)];
}
