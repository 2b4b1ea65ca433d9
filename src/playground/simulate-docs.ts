/** Turns the `docs` of a pasted `_simulate` request into samples. */
import type { ViewUpdate } from '@codemirror/view';
import { isMap } from '../java/values.js';
import { notify, plural } from './dom.js';
import { closingsOf, tokensOf } from './editor/json-tokens.js';
import { oneLineJson, readJson } from './format-json.js';

type SetWork = (parts: {
  samples: string;
  format: string;
  multiline: string;
  index: string;
  pipeline?: string;
}) => void;

/** Only for what the user types or pastes, so that undoing it, or a reload, leaves edited samples alone. */
export function takeSimulateDocs(update: ViewUpdate, editor: 'pipeline' | 'samples', setWork: SetWork): void {
  if (!update.transactions.some((each) => each.isUserEvent('input') || each.isUserEvent('delete'))) return;
  const text = update.state.doc.toString();
  const samples = docsIn(text)?.join('\n');
  if (samples === undefined || samples === docsIn(update.startState.doc.toString())?.join('\n')) return;
  const pipeline = editor === 'samples' && /"processors"\s*:/.test(text) ? text : undefined;
  // An editor takes no change while it tells of one.
  queueMicrotask(() => setWork({ samples: `${samples}\n`, format: '', multiline: '', index: '', pipeline }));
  notify(
    `Took ${plural(samples.split('\n').length, 'sample')} from the request’s docs. Undo in Samples brings back what was there.`,
  );
}

/** One line of JSON for each, from every request in the text. */
function docsIn(text: string): string[] | undefined {
  if (!text.includes('"docs"')) return undefined;
  const tokens = [...tokensOf(text)];
  const closings = closingsOf(tokens);
  let depth = 0;
  try {
    const docs = tokens.flatMap(({ kind, text: token }, index) => {
      if (kind === 'punctuation') depth += Number('{['.includes(token)) - Number('}]'.includes(token));
      if (depth !== 1 || kind !== 'key' || token !== '"docs"') return [];
      const { from } = tokens[index + 2];
      return readJson(text.slice(from, (closings.get(from) ?? from) + 1));
    });
    const areDocs = docs.length > 0 && docs.every((doc) => isMap(doc) && isMap(doc._source));
    return areDocs ? docs.map(oneLineJson) : undefined;
  } catch {
    // They are half typed.
    return undefined;
  }
}
