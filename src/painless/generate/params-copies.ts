/**
 * Follows the parts of `params` through a script, to the places where one could be changed or get into the document.
 * There the script takes its own copy. Looking things up copies nothing.
 */
import { type Program, read, type Step, type Term, type TermOf, type Variable } from '../check/program.js';
import { asChanged, ownCopy } from '../runtime/params.js';
import { isPrimitive, STRING } from '../types/type.js';
import { isLookUp } from './constant-tables.js';
import { methodOf } from './order-free.js';
import { everyPart } from './parts.js';

type Part = Step | Term;

/**
 * What a part does with one of its terms. Whatever is not known to be harmless counts as `kept`. What is `read whole`
 * needs a copy only to show the changes that the run has made deeper inside it.
 */
type Use = 'kept' | 'read' | 'read whole' | 'passed on';

/** Changes the program, and tells whether it takes any copies now. */
export function addParamsCopies({ inputs, functions, body }: Program): boolean {
  const parts = everyPart([...body, ...functions.flatMap((each) => each.body)]);
  const isParams = (term: Term) => isVariable(term, inputs.params) && !inputs.params.isReassigned;
  const loops = parts.flatMap((part) => entryLoopOf(part, isParams) ?? []);
  const isShared = sharedTerms(inputs.params, new Set(loops.flatMap(({ values }) => values)), parts);
  const onlyReads = (part: Part) => loops.some(({ view }) => view === part) || isReadingForEach(part, isShared);
  const assigned = new Set(parts.flatMap((part) => (part.kind === 'assignment' ? [part.place] : [])));
  const uses = [...new Set(parts)].flatMap((part) =>
    slotsOf(part)
      .filter(({ term }) => isShared(term))
      .map((slot) => ({
        ...slot,
        use: onlyReads(part) ? 'read' : useOf(part, slot.term, assigned.has(part as never)),
      })),
  );
  if (!uses.some(({ use }) => use === 'kept')) return false;
  for (const { term, use, replace } of uses) {
    // `params` itself cannot change.
    if (use === 'passed on' || (use === 'read' && isParams(term))) continue;
    replace({
      kind: 'intrinsic',
      type: term.type,
      at: term.at,
      run: use === 'read' ? asChanged : ownCopy,
      args: [term],
    });
  }
  return true;
}

function isVariable(part: Part, variable: Variable): boolean {
  return part.kind === 'variable' && part.variable === variable;
}

/** `for (entry in params.entrySet())`, if it takes nothing from an entry but its key and its value. */
function entryLoopOf(loop: Part, isParams: (term: Term) => boolean): { view: Term; values: Term[] } | undefined {
  if (loop.kind !== 'forEach') return undefined;
  const view = loop.iterable;
  // The first step gives the item its declared name and type.
  const [naming, ...body] = loop.body;
  if (naming.kind !== 'declare') return undefined;
  const entry = naming.variable;
  if (methodOf(view) !== 'entrySet' || !('receiver' in view) || !isParams(view.receiver)) return undefined;
  const parts = everyPart(body);
  const callsOf = (method: string) =>
    parts.filter(
      (part): part is Term => 'receiver' in part && methodOf(part) === method && isVariable(part.receiver, entry),
    );
  const values = callsOf('getValue');
  const uses = parts.filter((part) => isVariable(part, entry));
  return uses.length === values.length + callsOf('getKey').length ? { view, values } : undefined;
}

/** The lambda of `table.forEach((key, value) -> …)`. */
function forEachLambdaOf(call: TermOf<'methodCall' | 'dynamicCall'>): TermOf<'lambda'> | undefined {
  const [argument] = methodOf(call) === 'forEach' && call.args.length === 1 ? call.args : [];
  const given = argument?.kind === 'cast' ? argument.operand : argument;
  const [lambda, ...others] = given?.kind === 'overloads' ? given.byArity.filter(Boolean) : [given];
  return lambda?.kind === 'lambda' && others.length === 0 ? lambda : undefined;
}

