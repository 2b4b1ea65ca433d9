/** Lambdas, and method references, which become lambdas. */

import { findMethod, findStatic, functionalSignature, type Signature, typeNamed } from '../classes.js';
import { CompileFault } from '../errors.js';
import type { Expression, Node } from '../syntax/tree.js';
import { boxOf, DEF, LAMBDA, type Type, VOID } from '../types/type.js';
import { cast } from './conversions.js';
import { constant, newVariable, read, type Step, type Term } from './program.js';
import { resolveType, type Scope } from './scope.js';
import { checkBody } from './statements.js';

/** No functional interface of the library takes more. */
const ARITIES = [0, 1, 2];

/** With no `type`, the lambda is an argument for a `def` receiver: it takes and returns `def`s, and is adapted later. */
export function checkLambda(node: Node<'lambda'>, scope: Scope, type: Type | undefined): Term {
  const { at, parameters } = node;
  if (type === undefined) {
    const byArity: Term[] = [];
    byArity[parameters.length] = lambdaOf(node, scope, DEF, untypedSignature(parameters.length));
    return { kind: 'overloads', type: LAMBDA, at, description: 'the lambda', byArity };
  }
  const signature = functionalSignature(type);
  if (signature === undefined)
    throw new CompileFault(at, `Cannot pass lambda to [${type.name}], not a functional interface`);
  if (signature.parameters.length !== parameters.length) {
    throw new CompileFault(at, `Incorrect number of parameters for [${signature.name}] in [${type.name}]`);
  }
  return lambdaOf(node, scope, type, signature);
}

function untypedSignature(arity: number): Signature {
  return { name: 'apply', parameters: Array(arity).fill(DEF), returns: DEF };
}

function lambdaOf(
  { at, parameters: declared, body }: Node<'lambda'>,
  outer: Scope,
  type: Type,
  signature: Signature,
  isReference = false,
): Term {
  const scope = outer.lambda(signature.returns === VOID ? DEF : signature.returns);
  const conversions: Step[] = [];
  const parameters = declared.map(({ name, typeName }, index) => {
    const given = signature.parameters[index];
    const variable = scope.declare(name, typeName === undefined ? given : resolveType(typeName, at), at, true);
    if (variable.type === given) return variable;
    const parameter = newVariable(name, given);
    conversions.push({
      kind: 'declare',
      variable,
      term: cast(cast(read(parameter, at), DEF), variable.type, 'linked'),
    });
    return parameter;
  });
  if (body.length === 0) throw new CompileFault(at, 'cannot generate empty lambda');
  const { steps, alwaysReturns } = checkBody(body, scope);
  if (!alwaysReturns) {
    // A reference may name a method that returns nothing.
    if (!isReference || scope.returns !== DEF) throw new CompileFault(at, 'not all paths return a value for lambda');
    steps.push({ kind: 'return', term: constant(null, DEF, at) });
  }
  return {
    kind: 'lambda',
    type,
    at,
    parameters,
    captures: [...(scope.captures ?? [])],
    body: [...conversions, ...steps],
  };
}

export function checkReference(node: Node<'reference'>, scope: Scope, type: Type | undefined): Term {
  const { at, owner, name } = node;
  const description = `function reference [${owner}::${name}]`;
  if (type === undefined) {
    const byArity = ARITIES.map((arity) => referenceAs(node, scope, DEF, untypedSignature(arity)));
    return { kind: 'overloads', type: LAMBDA, at, description, byArity };
  }
  const signature = functionalSignature(type);
  if (signature === undefined)
    throw new CompileFault(at, `cannot convert ${description} to a non-functional interface [${type.name}]`);
  const lambda = referenceAs(node, scope, type, signature);
  if (lambda !== undefined) return lambda;
  throw new CompileFault(
    at,
    `${description} matching [${type.name}, ${signature.name}/${signature.parameters.length}] not found`,
  );
}

function referenceAs(node: Node<'reference'>, scope: Scope, type: Type, signature: Signature): Term | undefined {
  const { at } = node;
  // No script can write these names. As `def`s, the arguments convert to whatever the method takes.
  const parameters = signature.parameters.map((_, index) => ({ name: `#${at}.${index}`, typeName: 'def' }));
  const expression = referencedCall(
    node,
    parameters.map(({ name }) => ({ kind: 'name', at, name })),
    scope,
  );
  return (
    expression &&
    lambdaOf(
      { kind: 'lambda', at, parameters, body: [{ kind: 'expression', at, expression }] },
      scope,
      type,
      signature,
      true,
    )
  );
}

/** The call that the reference stands for, if it has one for these arguments. */
function referencedCall(
  { at, owner, name }: Node<'reference'>,
  args: Expression[],
  scope: Scope,
): Expression | undefined {
  const arity = args.length;
  if (owner === 'this') {
    return scope.unit.functions.has(`${name}/${arity}`) ? { kind: 'functionCall', at, name, args } : undefined;
  }
  const call = {
    kind: 'methodCall',
    at,
    name,
    args,
    nullSafe: false,
    receiver: { kind: 'name', at, name: owner },
  } as const;
  const variable = typeNamed(owner) ? undefined : scope.find(owner);
  if (variable !== undefined)
    return variable.type === DEF || findMethod(boxOf(variable.type), name, arity) ? call : undefined;

  const type = resolveType(owner, at, `variable [${owner}] is not defined`);
  if (name === 'new' && type.item)
    return arity === 1 ? { kind: 'newArray', at, typeName: owner, sizes: args } : undefined;
  if (findStatic(type, name, arity)) return name === 'new' ? { kind: 'newObject', at, typeName: owner, args } : call;
  if (arity === 0 || !findMethod(boxOf(type), name, arity - 1)) return undefined;
  return { ...call, receiver: { kind: 'cast', at, typeName: owner, operand: args[0] }, args: args.slice(1) };
}
