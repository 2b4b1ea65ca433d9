import { classCast } from '../../java/exception.js';
import { isSubtype } from '../classes.js';
import { CompileFault } from '../errors.js';
import { defaultValueOf } from '../runtime/access.js';
import type { Expression, Node, Statement } from '../syntax/tree.js';
import { BOOLEAN, DEF, EXCEPTION, ITERABLE, isPrimitive, VOID } from '../types/type.js';
import { cast, convert } from './conversions.js';
import { checkAs, checkExpression, checkForEffect } from './expressions.js';
import { constant, newVariable, read, type Step } from './program.js';
import { resolveType, type Scope } from './scope.js';

/** Checked statements, and the ways that control leaves them. Painless refuses code that these show to be idle. */
interface Checked {
  steps: Step[];
  alwaysReturns?: boolean;
  /** By returning, throwing or `break`. */
  alwaysLeavesLoop?: boolean;
  /** Whether a statement after these would be unreachable. */
  neverCompletes?: boolean;
  mayBreak?: boolean;
  mayContinue?: boolean;
}

interface Position {
  /** Whether nothing in the function follows, so that an expression here is its result. */
  endsFunction: boolean;
  isInLoop: boolean;
  endsLoop: boolean;
}

const RETURNS = { alwaysReturns: true, alwaysLeavesLoop: true, neverCompletes: true };
const LOOP_BODY: Position = { endsFunction: false, isInLoop: true, endsLoop: true };

export function checkBody(statements: readonly Statement[], scope: Scope): Checked {
  return checkBlock(statements, scope, { endsFunction: true, isInLoop: false, endsLoop: false });
}

function checkBlock(statements: readonly Statement[], outer: Scope, position: Position): Checked {
  const scope = outer.block();
  const midway = { endsFunction: false, isInLoop: position.isInLoop, endsLoop: false };
  const checked: Checked[] = [];
  for (const [index, statement] of statements.entries()) {
    if (checked.at(-1)?.neverCompletes) throw new CompileFault(statement.at, 'invalid block: unreachable statement');
    scope.unit.statementOffsets.push(statement.at);
    checked.push(checkStatement(statement, scope, index === statements.length - 1 ? position : midway));
  }
  return { ...checked.at(-1), ...jumpsOf(checked), steps: checked.flatMap(({ steps }) => steps) };
}

function jumpsOf(parts: readonly Checked[]) {
  return { mayBreak: parts.some((part) => part.mayBreak), mayContinue: parts.some((part) => part.mayContinue) };
}

/** For a statement that runs one of several branches. */
function branching(step: Step, branches: readonly Checked[]): Checked {
  return {
    steps: [step],
    alwaysReturns: branches.every((branch) => branch.alwaysReturns),
    alwaysLeavesLoop: branches.every((branch) => branch.alwaysLeavesLoop),
    neverCompletes: branches.every((branch) => branch.neverCompletes),
    ...jumpsOf(branches),
  };
}

function checkStatement(node: Statement, scope: Scope, position: Position): Checked {
  switch (node.kind) {
    case 'expression':
      return checkExpressionStatement(node.expression, scope, position);
    case 'declaration':
      return { steps: checkDeclaration(node, scope) };
    case 'if':
      return checkIf(node, scope, position);
    case 'loop':
      return checkLoop(node, scope.block());
    case 'forEach':
      return checkForEach(node, scope.block());
    case 'try':
      return checkTry(node, scope, position);
    case 'return':
      return checkReturn(node, scope);
    case 'throw':
      return { steps: [{ kind: 'throw', term: checkAs(node.value, scope, { type: EXCEPTION }) }], ...RETURNS };
    case 'break':
    case 'continue':
      if (!position.isInLoop) throw new CompileFault(node.at, `invalid ${node.kind} statement: not inside loop`);
      if (node.kind === 'break') return { steps: [node], alwaysLeavesLoop: true, neverCompletes: true, mayBreak: true };
      if (position.endsLoop) throw new CompileFault(node.at, 'extraneous continue statement');
      return { steps: [node], neverCompletes: true, mayContinue: true };
  }
}

function checkExpressionStatement(node: Expression, scope: Scope, { endsFunction }: Position): Checked {
  if (!endsFunction || scope.returns === VOID)
    return { steps: [{ kind: 'evaluate', term: checkForEffect(node, scope) }] };
  const term = checkExpression(node, scope);
  if (term.type === VOID) return { steps: [{ kind: 'evaluate', term }] };
  const result = term.type === DEF ? cast(term, scope.returns) : convert(term, { type: scope.returns, mayBox: true });
  return { steps: [{ kind: 'return', term: result }], ...RETURNS };
}

