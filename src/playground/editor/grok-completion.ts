/** Completes the name and the type in `%{NAME:field:type}`. */
import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';

/** From each name to its definition. */
export type GrokPatterns = Record<string, string>;

/** Most patterns are made of these, so they come before the several hundred others. */
const COMMON = 'DATA GREEDYDATA INT IP IPORHOST LOGLEVEL NOTSPACE NUMBER SPACE TIMESTAMP_ISO8601 WORD'.split(' ');
const TYPES = ['int', 'long', 'float', 'double', 'boolean'];
const MAX_SHOWN_DEFINITION = 400;

export function grokCompletion(patternsFor: (text: string) => GrokPatterns): CompletionSource {
  return (context) => {
    const { state, pos } = context;
    const [, field, word] = /^%\{(\w+:[^:]+:)?(\w*)$/.exec(context.matchBefore(/%\{[^{}\s]*/)?.text ?? '') ?? [];
    if (word === undefined) return null;
    const [, restOfWord = '', next] = /^(\w*)([:}])?/.exec(state.sliceDoc(pos, pos + 100)) ?? [];
    const apply: Completion['apply'] = (view, completion, from, to) =>
      next === undefined
        ? snippet(`${completion.label}\${}\\}`)(view, completion, from, to)
        : snippet(completion.label)(view, completion, from, to + restOfWord.length);
    const names = () =>
      Object.entries(patternsFor(state.doc.toString())).map(([label, definition]) => ({
        label,
        info: definition.length > MAX_SHOWN_DEFINITION ? `${definition.slice(0, MAX_SHOWN_DEFINITION)}…` : definition,
        boost: COMMON.includes(label) ? 1 : 0,
        apply,
      }));
    return { from: pos - word.length, options: field ? TYPES.map((label) => ({ label, apply })) : names() };
  };
}
