/** Completes a pipeline that is written as YAML. It goes by indentation, which still tells the place in half-typed text. */
import { type CompletionSource, snippet } from '@codemirror/autocomplete';
import { blankScalar, choicesOf, keyCompletions, type Schema, typeOf, usualOptions } from './schema.js';

/** A list item's dash or a map's key, under which the cursor stands. */
interface Level {
  column: number;
  /** Absent for a dash. */
  key?: string;
  earlierKeys: string[];
}

const LINE_START = /^( *(?:- +)*)(?:["']?([\w.@]+)["']?:(?= |$))?/;
const BEING_TYPED = /^( *(?:- +)*)(?:(\w+): +)?(\w*)$/;

export function yamlCompletion(root: Schema): CompletionSource {
  return ({ state, pos, explicit }) => {
    const line = state.doc.lineAt(pos);
    const [, lead, key, word] = BEING_TYPED.exec(state.sliceDoc(line.from, pos)) ?? [];
    if (word === undefined || (word === '' && !explicit)) return null;
    const levels = levelsAfter([...state.doc.iterLines(1, line.number), `${lead}${key ?? 'typed'}:`]);
    const { earlierKeys } = levels.pop() as Level;
    const schema = levels.reduce<Schema | undefined>(
      (parent, level) => (level.key === undefined ? parent?.items : parent?.properties?.[level.key]),
      root,
    );
    const from = pos - word.length;
    if (key !== undefined) {
      return { from, options: choicesOf(schema?.properties?.[key]).map((choice) => ({ label: String(choice) })) };
    }
    const hasColon = /^\w*:/.test(state.sliceDoc(pos, line.to));
    const dash = schema?.items ? '- ' : '';
    // A snippet's later lines start at the line's own indentation, which the dashes are no part of.
    const indent = ' '.repeat(lead.trimStart().length + dash.length);
    const options = keyCompletions(schema?.items ?? schema, earlierKeys, (name, property) =>
      hasColon ? name : snippet(dash + blankMember(name, property, indent)),
    );
    return { from, options };
  };
}

function levelsAfter(lines: string[]): Level[] {
  const levels: Level[] = [];
  const enter = (column: number, key?: string) => {
    let earlierKeys: string[] = [];
    for (let last = levels.at(-1); last !== undefined && last.column >= column; last = levels.at(-1)) {
      const isBesideKey = last.column === column && last.key !== undefined;
      // A list may be indented no further than its key.
      if (isBesideKey && key === undefined) break;
      if (isBesideKey) earlierKeys = [...last.earlierKeys, last.key as string];
      levels.pop();
    }
    levels.push({ column, key, earlierKeys });
  };
  for (const line of lines) {
    const [, lead = '', key] = LINE_START.exec(line) ?? [];
    for (const dash of lead.matchAll(/-/g)) enter(dash.index);
    if (key !== undefined) enter(lead.length, key);
  }
  return levels;
}

/** `${}` marks where the cursor stops. A list's strings are quoted, as a grok pattern must be. */
function blankMember(name: string, schema: Schema, indent: string): string {
  const inner = `${indent}  `;
  if (typeOf(schema) === 'array') return `${name}:\n${inner}- ${schema.items?.type === 'string' ? "'${}'" : '${}'}`;
  if (typeOf(schema) !== 'object') return `${name}: ${blankScalar(schema) ?? '${}'}`;
  const members = usualOptions(schema).map(([option, property]) => blankMember(option, property, inner));
  return `${name}:\n${inner}${members.join(`\n${inner}`) || '${}'}`;
}
