/** Colours, folding and indentation for what is typed: a pipeline in JSON or YAML, and grok patterns. */
import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import {
  foldGutter,
  foldKeymap,
  foldService,
  HighlightStyle,
  indentService,
  syntaxHighlighting,
} from '@codemirror/language';
import { lintGutter } from '@codemirror/lint';
import { Compartment, EditorState, type Extension, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, highlightActiveLine, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { closingsOf, tokensOf } from './json-tokens.js';

/** Every edit colours the whole text anew, which is too slow for more than this. */
const MAX_COLOURED_LENGTH = 300_000;
const STARTS_AS_JSON = /^(?:\s*#.*\n)*\s*(?:[{[]|\/[/*]|(?:GET|PUT|POST|DELETE)\s)/i;
/** To a grok pattern, a dissect key or a template's field. */
const REFERENCE = /%\{[^{}"\n]{1,80}\}|\{\{+[^{}"\n]{1,50}\}\}+/g;

export const isJson = (doc: Text) => STARTS_AS_JSON.test(doc.sliceString(0, 2000));

/** Something that is worked out from the whole text after each edit. */
function derived<Value>(derive: (text: string) => Value): StateField<Value> {
  const from = (doc: Text) => derive(doc.length > MAX_COLOURED_LENGTH ? '' : doc.toString());
  return StateField.define({
    create: ({ doc }) => from(doc),
    update: (value, { docChanged, newDoc }) => (docChanged ? from(newDoc) : value),
  });
}

function colouring(find: (text: string) => { kind: string; from: number; to: number }[]): Extension {
  const field = derived((text) =>
    Decoration.set(find(text).map(({ kind, from, to }) => Decoration.mark({ class: `token-${kind}` }).range(from, to))),
  );
  return [field, EditorView.decorations.from(field)];
}

const matching = (kind: string, pattern: RegExp) =>
  colouring((text) =>
    Array.from(text.matchAll(pattern), ({ 0: { length }, index }) => ({ kind, from: index, to: index + length })),
  );

/** A browser would wrap a line between `%` and `{`. */
const references = [matching('unbroken', /%\{/g), matching('reference', REFERENCE)];

const closings = derived((text) => closingsOf([...tokensOf(text)]));

/** A line folds at the last of its brackets that closes on a later line. */
const jsonFolding = foldService.of((state, lineStart, lineEnd) => {
  for (let opening = lineEnd - 1; opening >= lineStart; opening--) {
    const closing = state.field(closings).get(opening) ?? 0;
    if (closing > lineEnd) return { from: opening + 1, to: closing };
  }
  return null;
});

/** As the line above, and deeper after an opening. In YAML, what follows `- key:` lines up under the key. */
const indentation = indentService.of(({ state }, position) => {
  const before = state.sliceDoc(state.doc.lineAt(position).from, position);
  const start = /^[\s-]*(?=\w+:(?:\s|$))|^\s*/.exec(before)?.[0].length ?? 0;
  return start + (/(?:[{[:]|: [|>]-?)\s*$/.test(before) ? 2 : 0);
});

const YAML_COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, class: 'token-key' },
  { tag: [tags.string, tags.content], class: 'token-string' },
  { tag: tags.comment, class: 'token-comment' },
  { tag: [tags.punctuation, tags.meta], class: 'token-punctuation' },
  { tag: [tags.labelName, tags.typeName, tags.keyword], class: 'token-keyword' },
]);

/** Kibana's console adds requests, comments and triple quotes to JSON, so a JSON grammar would not do. */
const JSON_EDITING = [colouring((text) => [...tokensOf(text)]), closings, jsonFolding];
const YAML_EDITING = [yaml(), syntaxHighlighting(YAML_COLOURS)];
const CODE_EDITING = [references, closeBrackets(), keymap.of(closeBracketsKeymap), lintGutter()];

/** It changes between JSON and YAML as the text does. */
export function pipelineEditing(initialText: string): Extension {
  const language = new Compartment();
  return [
    [CODE_EDITING, indentation, highlightActiveLine(), keymap.of(foldKeymap)],
    foldGutter({ openText: '▾', closedText: '▸' }),
    language.of(STARTS_AS_JSON.test(initialText) ? JSON_EDITING : YAML_EDITING),
    EditorState.transactionExtender.of(({ startState, newDoc }) => {
      const wanted = isJson(newDoc) ? JSON_EDITING : YAML_EDITING;
      return wanted === language.get(startState) ? null : { effects: language.reconfigure(wanted) };
    }),
  ];
}

/** Only braces are closed as they are typed: in a pattern, other brackets and quotes often stand alone. */
export const patternEditing: Extension = [
  CODE_EDITING,
  EditorState.languageData.of(() => [{ closeBrackets: { brackets: ['{'] } }]),
];
