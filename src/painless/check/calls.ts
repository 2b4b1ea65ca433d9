import { findMethod, findStatic, type Method } from '../classes.js';
import { CompileFault } from '../errors.js';
import { DOCUMENT_FUNCTIONS } from '../ingest/index.js';
import { leftOutNote } from '../runtime/dispatch.js';
import type { Expression, Node } from '../syntax/tree.js';
import { boxOf, DEF, Type, VOID } from '../types/type.js';
import { checkReceiver, unlessNull } from './access.js';
import { cast } from './conversions.js';
import { checkAs, checkExpression } from './expressions.js';
import { read, type Term } from './program.js';
import { resolveType, type Scope } from './scope.js';

function checkArguments(args: readonly Expression[], parameters: readonly Type[], scope: Scope): Term[] {
  return args.map((argument, index) => checkAs(argument, scope, { type: parameters[index], mayBox: true }));
}

function staticCall(method: Method, node: { at: number; args: Expression[] }, scope: Scope): Term {
  const args = checkArguments(node.args, method.parameters, scope);
  return { kind: 'staticCall', type: method.returns, at: node.at, method, args };
}

export function checkNewObject(node: Node<'newObject'>, scope: Scope): Term {
  const type = resolveType(node.typeName, node.at);
  const method = findStatic(type, 'new', node.args.length);
  if (method !== undefined) return staticCall(method, node, scope);
  throw new CompileFault(
    node.at,
    `constructor [${type.name}, <init>/${node.args.length}] not found${leftOutNote(type, 'new')}`,
  );
}

export function checkMethodCall(node: Node<'methodCall'>, scope: Scope): Term {
  const { name, at } = node;
  const receiver = checkReceiver(node.receiver, scope);
  if (receiver instanceof Type) {
    const method = name === 'new' ? undefined : findStatic(receiver, name, node.args.length);
    if (method !== undefined) return staticCall(method, node, scope);
    throw new CompileFault(
      at,
      `static method [${receiver.name}, ${name}/${node.args.length}] not found${leftOutNote(receiver, name)}`,
    );
  }
  const call = (self: Term) => (self.type === DEF ? dynamicCall(self, node, scope) : typedCall(self, node, scope));
  return node.nullSafe ? unlessNull(receiver, call) : call(receiver);
}

function typedCall(value: Term, { name, args, at }: Node<'methodCall'>, scope: Scope): Term {
  const receiver = cast(value, boxOf(value.type));
  const method = value.type === VOID || value.type.item ? undefined : findMethod(receiver.type, name, args.length);
  if (method === undefined) {
    throw new CompileFault(
      at,
      `member method [${value.type.name}, ${name}/${args.length}] not found${leftOutNote(receiver.type, name)}`,
    );
  }
  return {
    kind: 'methodCall',
    type: method.returns,
    at,
    method,
    receiver,
    args: checkArguments(args, method.parameters, scope),
  };
}

function dynamicCall(receiver: Term, { name, args: nodes, at }: Node<'methodCall'>, scope: Scope): Term {
  const args = nodes.map((node) => {
    const argument = checkExpression(node, scope, { mayBox: true });
    if (argument.type !== VOID) return argument;
    throw new CompileFault(at, `Argument(s) cannot be of [void] type when calling method [${name}].`);
  });
  return {
    kind: 'dynamicCall',
    type: DEF,
    at,
    name,
    receiver,
    args: args.map((argument) => cast(argument, DEF)),
    argumentTypes: args.map(({ type }) => type),
  };
}

export function checkFunctionCall(node: Node<'functionCall'>, scope: Scope): Term {
  const { name, args, at } = node;
  const { unit } = scope;
  const callee = unit.functions.get(`${name}/${args.length}`);
  if (callee !== undefined) {
    const types = callee.parameters.map(({ type }) => type);
    return { kind: 'functionCall', type: callee.returns, at, callee, args: checkArguments(args, types, scope) };
  }
  if (name === '$' && args.length === 2) {
    const receiver: Expression = { ...node, name: 'field', args: [args[0]] };
    return checkMethodCall({ kind: 'methodCall', at, receiver, name: 'get', args: [args[1]], nullSafe: false }, scope);
  }
  const builtIn = DOCUMENT_FUNCTIONS.get(`${unit.context} ${name}/${args.length}`);
  if (builtIn === undefined) throw new CompileFault(at, `Unknown call [${name}] with [${args.length}] arguments.`);
  unit.usesDocument = true;
  const given = checkArguments(args, builtIn.parameters, scope);
  return {
    kind: 'intrinsic',
    type: builtIn.returns,
    at,
    run: builtIn.run,
    args: [read(unit.inputs.document, at), ...given],
  };
}
