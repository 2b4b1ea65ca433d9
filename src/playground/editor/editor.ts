import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  gutter,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Place } from '../../workbench/trial-types.js';

export interface Mark extends Place {
  severity: Diagnostic['severity'];
  message: string;
}

export interface Highlight {
  from: number;
  to: number;
  className: string;
  title?: string;
}

/** Stands beside a line's number. */
export interface Sign {
  symbol: string;
  className: string;
  title: string;
}

const setHighlights = StateEffect.define<DecorationSet>();

/** They move with the text until new ones are set. */
const highlights = StateField.define({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) =>
    effects.find((effect) => effect.is(setHighlights))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

class SignMarker extends GutterMarker {
  constructor(private readonly sign: Sign) {
    super();
  }

  override toDOM(): Node {
    const { symbol, className, title } = this.sign;
    return Object.assign(document.createElement('span'), { textContent: symbol, className, title });
  }
}

/** `signOf` is asked again whenever the highlights are set. */
export function signGutter(signOf: (line: number) => Sign | undefined): Extension {
  return gutter({
    class: 'signs',
    lineMarker({ state }, { from }) {
      const sign = signOf(state.doc.lineAt(from).number);
      return sign ? new SignMarker(sign) : null;
    },
    lineMarkerChange: ({ transactions }) =>
      transactions.some(({ effects }) => effects.some((e) => e.is(setHighlights))),
  });
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, doc: string, ...extensions: Extension[]) {
    this.view = new EditorView({
      parent,
      doc,
      extensions: [
        lineNumbers(),
        extensions,
        EditorView.cspNonce.of(document.querySelector<HTMLElement>('[name=style-nonce]')?.nonce ?? ''),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.lineWrapping,
        [history(), bracketMatching(), search({ top: true }), highlights],
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      ],
    });
  }

  get value(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone like any edit. */
  set value(text: string) {
    if (text === this.value) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    const effects = setHighlights.of(Decoration.none);
    this.view.dispatch({ changes, effects, selection: { anchor: 0 }, annotations: isolateHistory.of('full') });
    this.view.scrollDOM.scrollTop = 0;
  }

  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  moveTo(place: Place): void {
    const anchor = this.rangeAt(place).from;
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 40 }) });
  }

  focus(): void {
    this.view.focus();
  }

  mark(marks: Mark[]): void {
    const diagnostics = marks.map(({ severity, message, ...place }) => ({ ...this.rangeAt(place), severity, message }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  highlight(stretches: Highlight[]): void {
    const ranges = stretches
      .filter(({ from, to }) => from < to && to <= this.view.state.doc.length)
      .map(({ from, to, className, title = '' }) =>
        Decoration.mark({ class: className, attributes: { title } }).range(from, to),
      );
    this.view.dispatch({ effects: setHighlights.of(Decoration.set(ranges, true)) });
  }

  /** From the place to the end of its line. */
  private rangeAt({ line, column }: Place): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return { from: Math.min(from + column - 1, to), to };
  }
}
