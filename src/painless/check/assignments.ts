import { classCast } from '../../java/exception.js';
import { findSetter, type Method } from '../classes.js';
import { CompileFault } from '../errors.js';
import { castLike } from '../runtime/operators.js';
import type { ArithmeticOperator, Expression, Node } from '../syntax/tree.js';
import { promoteArithmetic } from '../types/promotion.js';
import { DEF, STRING, Type, VOID } from '../types/type.js';
import { checkReceiver, checkResolvable, fieldOf } from './access.js';
import { cast, convert } from './conversions.js';
import { checkAs, checkExpression, describe } from './expressions.js';
import { arithmetic } from './operators.js';
import { once, type Place, type Term } from './program.js';
import type { Scope } from './scope.js';

/** A place, or a property that has a setter. */
type Destination = Place | { kind: 'setter'; type: Type; at: number; receiver: Term; name: string; method: Method };

export function checkAssignment(node: Node<'assignment'>, scope: Scope): Term {
  const { operator, at } = node;
  const destination = checkDestination(node.target, scope);
  if (operator === undefined) return store(destination, checkValue(destination, node.value, scope));

  const operand = checkExpression(node.value, scope);
  return withPartsOnce(destination, (settled) => {
    const current = settled.kind === 'setter' ? fieldOf(settled.receiver, settled.name, settled.at) : settled;
    return once(current, (previous) => {
      const assigned = store(settled, combine(previous, operator, operand, at));
      return node.postfix ? once(assigned, () => previous) : assigned;
    });
  });
}

function checkDestination(node: Expression, scope: Scope): Destination {
  const invalid = (what: string) => new CompileFault(node.at, `invalid assignment: cannot assign a value to ${what}`);
  if (node.kind === 'field') {
    const { name, at } = node;
    if (node.nullSafe) throw invalid('a null safe operation [?.]');
    checkResolvable(node, scope);
    const receiver = checkReceiver(node.receiver, scope);
    if (receiver instanceof Type || receiver.type.item) throw invalid(`read-only field [${name}]`);
    const method = findSetter(receiver.type, name);
    if (method !== undefined) return { kind: 'setter', type: method.parameters[0], at, receiver, name, method };
    const field = fieldOf(receiver, name, at);
    if (field.kind === 'field' || field.kind === 'item') return field;
    throw new CompileFault(at, `Illegal shortcut on field [${name}] for type [${receiver.type.name}].`);
  }
  const term = node.kind === 'name' || node.kind === 'index' ? checkExpression(node, scope) : undefined;
  if (term?.kind === 'item') return term;
  if (term?.kind !== 'variable') throw invalid(describe(node));
  const { name } = term.variable;
  if (term.variable.isFinal || scope.isCaptured(name))
    throw new CompileFault(node.at, `Variable [${name}] is read-only.`);
  term.variable.isReassigned = true;
  return term;
}

/** A field or item of a `def` takes the value as it is, and the assignment has the value's type. */
function checkValue(destination: Destination, node: Expression, scope: Scope): Term {
  if (destination.kind === 'variable' || destination.receiver.type !== DEF) {
    return checkAs(node, scope, { type: destination.type });
  }
  const value = checkExpression(node, scope);
  if (value.type === VOID) throw new CompileFault(node.at, 'invalid assignment: cannot assign type [void]');
  return cast(value, DEF);
}

function store(destination: Destination, value: Term): Term {
  const { type, at } = destination;
  if (destination.kind !== 'setter') return { kind: 'assignment', type, at, place: destination, value };
  const { method } = destination;
  return once(destination.receiver, (receiver) =>
    once(value, (argument) =>
      once({ kind: 'methodCall', type: VOID, at, method, receiver, args: [argument] }, () => argument),
    ),
  );
}

/** `a[i++] += 1` evaluates `a` and `i++` once. */
function withPartsOnce(destination: Destination, use: (settled: Destination) => Term): Term {
  if (destination.kind === 'variable') return use(destination);
  return once(destination.receiver, (receiver) =>
    destination.kind === 'item'
      ? once(destination.index, (index) => use({ ...destination, receiver, index }))
      : use({ ...destination, receiver }),
  );
}

function combine(previous: Term, operator: ArithmeticOperator, operand: Term, at: number): Term {
  const type = promoteArithmetic(operator, previous.type, operand.type);
  if (type === undefined) {
    const types = `[${previous.type.name}] and [${operand.type.name}]`;
    throw new CompileFault(at, classCast(`invalid compound assignment: cannot apply [${operator}=] to types ${types}`));
  }
  const result = arithmetic(operator, type === STRING ? convert(previous, { type }) : previous, operand, type, at);
  if (type === DEF && previous.type === DEF)
    return { kind: 'intrinsic', type, at, run: castLike, args: [result, previous] };
  return convert(result, { type: previous.type, isExplicit: true });
}
