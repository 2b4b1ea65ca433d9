/** Fills in an agent's stream template. The template is walked and never compiled, since a package is not trusted. */
import { parse } from '@handlebars/parser';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap, Value } from '../../java/values.js';
import { listOf } from '../../rest/bodies.js';
import { valueAt } from '../../rest/json-access.js';

/** The parts of the parser's tree that are used here. Its own types do not load in an ES module. */
interface Node {
  type: string;
  value: Value;
  path: Node;
  original: string;
  parts: string[];
  /** How many `../` a path starts with. */
  depth: number;
  params: Node[];
  program: Program;
  inverse?: Program;
}

interface Program {
  body: Node[];
  blockParams?: string[];
}

interface Scope {
  variables: JavaMap;
  /** The item of each loop that we are in, the innermost last. */
  items: Value[];
  /** Nested loops can make a small template stand for a huge text. */
  budget: { left: number };
}

const MAX_WORK = 1_000_000;

const isSet = (value: Value | undefined) => (Array.isArray(value) ? value.length > 0 : Boolean(value));

/** Those of Fleet's helpers that templates for files and sockets use. */
const HELPERS = new Map<string, (...values: (Value | undefined)[]) => Value | undefined>([
  ['contains', (item, list) => listOf(list).includes(item ?? null)],
  ['escape_string', (text) => (isSet(text) ? writeJson(String(text)) : undefined)],
  ['to_json', (value) => (typeof value === 'string' ? value : writeJson(value ?? null))],
]);

/** Throws for a template that it cannot fill in. */
export function fillIn(template: string, variables: JavaMap): string {
  return render(parse(template), { variables, items: [], budget: { left: MAX_WORK } });
}

function render(program: Program | undefined, scope: Scope): string {
  const text = (program?.body ?? []).map((statement) => renderStatement(statement, scope)).join('');
  scope.budget.left -= text.length + 1;
  if (scope.budget.left < 0) throw new Error('the template is too large');
  return text;
}

function renderStatement(statement: Node, scope: Scope): string {
  switch (statement.type) {
    case 'ContentStatement':
      return String(statement.value);
    case 'CommentStatement':
      return '';
    case 'MustacheStatement':
      return String(call(statement, scope) ?? '');
    case 'BlockStatement':
      return renderBlock(statement, scope);
    default:
      throw new Error(`it has a ${statement.type}`);
  }
}

function renderBlock({ path, params, program, inverse }: Node, scope: Scope): string {
  const values = params.map((param) => evaluate(param, scope));
  const choose = (condition: boolean) => render(condition ? program : inverse, scope);
  if (path.original === 'if') return choose(isSet(values[0]));
  if (path.original === 'unless') return choose(!isSet(values[0]));
  if (path.original !== 'each') return choose(isSet(helper(path.original)(...values)));
  if (!isSet(values[0])) return choose(false);
  const [itemName = 'this', indexName = 'index'] = program.blockParams ?? [];
  const turns = listOf(values[0]).map((item, at) => {
    const variables = { ...scope.variables, [itemName]: item, [indexName]: at };
    return render(program, { ...scope, variables, items: [...scope.items, item] });
  });
  return turns.join('');
}

function helper(name: string) {
  const found = HELPERS.get(name);
  if (found === undefined) throw new Error(`it uses the helper [${name}]`);
  return found;
}

function call({ path, params }: Node, scope: Scope): Value | undefined {
  if (params.length === 0) return evaluate(path, scope);
  return helper(path.original)(...params.map((param) => evaluate(param, scope)));
}

function evaluate(expression: Node, scope: Scope): Value | undefined {
  if (expression.type === 'SubExpression') return call(expression, scope);
  if (expression.type !== 'PathExpression') return expression.value;
  const { parts, depth } = expression;
  if (parts.length > 1 && parts.at(-1) === 'length') {
    return listOf(evaluate({ ...expression, parts: parts.slice(0, -1) }, scope)).length;
  }
  const ofItem = valueAt(scope.items.at(-1 - depth), ...parts);
  if (parts.length === 0 || ofItem !== undefined) return ofItem;
  return valueAt(scope.variables, parts.join('.')) ?? valueAt(scope.variables, ...parts);
}
