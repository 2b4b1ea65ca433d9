import { CompileFault } from '../errors.js';
import { defaultValueOf } from '../runtime/access.js';
import type { FunctionDeclaration, Script } from '../syntax/tree.js';
import { BOOLEAN, MAP, OBJECT, VOID } from '../types/type.js';
import { constant, newVariable, type Program, type UserFunction } from './program.js';
import { resolveType, Scope, type ScriptContext, type Unit } from './scope.js';
import { checkBody } from './statements.js';

const RESULT_TYPES = { ingest: VOID, processor_conditional: BOOLEAN, painless_test: OBJECT };

export function check(script: Script, context: ScriptContext): Program {
  const input = (name: string) => ({ ...newVariable(name, MAP), isInput: true });
  const inputs = { ctx: input('ctx'), params: input('params'), document: newVariable('document', OBJECT) };
  const unit: Unit = {
    context,
    inputs,
    functions: new Map(),
    statementOffsets: [],
    usesDocument: false,
  };

  // All are declared first, since a function may call a later one.
  const functions = script.functions.map((declaration) => declareFunction(declaration, unit));
  for (const [index, callee] of functions.entries()) checkFunction(script.functions[index], callee, unit);

  const returns = RESULT_TYPES[context];
  const scope = new Scope(unit, returns);
  scope.add(inputs.params, 0);
  if (context !== 'painless_test') scope.add(inputs.ctx, 0);
  if (script.body.length === 0) throw emptyFunction('execute', 0, 0);
  const { steps: body, alwaysReturns } = checkBody(script.body, scope);
  if (!alwaysReturns && returns !== VOID)
    body.push({ kind: 'return', term: constant(defaultValueOf(returns), returns, 0) });

  const { statementOffsets, usesDocument } = unit;
  return {
    inputs,
    functions,
    body,
    statementOffsets: statementOffsets.sort((a, b) => a - b),
    usesDocument,
  };
}

function invalidFunction(at: number, problem: string): CompileFault {
  return new CompileFault(at, `invalid function definition: ${problem}`);
}

function emptyFunction(name: string, arity: number, at: number): CompileFault {
  return invalidFunction(at, `found no statements for function [${name}] with [${arity}] parameters`);
}

function declareFunction({ at, name, parameters, returnTypeName }: FunctionDeclaration, unit: Unit): UserFunction {
  const key = `${name}/${parameters.length}`;
  if (unit.functions.has(key)) throw invalidFunction(at, `found duplicate function [${key}].`);
  const typeOf = (role: string, typeName = 'def') =>
    resolveType(
      typeName,
      at,
      `invalid function definition: ${role} type [${typeName}] not found for function [${key}]`,
    );
  const callee: UserFunction = {
    name,
    returns: typeOf('return', returnTypeName),
    parameters: parameters.map((parameter) => newVariable(parameter.name, typeOf('parameter', parameter.typeName))),
    body: [],
  };
  unit.functions.set(key, callee);
  return callee;
}

function checkFunction({ at, name, body }: FunctionDeclaration, callee: UserFunction, unit: Unit): void {
  const arity = callee.parameters.length;
  const scope = new Scope(unit, callee.returns);
  for (const parameter of callee.parameters) scope.add(parameter, at);
  if (body.length === 0) throw emptyFunction(name, arity, at);
  const { steps, alwaysReturns } = checkBody(body, scope);
  if (!alwaysReturns && callee.returns !== VOID) {
    throw invalidFunction(at, `not all paths provide a return value for function [${name}] with [${arity}] parameters`);
  }
  callee.body = steps;
}
