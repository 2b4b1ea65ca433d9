/** Completes processors, options and their values in a pipeline that is written as JSON. */
import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';
import { type Token, tokensOf } from './json-tokens.js';
import { blankScalar, choicesOf, keyCompletions, type Schema, typeOf, usualOptions } from './schema.js';

/** An object or list that is open at the cursor. */
interface Container {
  schema: Schema | undefined;
  isList: boolean;
  keys: string[];
  /** In an object, whether the last key's colon has come. */
  wantsValue: boolean;
}

export function jsonCompletion(root: Schema): CompletionSource {
  return (context) => {
    const tokens = [...tokensOf(context.state.doc.toString())];
    const typed = tokens.find(
      ({ kind, from, to }) => kind !== 'punctuation' && from < context.pos && context.pos <= to,
    );
    const word = context.matchBefore(/"?\w*/);
    if (word === null || (typed && typed.from !== word.from) || (word.text === '' && !context.explicit)) return null;
    const container = containerAfter(
      root,
      tokens.filter(({ to }) => to <= word.from),
    );
    if (container === undefined) return null;
    // The quotes are no part of what is matched, but the completion brings its own.
    const closing = typed && /^"\w*"$/.test(typed.text) ? typed.to - context.pos : 0;
    const options = optionsIn(container, typed).map((option) => replacing(option, word.from, closing));
    return { from: word.from + (word.text.startsWith('"') ? 1 : 0), options };
  };
}

function valueSchema({ schema, isList, keys }: Container): Schema | undefined {
  return isList ? schema?.items : schema?.properties?.[keys.at(-1) ?? ''];
}

function containerAfter(root: Schema, tokens: Token[]): Container | undefined {
  const open: Container[] = [];
  for (const { kind, text } of tokens) {
    const inside = open.at(-1);
    if (text === '{' || text === '[') {
      // A `_simulate` request holds its pipeline under a key.
      const isPipeline = inside === undefined || (open.length === 1 && inside.keys.at(-1) === 'pipeline');
      open.push({
        schema: isPipeline ? root : valueSchema(inside),
        isList: text === '[',
        keys: [],
        wantsValue: text === '[',
      });
    } else if (text === '}' || text === ']') open.pop();
    else if (inside && kind === 'key') inside.keys.push(text.slice(1, -1));
    else if (inside && !inside.isList && kind === 'punctuation') inside.wantsValue = text === ':';
  }
  return open.at(-1);
}

function optionsIn(container: Container, typed: Token | undefined): Completion[] {
  if (!container.wantsValue) {
    return keyCompletions(container.schema, container.keys, (name, property) =>
      typed?.kind === 'key' ? `"${name}"` : blankMember(name, property),
    );
  }
  const schema = valueSchema(container);
  if (container.isList && schema?.properties) {
    return keyCompletions(schema, [], (name, property) => `{ ${blankMember(name, property)} }`);
  }
  return choicesOf(schema).map((choice) => ({ label: String(choice), apply: JSON.stringify(choice) }));
}

function blankMember(name: string, schema: Schema): string {
  return `"${name}": ${blankScalar(schema) ?? blankValue(schema)}`;
}

/** `${}` marks where the cursor stops. */
function blankValue(schema: Schema): string {
  if (typeOf(schema) === 'array') return schema.items?.type === 'string' ? '["${}"]' : '[${}]';
  if (typeOf(schema) !== 'object') return '"${}"';
  const members = usualOptions(schema).map(([name, option]) => blankMember(name, option));
  return `{ ${members.join(', ') || '${}'} }`;
}

function replacing(option: Completion, from: number, beyondCursor: number): Completion {
  const apply = snippet(String(option.apply));
  return { ...option, apply: (view, completion, _from, to) => apply(view, completion, from, to + beyondCursor) };
}
