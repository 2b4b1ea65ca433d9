/** Lists and maps of constants that a script only looks things up in are built once, instead of on every run. */
import { evaluate } from '../../engine/generate/code.js';
import { constant, type Step, type Term, type Variable } from '../check/program.js';
import { isPrimitive } from '../types/type.js';
import type { Frame } from './frame.js';
import { everyPart } from './parts.js';
import { generateTerm } from './terms.js';

/** Methods that neither change their receiver nor let it escape. */
const LOOK_UPS = new Set(['contains', 'containsKey', 'containsValue', 'get', 'getOrDefault', 'indexOf', 'size']);

export function isLookUp(method: string): boolean {
  return LOOK_UPS.has(method);
}

function isScalar(term: Term): boolean {
  const inner = term.kind === 'cast' ? term.operand : term;
  return (
    inner.kind === 'constant' && (isPrimitive(inner.type) || inner.value === null || typeof inner.value === 'string')
  );
}

export function isConstantTable(term: Term): boolean {
  if (term.kind === 'cast') return isConstantTable(term.operand) && term.mode === 'implicit';
  if (term.kind === 'list') return term.items.every(isScalar);
  return term.kind === 'map' && term.entries.flat().every(isScalar);
}

export function builtOnce(table: Term, frame: Frame): Term {
  return constant(evaluate<object>(generateTerm(table, frame)), table.type, table.at);
}

/** Whether the steps use the variable for nothing but look-ups. */
export function isOnlyLookedUp(variable: Variable, steps: readonly Step[]): boolean {
  const parts = everyPart(steps);
  const isVariable = (part: Step | Term) => part.kind === 'variable' && part.variable === variable;
  const isChanged = parts.some(
    (part) => part.kind === 'assignment' && part.place.kind !== 'variable' && isVariable(part.place.receiver),
  );
  const lookUps = parts.filter((part) => onlyReadsReceiver(part) && isVariable(part.receiver));
  return !isChanged && lookUps.length === parts.filter(isVariable).length;
}

function onlyReadsReceiver(term: Step | Term): term is Term & { receiver: Term } {
  if (term.kind === 'methodCall') return isLookUp(term.method.name);
  return term.kind === 'field' || term.kind === 'item' || (term.kind === 'dynamicCall' && isLookUp(term.name));
}
