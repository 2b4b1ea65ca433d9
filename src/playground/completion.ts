/** Completes processors, options and their values from the pipeline's JSON Schema. */
import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';
import { type Token, tokensOf } from './json-tokens.js';

export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  enum?: string[];
  default?: unknown;
}

/** An object or list that is open at the cursor. */
interface Container {
  schema: Schema | undefined;
  isList: boolean;
  keys: string[];
  /** In an object, whether the last key's colon has come. */
  wantsValue: boolean;
}

export function completionFrom(root: Schema): CompletionSource {
  const resolve = (schema: Schema | undefined) =>
    schema?.$ref ? root.$defs?.[schema.$ref.replace(/.*\//, '')] : schema;
  const valueSchema = ({ schema, isList, keys }: Container) =>
    resolve(isList ? schema?.items : schema?.properties?.[keys.at(-1) ?? '']);

  function containerAfter(tokens: Token[]): Container | undefined {
    const open: Container[] = [];
    for (const { kind, text } of tokens) {
      const inside = open.at(-1);
      if (text === '{' || text === '[') {
        const schema = inside ? valueSchema(inside) : resolve(root);
        open.push({ schema, isList: text === '[', keys: [], wantsValue: text === '[' });
      } else if (text === '}' || text === ']') open.pop();
      else if (inside && kind === 'key') inside.keys.push(text.slice(1, -1));
      else if (inside && !inside.isList && kind === 'punctuation') inside.wantsValue = text === ':';
    }
    return open.at(-1);
  }

  /** `${}` marks where the cursor stops. */
  function blankValue(unresolved: Schema | undefined): string {
    const schema = resolve(unresolved);
    const type = [schema?.type].flat()[0];
    if (type === 'boolean') return `\${${!schema?.default}}`;
    if (type === 'integer' || type === 'number') return `\${:${schema?.default ?? 0}}`;
    if (type === 'array') return schema?.items?.type === 'string' ? '["${}"]' : '[${}]';
    if (type !== 'object') return '"${}"';
    // Where `field` has another spelling, the schema cannot call it required.
    const usual = schema?.properties?.field ? ['field'] : undefined;
    const members = (schema?.required ?? usual)?.map((name) => `"${name}": ${blankValue(schema?.properties?.[name])}`);
    return `{ ${members?.join(', ') ?? '${}'} }`;
  }

  function keys(schema: Schema | undefined, taken: string[], template: (member: string) => string): Completion[] {
    return Object.entries(schema?.properties ?? {})
      .filter(([name]) => !taken.includes(name))
      .map(([name, property]) => {
        const isRequired = schema?.required?.includes(name);
        const apply = snippet(template(`"${name}": ${blankValue(property)}`));
        const detail = isRequired ? 'required' : [property.type ?? []].flat().join(' or ');
        return { label: name, detail, info: resolve(property)?.description, boost: isRequired ? 1 : 0, apply };
      });
  }

  function optionsIn(container: Container, typed: Token | undefined): Completion[] {
    if (!container.wantsValue) {
      const options = keys(container.schema, container.keys, (member) => member);
      return typed?.kind === 'key' ? options.map((option) => ({ ...option, apply: `"${option.label}"` })) : options;
    }
    const schema = valueSchema(container);
    if (container.isList && schema?.properties) return keys(schema, [], (member) => `{ ${member} }`);
    const choices: (string | boolean)[] = schema?.enum ?? (schema?.type === 'boolean' ? [true, false] : []);
    return choices.map((choice) => ({ label: String(choice), apply: JSON.stringify(choice) }));
  }

  return (context) => {
    const tokens = [...tokensOf(context.state.doc.toString())];
    const typed = tokens.find(
      ({ kind, from, to }) => kind !== 'punctuation' && from < context.pos && context.pos <= to,
    );
    const word = context.matchBefore(/"?\w*/);
    if (word === null || (typed && typed.from !== word.from) || (word.text === '' && !context.explicit)) return null;
    const container = containerAfter(tokens.filter(({ to }) => to <= word.from));
    if (container === undefined) return null;
    // The quotes are no part of what is matched, but the completion brings its own.
    const closing = typed && /^"\w*"$/.test(typed.text) ? typed.to - context.pos : 0;
    const options = optionsIn(container, typed).map((option) => replacing(option, word.from, closing));
    return { from: word.from + (word.text.startsWith('"') ? 1 : 0), options };
  };
}

function replacing(option: Completion, from: number, beyondCursor: number): Completion {
  const apply = typeof option.apply === 'function' ? option.apply : snippet(option.apply ?? option.label);
  return { ...option, apply: (view, completion, _from, to) => apply(view, completion, from, to + beyondCursor) };
}
