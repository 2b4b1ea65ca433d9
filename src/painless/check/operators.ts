import { classCast } from '../../java/exception.js';
import type { Long } from '../../java/numbers.js';
import { CompileFault } from '../errors.js';
import { operationOn } from '../runtime/primitives.js';
import type { ArithmeticOperator, Expression, Node } from '../syntax/tree.js';
import {
  isShift,
  promoteArithmetic,
  promoteBranches,
  promoteEquality,
  promoteNumeric,
  promoteWhole,
} from '../types/promotion.js';
import { BOOLEAN, DEF, INT, isPrimitive, STRING, type Type, VOID } from '../types/type.js';
import { cast, convert, folding, type Hint } from './conversions.js';
import { checkAs, checkExpression } from './expressions.js';
import { checkNumber } from './literals.js';
import { constant, type Term } from './program.js';
import type { Scope } from './scope.js';

const OPERATOR_NAMES: Record<string, string> = {
  '+': 'addition',
  '-': 'subtraction',
  '*': 'multiplication',
  '/': 'division',
  '%': 'remainder',
  '<<': 'left shift',
  '>>': 'right shift',
  '>>>': 'unsigned shift',
  '&': 'bitwise and',
  '|': 'boolean or',
  '^': 'bitwise xor',
  '~': 'bitwise not',
  '<': 'less than',
  '<=': 'less than or equals',
  '>': 'greater than',
  '>=': 'greater than or equals',
};

function inapplicable(operator: string, at: number, ...operands: Term[]): CompileFault {
  const types = operands.map(({ type }) => `[${type.name}]`).join(' and ');
  const noun = operands.length === 1 ? 'type' : 'types';
  const name = OPERATOR_NAMES[operator] ?? 'equals';
  return new CompileFault(at, classCast(`cannot apply the ${name} operator [${operator}] to the ${noun} ${types}`));
}

export function checkUnary({ operator, operand: node, at }: Node<'unary'>, scope: Scope, hint?: Hint): Term {
  if (operator === '!') {
    return { kind: 'unary', type: BOOLEAN, at, operator, operand: checkAs(node, scope, { type: BOOLEAN }) };
  }
  if (node.kind === 'number' && operator !== '~') return checkNumber(node, operator === '-', hint?.type);
  const operand = checkExpression(node, scope);
  const type = operator === '~' ? promoteWhole(operand.type) : promoteNumeric(operand.type);
  if (type === undefined) throw inapplicable(operator, at, operand);
  if (type === DEF) return { kind: 'unary', type, at, operator, operand };
  if (operator === '+') return cast(operand, type);
  return arithmetic(operator === '-' ? '*' : '^', operand, constant(-1, INT, at), type, at);
}

export function checkArithmetic(node: Node<'arithmetic'>, scope: Scope, hint?: Hint): Term {
  const { operator, at } = node;
  const left = checkExpression(node.left, scope);
  const right = checkExpression(node.right, scope);
  const type = promoteArithmetic(operator, left.type, right.type);
  if (type === undefined || (type === BOOLEAN && operator !== '^')) throw inapplicable(operator, at, left, right);
  // Where a String is wanted, Painless joins two `def`s even when they are numbers.
  const joins = operator === '+' && type === DEF && hint?.type === STRING;
  return arithmetic(operator, left, right, joins ? STRING : type, at);
}

/** `type` is what the operands promote to. */
export function arithmetic(operator: ArithmeticOperator, first: Term, second: Term, type: Type, at: number): Term {
  if (type === STRING) {
    const parts = [first, second].flatMap((part) =>
      part.kind === 'concatenation' ? part.parts : convert(part, { type: DEF }),
    );
    return { kind: 'concatenation', type, at, parts };
  }
  const left = convert(first, { type });
  const right = convert(second, { type, isExplicit: isShift(operator) });
  const operation = operationOn(type, operator);
  if (operation === undefined || left.kind !== 'constant' || right.kind !== 'constant') {
    return { kind: 'arithmetic', type, at, operator, left, right };
  }
  return folding(at, () => constant(operation(left.value as Long, right.value as Long), type, at));
}

export function checkComparison(node: Node<'comparison'>, scope: Scope): Term {
  const { operator, at } = node;
  const left = checkExpression(node.left, scope);
  const right = checkExpression(node.right, scope);
  const type = /^[<>]/.test(operator) ? promoteNumeric(left.type, right.type) : promoteEquality(left.type, right.type);
  if (type === undefined) throw inapplicable(operator, at, left, right);
  if (node.left.kind === 'null' && node.right.kind === 'null') {
    throw new CompileFault(at, 'extraneous comparison of [null] constants');
  }
  const operands = { left: convert(left, { type }), right: convert(right, { type }) };
  return { kind: 'comparison', type: BOOLEAN, at, operator, ...operands };
}

/** With a wanted type each branch is converted on its own, so `def x = c ? 1 : 2.0` may give an int. */
function checkBranches(node: { at: number; left: Expression; right: Expression }, scope: Scope, hint?: Hint) {
  const left = checkExpression(node.left, scope, hint);
  const right = checkExpression(node.right, scope, hint);
  const type = hint?.type ?? promoteBranches(left.type, right.type);
  if (type === undefined || type === VOID) {
    const types = `[${left.type.name}] and [${right.type.name}]`;
    throw new CompileFault(node.at, classCast(`cannot apply the conditional operator [?:] to the types ${types}`));
  }
  const common = { ...hint, type };
  return { type, at: node.at, leftType: left.type, left: convert(left, common), right: convert(right, common) };
}

export function checkConditional(node: Node<'conditional'>, scope: Scope, hint?: Hint): Term {
  const condition = checkAs(node.condition, scope, { type: BOOLEAN });
  return { kind: 'conditional', condition, ...checkBranches(node, scope, hint) };
}

export function checkElvis(node: Node<'elvis'>, scope: Scope, hint?: Hint): Term {
  const extraneous = (why: string) => new CompileFault(node.at, `Extraneous elvis operator. ${why}.`);
  if (hint?.type && isPrimitive(hint.type)) throw new CompileFault(node.at, 'Elvis operator cannot return primitives');
  if (node.left.kind === 'null') throw extraneous('LHS is null');
  if (['boolean', 'number', 'string'].includes(node.left.kind)) throw extraneous('LHS is a constant');
  const branches = checkBranches(node, scope, hint);
  if (isPrimitive(branches.leftType)) throw extraneous('LHS is a primitive');
  if (node.right.kind === 'null') throw extraneous('RHS is null');
  return { kind: 'logical', operator: '??', ...branches };
}
