/** Generated JavaScript is a type, never a string: text from users can enter it only as a quoted literal. */

/** Something that generated code uses by reference, such as a runtime function or a RegExp. */
class Reference {
  constructor(readonly target: unknown) {}
}

type Part = string | Reference | Code;

class Code {
  constructor(readonly parts: readonly Part[]) {}
}

export type { Code };

/** Primitives become literals, Code is spliced in, and any other object or function goes in by reference. */
export function js(template: TemplateStringsArray, ...values: unknown[]): Code {
  const parts: Part[] = [template[0]];
  for (let index = 0; index < values.length; index++) parts.push(partOf(values[index]), template[index + 1]);
  return new Code(parts);
}

function partOf(value: unknown): Part {
  if (value instanceof Code) return value;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number') return Object.is(value, -0) ? '(-0)' : value < 0 ? `(${value})` : String(value);
  if (typeof value === 'bigint') return `(${value}n)`;
  if (typeof value === 'boolean' || value === null || value === undefined) return String(value);
  return new Reference(value);
}

export function joinCode(pieces: readonly Code[], separator: Code = js`\n`): Code {
  return new Code(pieces.flatMap((piece, index) => (index === 0 ? [piece] : [separator, piece])));
}

export const NO_CODE = js``;

let identifiers = 0;

/** A name that no other code uses. The hint only makes the generated source easier to read. */
export function identifier(hint: string): Code {
  return new Code([`${hint.replace(/[^A-Za-z]/g, '')}_${identifiers++}`]);
}

/** Turns an expression, usually a function, into its value. This is the only place where source is evaluated. */
export function evaluate<Result>(expression: Code): Result {
  const references = new Map<unknown, string>();
  const body = render(expression, references);
  // Constants, unlike parameters, let V8 embed the targets in optimised code.
  const constants = [...references.values()].map((name, index) => `const ${name} = references[${index}];`).join('');
  return new Function('references', `'use strict';${constants}return (${body});`)([...references.keys()]);
}

function render(code: Code, references: Map<unknown, string>): string {
  let source = '';
  for (const part of code.parts) {
    if (typeof part === 'string') {
      source += part;
    } else if (part instanceof Code) {
      source += render(part, references);
    } else {
      if (!references.has(part.target)) references.set(part.target, `$${references.size}`);
      source += references.get(part.target);
    }
  }
  return source;
}
