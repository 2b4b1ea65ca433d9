import { CompileFault } from '../errors.js';
import type { Expression, Node } from '../syntax/tree.js';
import { ARRAY_LIST, BOOLEAN, boxOf, DEF, HASH_MAP, INT, PATTERN, STRING, type Type, VOID } from '../types/type.js';
import { checkField, checkIndex, checkName } from './access.js';
import { checkAssignment } from './assignments.js';
import { checkFunctionCall, checkMethodCall, checkNewObject } from './calls.js';
import { convert, type Hint, type Target } from './conversions.js';
import { checkLambda, checkReference } from './lambdas.js';
import { checkNull, checkNumber, checkRegex } from './literals.js';
import { checkArithmetic, checkComparison, checkConditional, checkElvis, checkUnary } from './operators.js';
import { constant, type Term } from './program.js';
import { resolveType, type Scope } from './scope.js';

const STATEMENT_KINDS = new Set(['assignment', 'methodCall', 'functionCall', 'newObject']);

/** Checks the expression and converts it to the target's type. */
export function checkAs(node: Expression, scope: Scope, target: Target): Term {
  return convert(checkExpression(node, scope, target), target);
}

const DESCRIPTIONS: Partial<Record<Expression['kind'], string>> = {
  field: 'dot operator [.]',
  index: 'brace operator',
  name: 'variable',
  list: 'list initializer',
  map: 'map initializer',
  newArray: 'new array',
  arrayOf: 'new array',
  cast: 'explicit cast',
  conditional: 'conditional operation [?:]',
  elvis: 'elvis operation [?:]',
  instanceof: 'instanceof',
  newObject: 'new object',
  methodCall: 'method call',
  functionCall: 'function call',
};

const OPERATION_NAMES: Record<string, string> = {
  '*': 'multiplication',
  '/': 'division',
  '%': 'remainder',
  '+': 'addition',
  '-': 'subtraction',
  '=~': 'find',
  '==~': 'match',
  '<<': 'left shift',
  '>>': 'right shift',
  '>>>': 'unsigned shift',
  '~': 'bitwise not',
  '&': 'bitwise and',
  '^': 'bitwise xor',
  '|': 'boolean or',
  '!': 'boolean not',
  '&&': 'boolean and',
  '||': 'boolean or',
  '<': 'less than',
  '<=': 'less than or equals',
  '>': 'greater than',
  '>=': 'greater than or equals',
  '==': 'equals',
  '===': 'reference equals',
  '!=': 'not equals',
  '!==': 'reference not equals',
};

/** For error messages. */
export function describe(node: Expression): string {
  if ('operator' in node) {
    const symbol = node.operator ?? '=';
    return `${OPERATION_NAMES[symbol] ?? 'assignment'} operation [${symbol}]`;
  }
  return DESCRIPTIONS[node.kind] ?? `${node.kind} constant`;
}

/** For an expression whose value nobody uses. */
export function checkForEffect(node: Expression, scope: Scope): Term {
  if (!STATEMENT_KINDS.has(node.kind)) {
    throw new CompileFault(node.at, `not a statement: result not used from ${describe(node)}`);
  }
  return checkExpression(node, scope);
}

/** The hint guides literals, lambdas and branches. The result is not converted. */
export function checkExpression(node: Expression, scope: Scope, hint?: Hint): Term {
  const { at } = node;
  const as = (type: Type) => (operand: Expression) => checkAs(operand, scope, { type });
  const asItem = (item: Expression) => checkAs(item, scope, { type: DEF, mayBox: true });
  switch (node.kind) {
    case 'number':
      return checkNumber(node, false, hint?.type);
    case 'string':
      return constant(node.value, STRING, at);
    case 'boolean':
      return constant(node.value, BOOLEAN, at);
    case 'null':
      return checkNull(at, hint?.type);
    case 'regex':
      return checkRegex(node);
    case 'list':
      return { kind: 'list', type: ARRAY_LIST, at, items: node.items.map(asItem) };
    case 'map':
      return {
        kind: 'map',
        type: HASH_MAP,
        at,
        entries: node.entries.map(([key, value]) => [asItem(key), asItem(value)]),
      };
    case 'newArray':
      return { kind: 'newArray', type: resolveType(node.typeName, at), at, sizes: node.sizes.map(as(INT)) };
    case 'arrayOf':
      return checkArrayOf(node, scope);
    case 'name':
      return checkName(node, scope);
    case 'field':
      return checkField(node, scope);
    case 'index':
      return checkIndex(node, scope);
    case 'newObject':
      return checkNewObject(node, scope);
    case 'methodCall':
      return checkMethodCall(node, scope);
    case 'functionCall':
      return checkFunctionCall(node, scope);
    case 'cast':
      return checkAs(node.operand, scope, { type: resolveType(node.typeName, at), isExplicit: true });
    case 'instanceof':
      return checkInstanceof(node, scope);
    case 'unary':
      return checkUnary(node, scope, hint);
    case 'arithmetic':
      return checkArithmetic(node, scope, hint);
    case 'comparison':
      return checkComparison(node, scope);
    case 'logical':
      return {
        kind: 'logical',
        type: BOOLEAN,
        at,
        operator: node.operator,
        left: as(BOOLEAN)(node.left),
        right: as(BOOLEAN)(node.right),
      };
    case 'regexMatch':
      return {
        kind: 'regexMatch',
        type: BOOLEAN,
        at,
        isWhole: node.operator === '==~',
        text: implicitly(as(STRING)(node.left)),
        pattern: as(PATTERN)(node.right),
      };
    case 'conditional':
      return checkConditional(node, scope, hint);
    case 'elvis':
      return checkElvis(node, scope, hint);
    case 'assignment':
      return checkAssignment(node, scope);
    case 'lambda':
      return checkLambda(node, scope, hint?.type);
    case 'reference':
      return checkReference(node, scope, hint?.type);
  }
}

/** Checks the expression with no target, and makes a `def` of the result. */
export function checkBoxed(node: Expression, scope: Scope): Term {
  const term = checkExpression(node, scope);
  if (term.type === VOID) throw new CompileFault(node.at, 'value required: instead found no value');
  return convert(term, { type: DEF });
}

/** The operand of a match is cast by Painless itself, even where the JVM would otherwise convert it. */
function implicitly(term: Term): Term {
  return term.kind === 'cast' && term.mode === 'linked' ? { ...term, mode: 'implicit' } : term;
}

function checkInstanceof({ typeName, operand: node, at }: Node<'instanceof'>, scope: Scope): Term {
  const tested = boxOf(resolveType(typeName, at));
  const operand = checkBoxed(node, scope);
  return { kind: 'instanceof', type: BOOLEAN, at, tested, operand };
}

function checkArrayOf({ typeName, items, at }: Node<'arrayOf'>, scope: Scope): Term {
  const type = resolveType(typeName, at);
  const target = { type: type.item as Type, mayBox: true };
  return { kind: 'arrayOf', type, at, items: items.map((item) => checkAs(item, scope, target)) };
}
