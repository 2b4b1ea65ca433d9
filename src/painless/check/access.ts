/** Names, `receiver.field` and `receiver[index]`. */

import { findConstant, findGetter, isSubtype, typeNamed } from '../classes.js';
import { CompileFault } from '../errors.js';
import { leftOutNote } from '../runtime/dispatch.js';
import type { Expression, Node } from '../syntax/tree.js';
import { BOOLEAN, DEF, INT, isPrimitive, LIST, MAP, OBJECT, Type, VOID } from '../types/type.js';
import { checkAs, checkBoxed, checkExpression } from './expressions.js';
import { constant, once, type Place, read, type Term, type TermOf } from './program.js';
import { type Scope, unknownName } from './scope.js';

export function checkName({ name, at }: Node<'name'>, scope: Scope): Place {
  // VirtualMetric's name for `ctx`.
  const isAlias = name === 'logEntry' && scope.unit.context === 'processor_conditional';
  const variable = scope.find(name) ?? (isAlias ? scope.find('ctx') : undefined);
  if (variable !== undefined) return read(variable, at);
  const type = typeNamed(name);
  if (type !== undefined) throw new CompileFault(at, `value required: instead found unexpected type [${type.name}]`);
  throw unknownName(name, at, `cannot resolve symbol [${name}]`);
}

/** The text of a chain of names that starts with no variable, such as `java.util.Map`. */
function qualifiedName(node: Expression, scope: Scope): string | undefined {
  if (node.kind === 'name') return scope.find(node.name) || node.name === 'logEntry' ? undefined : node.name;
  if (node.kind !== 'field' || node.nullSafe) return undefined;
  const prefix = qualifiedName(node.receiver, scope);
  return prefix && `${prefix}.${node.name}`;
}

/** Refuses a chain of names that starts with neither a variable nor a class. */
export function checkResolvable(node: Expression, scope: Scope): void {
  const name = qualifiedName(node, scope);
  const parts = name?.split('.') ?? [];
  if (name !== undefined && !parts.some((_, index) => typeNamed(parts.slice(0, index + 1).join('.')))) {
    throw unknownName(parts[0] === 'java' ? name : parts[0], node.at, `cannot resolve symbol [${name}]`);
  }
}

/** What stands before a dot: a class or a value. */
export function checkReceiver(node: Expression, scope: Scope): Type | Term {
  const name = qualifiedName(node, scope);
  const type = name === undefined ? undefined : typeNamed(name);
  if (type !== undefined) return type;
  checkResolvable(node, scope);
  return checkExpression(node, scope);
}

function checkNullable(type: Type, at: number): void {
  if (isPrimitive(type) || type === VOID) throw new CompileFault(at, 'Result of null safe operator must be nullable');
}

/** `?.` */
export function unlessNull(receiver: Term, access: (receiver: Term) => Term): Term {
  return once(receiver, (value) => {
    const right = access(value);
    const { type, at } = right;
    checkNullable(type, at);
    const nothing = constant(null, OBJECT, at);
    const condition: Term = { kind: 'comparison', type: BOOLEAN, at, operator: '===', left: value, right: nothing };
    return { kind: 'conditional', type, at, condition, left: nothing, right };
  });
}

export function checkField(node: Node<'field'>, scope: Scope): Term {
  const { name, nullSafe, at } = node;
  checkResolvable(node, scope);
  const receiver = checkReceiver(node.receiver, scope);
  if (!(receiver instanceof Type)) {
    return nullSafe ? unlessNull(receiver, (value) => fieldOf(value, name, at)) : fieldOf(receiver, name, at);
  }
  const field = findConstant(receiver, name);
  if (field === undefined) throw missingField(receiver, name, at);
  if (nullSafe) checkNullable(field.type, at);
  return constant(field.read() as TermOf<'constant'>['value'], field.type, at);
}

export function fieldOf(receiver: Term, name: string, at: number): Term {
  const { type } = receiver;
  if (type === DEF) return { kind: 'field', type: DEF, at, receiver, name };
  if (type.item) {
    if (name !== 'length') throw new CompileFault(at, `Field [${name}] does not exist for type [${type.name}].`);
    return { kind: 'field', type: INT, at, receiver, name };
  }
  const getter = findGetter(type, name);
  if (getter !== undefined) return { kind: 'methodCall', type: getter.returns, at, method: getter, receiver, args: [] };
  if (isSubtype(type, MAP)) return { kind: 'field', type: DEF, at, receiver, name };
  if (!isSubtype(type, LIST)) throw missingField(type, name, at);
  if (!/^\d{1,9}$/.test(name)) throw new CompileFault(at, `invalid list index [${name}]`);
  return { kind: 'item', type: DEF, at, receiver, index: constant(Number(name), INT, at) };
}

function missingField(type: Type, name: string, at: number): CompileFault {
  return new CompileFault(at, `field [${type.name}, ${name}] not found${leftOutNote(type, name)}`);
}

export function checkIndex(node: Node<'index'>, scope: Scope): Place {
  const receiver = checkExpression(node.receiver, scope);
  const { type } = receiver;
  const { at } = node;
  if (type === DEF) return { kind: 'item', type: DEF, at, receiver, index: checkBoxed(node.index, scope) };
  if (isSubtype(type, MAP))
    return { kind: 'item', type: DEF, at, receiver, index: checkAs(node.index, scope, { type: DEF }) };
  if (!type.item && !isSubtype(type, LIST)) throw new CompileFault(at, `Illegal array access on type [${type.name}].`);
  return { kind: 'item', type: type.item ?? DEF, at, receiver, index: checkAs(node.index, scope, { type: INT }) };
}
