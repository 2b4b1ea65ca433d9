/** Each captured field has one colour: in the pattern, in the samples and in the steps. */
import type { Span } from '../workbench/trial-types.js';
import { element } from './dom.js';
import type { Highlight } from './editor/editor.js';

const COLOURS = 6;
const CAPTURE = /%\{\w+:([^:{}\s]+)(?::\w+)?\}|\(\?<([^=!>][^>\s]*)>/g;
const TITLES = {
  matched: 'The pattern matches up to here',
  stopped: 'The pattern stops here',
  'left-behind': 'Left behind',
};

const colours = new Map<string, number>();

function colourOf(field: string): string {
  if (!colours.has(field)) colours.set(field, colours.size % COLOURS);
  return `capture colour-${colours.get(field)}`;
}

/** Hands the colours out afresh in the order written, so that neighbours differ. */
export function colourPatterns(text: string): Highlight[] {
  colours.clear();
  return Array.from(text.matchAll(CAPTURE), ({ 0: { length }, 1: named, 2: group, index }) => ({
    from: index,
    to: index + length,
    className: colourOf(named ?? group),
  }));
}

export function highlightOf({ from, to, kind, field = '' }: Span): Highlight {
  return kind === 'captured'
    ? { from, to, className: colourOf(field), title: field }
    : { from, to, className: kind, title: TITLES[kind] };
}

export function colouredField(field: string): HTMLElement {
  return element('span', colourOf(field), field);
}

/** The spans must be in order, and none may overlap another. */
export function colouredText(text: string, spans: Span[]): HTMLElement {
  const view = element('pre', 'match');
  let end = 0;
  for (const { from, to, className, title } of spans.map(highlightOf)) {
    view.append(text.slice(end, from), Object.assign(element('mark', className, text.slice(from, to)), { title }));
    end = to;
  }
  view.append(text.slice(end));
  return view;
}