/** A lambda that captures no part of `params` cannot change the table that it walks. */
function isReadingForEach(part: Part, isShared: (term: Term) => boolean): boolean {
  const lambda = part.kind === 'methodCall' || part.kind === 'dynamicCall' ? forEachLambdaOf(part) : undefined;
  return lambda?.captures.every((variable) => !isShared(read(variable, lambda.at))) === true;
}

/** Tells whether a term may give `params`, or a list or map inside it. `values` are known to. */
function sharedTerms(params: Variable, values: Set<Term>, parts: readonly Part[]): (term: Term) => boolean {
  const variables = new Set([params]);
  const isShared = (term: Term): boolean => {
    if (isPrimitive(term.type) || term.type === STRING) return false;
    return term.kind === 'variable' ? variables.has(term.variable) : values.has(term) || originsOf(term).some(isShared);
  };
  const bindings = parts.flatMap(bindingsOf);
  for (let known = 0; known < variables.size; ) {
    known = variables.size;
    for (const [variable, term] of bindings) if (isShared(term)) variables.add(variable);
  }
  return isShared;
}

/** The variables that take the value of a term, or an item of it. */
function bindingsOf(part: Part): [Variable, Term][] {
  switch (part.kind) {
    case 'declare':
      return [[part.variable, part.term]];
    case 'let':
      return [[part.variable, part.value]];
    case 'assignment':
      return part.place.kind === 'variable' ? [[part.place.variable, part.value]] : [];
    case 'functionCall':
      return part.args.map((argument, place) => [part.callee.parameters[place], argument]);
    case 'forEach':
      return [[part.item, part.iterable]];
    case 'methodCall':
    case 'dynamicCall':
      return forEachLambdaOf(part)?.parameters.map((parameter) => [parameter, part.receiver]) ?? [];
    default:
      return [];
  }
}

/** The terms whose value, or an item of whose value, this one may give. */
function originsOf(term: Term): Term[] {
  switch (term.kind) {
    case 'cast':
      return [term.operand];
    case 'conditional':
    case 'logical':
      return [term.left, term.right];
    case 'let':
      return [term.body];
    case 'assignment':
      return term.place.kind === 'variable' ? [term.value] : [];
    case 'field':
    case 'item':
      return [term.receiver];
    case 'methodCall':
    case 'dynamicCall':
      return methodOf(term) === 'get' || methodOf(term) === 'getOrDefault' ? [term.receiver] : [];
    default:
      return [];
  }
}

function useOf(part: Part, term: Term, isAssigned: boolean): Use {
  switch (part.kind) {
    case 'field':
    case 'item':
      return term === part.receiver && !isAssigned ? 'read' : 'kept';
    case 'methodCall':
    case 'dynamicCall': {
      const method = methodOf(part) ?? '';
      return !part.args.includes(term) && (isLookUp(method) || method === 'isEmpty') ? 'read' : 'kept';
    }
    case 'forEach':
      return 'read';
    case 'comparison':
      return isConstant(part.left) || isConstant(part.right) ? 'passed on' : 'read whole';
    case 'arithmetic':
    case 'concatenation':
      return 'read whole';
    case 'assignment':
      return part.place.kind === 'variable' || term === part.place ? 'passed on' : 'kept';
    case 'cast':
    case 'conditional':
    case 'logical':
    case 'let':
    case 'declare':
    case 'functionCall':
    case 'instanceof':
    case 'evaluate':
      return 'passed on';
    default:
      return 'kept';
  }
}

function isConstant(term: Term): boolean {
  return term.kind === 'cast' ? isConstant(term.operand) : term.kind === 'constant';
}

interface Slot {
  term: Term;
  replace(term: Term): void;
}

/** The terms that a part holds directly or in lists. */
function slotsOf(holder: object): Slot[] {
  if ('kind' in holder && holder.kind === 'constant') return [];
  return Object.entries(holder).flatMap(([key, inner]): Slot[] => {
    if (Array.isArray(inner)) return slotsOf(inner);
    const isTerm = typeof inner === 'object' && inner !== null && 'kind' in inner && 'type' in inner;
    return isTerm ? [{ term: inner, replace: (term) => Object.assign(holder, { [key]: term }) }] : [];
  });
}
