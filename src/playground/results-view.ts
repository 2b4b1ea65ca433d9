import type { FollowedSample } from '../workbench/trial-types.js';
import { byId, type Content, element, fill } from './dom.js';
import { tokensOf } from './editor/json-tokens.js';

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

export function showResult(followed: FollowedSample | undefined): void {
  fill(byId('result'), ...describeResult(followed));
}

function describeResult(followed: FollowedSample | undefined): Content[] {
  if (followed === undefined) return [element('p', 'empty', 'There are no samples yet.')];
  const { error, handled, linesLeft, count, documents } = followed;
  if (error !== undefined)
    return [element('p', 'verdict bad', 'This document failed.'), element('pre', 'error', error)];
  const cautions = [
    handled !== undefined && element('p', 'caution', element('b', '', 'A failure was handled. '), handled),
    linesLeft !== undefined && element('p', 'caution', linesLeft),
  ];
  if (count === 0) return [...cautions, element('p', 'empty', 'This document was dropped.')];
  const shown = documents.map(({ source, index, id }, position) => {
    const labels = [
      count > 1 && `Document ${position + 1} of ${count}`,
      index !== undefined && `_index ${index}`,
      id !== undefined && `_id ${id}`,
    ].filter(Boolean);
    return element('article', '', labels.length > 0 && element('h3', '', labels.join(' · ')), colouredJson(source));
  });
  return [...cautions, ...shown, count > shown.length && element('p', 'empty', `and ${count - shown.length} more`)];
}