function checkReturn({ value, at }: Node<'return'>, scope: Scope): Checked {
  const { returns } = scope;
  if (value === undefined && returns !== VOID)
    throw new CompileFault(at, classCast(`cannot cast from [${returns.name}] to [void]`));
  return {
    steps: [{ kind: 'return', term: value && checkAs(value, scope, { type: returns, mayBox: true }) }],
    ...RETURNS,
  };
}

function checkDeclaration({ typeName, declarators }: Node<'declaration'>, scope: Scope): Step[] {
  return declarators.map(({ name, value, at }) => {
    const type = resolveType(typeName, at, `invalid declaration: cannot resolve type [${typeName}]`);
    scope.unit.statementOffsets.push(at);
    const term = value ? checkAs(value, scope, { type }) : constant(defaultValueOf(type), type, at);
    return { kind: 'declare', variable: scope.declare(name, type, at), term };
  });
}

function checkIf(node: Node<'if'>, scope: Scope, position: Position): Checked {
  const condition = checkAs(node.condition, scope, { type: BOOLEAN });
  if (node.condition.kind === 'boolean' || node.body.length === 0)
    throw new CompileFault(node.at, 'extraneous if block');
  const body = checkBlock(node.body, scope, position);
  if (node.otherwise?.length === 0) throw new CompileFault(node.at, 'extraneous else block.');
  const otherwise = checkBlock(node.otherwise ?? [], scope, position);
  return branching({ kind: 'if', condition, body: body.steps, otherwise: otherwise.steps }, [body, otherwise]);
}

function checkLoopBody(node: Node<'loop' | 'forEach'>, keyword: string, scope: Scope): Checked {
  const body = checkBlock(node.body, scope, LOOP_BODY);
  const isEmpty = node.body.length === 0 && (keyword === 'foreach' || keyword === 'do-while');
  if (isEmpty || (body.alwaysLeavesLoop && !body.mayContinue))
    throw new CompileFault(node.at, `extraneous ${keyword} loop`);
  return body;
}

function checkLoop(node: Node<'loop'>, scope: Scope): Checked {
  const { at, keyword } = node;
  const initializer = node.initializer ? checkStatement(node.initializer, scope, LOOP_BODY).steps : [];
  const condition = node.condition && checkAs(node.condition, scope, { type: BOOLEAN });
  const isEndless = node.condition === undefined || node.condition.kind === 'boolean';
  if (node.condition?.kind === 'boolean' && !node.condition.value)
    throw new CompileFault(at, `extraneous ${keyword} loop`);
  if (node.condition?.kind === 'boolean' && node.body.length === 0)
    throw new CompileFault(at, `no paths escape from ${keyword} loop`);
  const update = node.update && checkForEffect(node.update, scope);
  const { steps: body, mayBreak } = checkLoopBody(node, keyword, scope);
  const loop: Step = { kind: 'loop', at, testsFirst: keyword !== 'do-while', initializer, condition, update, body };
  const isFinal = isEndless && !mayBreak && body.length > 0;
  return { steps: [loop], alwaysReturns: isFinal, neverCompletes: isFinal };
}

function checkForEach(node: Node<'forEach'>, scope: Scope): Checked {
  const { at, typeName, name } = node;
  const iterable = checkExpression(node.iterable, scope);
  const variable = scope.declare(
    name,
    resolveType(typeName, at, `invalid foreach loop: type [${typeName}] not found`),
    at,
    true,
  );
  const { steps } = checkLoopBody(node, 'foreach', scope);
  const { type } = iterable;
  if (type !== DEF && !type.item && !isSubtype(type, ITERABLE)) {
    throw new CompileFault(at, `invalid foreach loop: cannot iterate over type [${type.name}].`);
  }
  const item = newVariable(name, type.item ?? DEF);
  const term =
    type === DEF && isPrimitive(variable.type)
      ? cast(read(item, at), variable.type, 'item')
      : convert(read(item, at), { type: variable.type, isExplicit: true, mayBox: true });
  return { steps: [{ kind: 'forEach', at, item, iterable, body: [{ kind: 'declare', variable, term }, ...steps] }] };
}

function checkTry(node: Node<'try'>, scope: Scope, position: Position): Checked {
  if (node.body.length === 0) throw new CompileFault(node.at, 'extraneous try statement');
  const body = checkBlock(node.body, scope, position);
  const handlers = node.catches.map(({ at, typeName, name, body: statements }) => {
    const type = resolveType(typeName, at, `invalid catch declaration: cannot resolve type [${typeName}]`);
    if (!isSubtype(type, EXCEPTION))
      throw new CompileFault(at, classCast(`cannot cast from [${type.name}] to [${EXCEPTION.name}]`));
    const inner = scope.block();
    return { variable: inner.declare(name, type, at), ...checkBlock(statements, inner, position) };
  });
  const catches = handlers.map(({ variable, steps }) => ({ variable, body: steps }));
  return branching({ kind: 'try', body: body.steps, catches }, [body, ...handlers]);
}
