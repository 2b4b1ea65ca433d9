import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentService } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { type Extension, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import type { Place } from '../workbench/trial-types.js';
import { tokensOf } from './json-tokens.js';

export interface Mark extends Place {
  severity: Diagnostic['severity'];
  message: string;
}

/** Every edit colours the whole text anew, which is too slow for more than this. */
const MAX_COLOURED_LENGTH = 300_000;
const LOOKS_LIKE_JSON = /^\s*(?:\{\s*["}/]|\[\s*\{|\/[/*]|PUT\s|POST\s)/;
/** To a grok pattern, a dissect key or a template's field. */
const REFERENCE = /%\{[^{}"\n]{1,50}\}|\{\{+[^{}"\n]{1,50}\}\}+/g;

function colours(doc: Text) {
  const text = doc.length > MAX_COLOURED_LENGTH ? '' : doc.toString();
  const mark = (kind: string, from: number, to: number) => Decoration.mark({ class: `token-${kind}` }).range(from, to);
  const tokens = (LOOKS_LIKE_JSON.test(text) ? [...tokensOf(text)] : []).map(({ kind, from, to }) =>
    mark(kind, from, to),
  );
  const references = [...text.matchAll(REFERENCE)].map(({ 0: { length }, index }) =>
    mark('reference', index, index + length),
  );
  return Decoration.set([...tokens, ...references], true);
}

const colouring = StateField.define({
  create: ({ doc }) => colours(doc),
  update: (decorations, { docChanged, newDoc }) => (docChanged ? colours(newDoc) : decorations),
  provide: (field) => EditorView.decorations.from(field),
});

const indentation = indentService.of((context, position) => {
  const previous = context.state.doc.lineAt(position);
  const before = context.state.sliceDoc(previous.from, position);
  return before.search(/\S|$/) + (/[{[:]\s*$/.test(before) ? 2 : 0);
});

/** For text that is written as code, unlike pasted samples. */
export const codeEditing: Extension = [closeBrackets(), keymap.of(closeBracketsKeymap), indentation];

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, doc: string, ...extensions: Extension[]) {
    this.view = new EditorView({
      parent,
      doc,
      extensions: [
        extensions,
        EditorView.cspNonce.of(document.querySelector<HTMLElement>('[name=style-nonce]')?.nonce ?? ''),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.lineWrapping,
        [lineNumbers(), lintGutter(), highlightActiveLine(), history(), bracketMatching(), colouring],
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone like any edit. */
  set text(text: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  moveTo(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.rangeAt(place).from }, scrollIntoView: true });
  }

  focus(): void {
    this.view.focus();
  }

  mark(marks: Mark[]): void {
    const diagnostics = marks.map(({ severity, message, ...place }) => ({ ...this.rangeAt(place), severity, message }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** From the place to the end of its line. */
  private rangeAt({ line, column }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return { from: Math.min(from + column - 1, to), to };
  }
}
