/**
 * A condition is defined by its run on a wrapped `ctx` (library/elasticsearch/condition-wrappers.ts), which is slow.
 * So it first runs on the document itself, and gives up where a list or map is about to be changed, or to be used in a
 * way that would show the wrapper. Most conditions never get there.
 */
import { ctxOrder } from '../engine/ctx-order.js';
import { JavaCollection, JavaIterator } from '../java/collections/collection.js';
import { MapEntry } from '../java/collections/map-entry.js';
import { illegalState, JavaException } from '../java/exception.js';
import { isMap, type Value } from '../java/values.js';
import type { Program, Step, Term } from './check/program.js';
import { isSubtype } from './classes.js';
import type { Executable } from './generate/generate.js';
import { everyPart } from './generate/parts.js';
import { wrapMap } from './library/elasticsearch/condition-wrappers.js';
import {
  ARRAY_LIST,
  DEF,
  HASH_MAP,
  ITERABLE,
  isPrimitive,
  LIST,
  MAP,
  STRING,
  type Type,
  unboxed,
} from './types/type.js';

/** Methods that change nothing, and give on a wrapper what they give on the thing itself. */
const BLIND_METHODS = new Set(
  `any contains containsKey containsValue count entrySet every find findAll get getKey getLength getOrDefault getValue hasNext
  indexOf isEmpty iterator keySet next size stream values`.split(/\s+/),
);

const GIVING_UP = illegalState('the condition must run on a wrapped document');

function unlessCollection(value: Value): Value {
  if (typeof value !== 'object') return value;
  const isView = value instanceof JavaCollection || value instanceof JavaIterator || value instanceof MapEntry;
  if (isView || Array.isArray(value) || isMap(value)) throw GIVING_UP;
  return value;
}

function isScalar(term: Term): boolean {
  if (term.kind === 'constant' || term.kind === 'lambda' || term.kind === 'overloads') return true;
  return term.type === STRING || isPrimitive(unboxed(term.type)) || (term.kind === 'cast' && isScalar(term.operand));
}

function checked(term: Term): Term {
  return isScalar(term)
    ? term
    : { kind: 'intrinsic', type: term.type, at: term.at, run: unlessCollection, args: [term] };
}

/** Whether a list or map may be of this class while its wrapper is not. */
function showsWrapper(type: Type): boolean {
  const isCollection =
    isSubtype(type, ITERABLE) || isSubtype(type, MAP) || isSubtype(ARRAY_LIST, type) || isSubtype(HASH_MAP, type);
  return isCollection && type !== DEF && !isSubtype(LIST, type) && !isSubtype(MAP, type);
}

function addCheck(part: Step | Term): void {
  switch (part.kind) {
    case 'comparison':
      if (!isScalar(part.right)) part.left = checked(part.left);
      break;
    case 'cast':
    case 'instanceof':
      if (showsWrapper(part.kind === 'cast' ? part.type : part.tested)) part.operand = checked(part.operand);
      break;
    case 'arithmetic':
      [part.left, part.right] = [part.left, part.right].map(checked);
      break;
    case 'concatenation':
      part.parts = part.parts.map(checked);
      break;
    case 'assignment':
      if (part.place.kind !== 'variable') part.place = { ...part.place, receiver: checked(part.place.receiver) };
      break;
    case 'staticCall':
      part.args = part.args.map(checked);
      break;
    case 'methodCall':
    case 'dynamicCall':
      addCallChecks(part, part.kind === 'methodCall' ? part.method.name : part.name);
  }
}

function addCallChecks(call: { receiver: Term; args: Term[] }, name: string): void {
  const { receiver, args } = call;
  const holdsScalars = receiver.kind === 'list' && receiver.items.every(isScalar);
  if (holdsScalars && name === 'contains') return;
  call.args = args.map(checked);
  // The keys of `ctx` itself have an order of their own.
  const walksCtx =
    receiver.kind === 'variable' &&
    receiver.variable.isInput &&
    receiver.variable.name === 'ctx' &&
    !/^(get|contains)/.test(name);
  const isBlind = (BLIND_METHODS.has(name) && !walksCtx) || (name === 'equals' && args.every(isScalar));
  if (!isBlind) call.receiver = checked(receiver);
}

function partsOf({ body, functions }: Program): (Step | Term)[] {
  return everyPart([...body, ...functions.flatMap((callee) => callee.body)]);
}

/** Changes the program in place. */
export function withWrapperChecks(program: Program): Program {
  partsOf(program).forEach(addCheck);
  return program;
}

/** `check` gives a new program each time. */
export function linkCondition<Failure>(
  check: () => Program,
  link: (program: Program) => Executable<Failure>,
): Executable<Failure> {
  let unchecked: Executable<Failure> | undefined;
  const runWrapped: Executable<Failure> = (ctx, params, document) => {
    unchecked ??= link(check());
    const wrapped = wrapMap(ctx, ctxOrder);
    return unchecked(wrapped, params, document && Object.create(document, { ctx: { value: wrapped } }));
  };
  const program = check();
  // Its `catch` would swallow the giving up.
  if (partsOf(program).some(({ kind }) => kind === 'try')) return runWrapped;
  const run = link(withWrapperChecks(program));
  return (ctx, params, document) => {
    const result = run(ctx, params, document);
    // An error's text may name the wrapper's class, but not that for a null, which is the commonest.
    const isFinal =
      !(result instanceof JavaException) || result.rootCause.className === 'java.lang.NullPointerException';
    return isFinal ? result : runWrapped(ctx, params, document);
  };
}
