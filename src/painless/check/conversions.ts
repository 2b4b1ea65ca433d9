/** Which casts Painless allows. */
import { asJavaException, classCast } from '../../java/exception.js';
import type { Long } from '../../java/numbers.js';
import { isSubtype } from '../classes.js';
import { CompileFault } from '../errors.js';
import { type CastMode, stringToChar } from '../runtime/casts.js';
import { convertNumber } from '../runtime/primitives.js';
import {
  boxOf,
  CHAR,
  DEF,
  isNumeric,
  isPrimitive,
  NUMBER,
  OBJECT,
  STRING,
  type Type,
  unboxed,
  VOID,
  widens,
} from '../types/type.js';
import { constant, type Term } from './program.js';

/** The type that an expression's surroundings want of it. */
export interface Target {
  readonly type: Type;
  /** Whether the script has a cast here. */
  readonly isExplicit?: boolean;
  /** Painless boxes and unboxes on its own only for arguments, returned values and the items of literals. */
  readonly mayBox?: boolean;
}

/** What is known of the surroundings while an expression is checked. */
export type Hint = Partial<Target>;

export function convert(term: Term, target: Target): Term {
  if (!isLegal(term.type, target)) {
    throw new CompileFault(term.at, classCast(`Cannot cast from [${term.type.name}] to [${target.type.name}].`));
  }
  return cast(term, target.type, modeOf(term, target));
}

function modeOf(term: Term, { isExplicit }: Target): CastMode {
  if (isExplicit) return term.type === OBJECT || term.type === NUMBER ? 'downcast' : 'explicit';
  return isLinked(term) ? 'linked' : 'implicit';
}

/** Painless has the JVM convert the result of an operation on a `def`. */
function isLinked(term: Term): boolean {
  if (term.kind === 'field' || term.kind === 'item') return term.receiver.type === DEF;
  return term.kind === 'dynamicCall' || term.kind === 'arithmetic' || term.kind === 'unary';
}

/** For a cast that is known to be legal. */
export function cast(operand: Term, type: Type, mode: CastMode = 'implicit'): Term {
  if (operand.type === type) return operand;
  if (operand.kind === 'constant' && isNumeric(operand.type) && isNumeric(type)) {
    return constant(convertNumber(operand.value as Long, operand.type, type), type, operand.at);
  }
  if (operand.kind === 'constant' && typeof operand.value === 'string' && type === CHAR) {
    return folding(operand.at, () => constant(stringToChar(operand.value as string), CHAR, operand.at));
  }
  return { kind: 'cast', type, at: operand.at, operand, mode };
}

/** What fails in working out a constant fails the compilation. */
export function folding(at: number, fold: () => Term): Term {
  try {
    return fold();
  } catch (thrown) {
    throw new CompileFault(at, asJavaException(thrown));
  }
}

function isLegal(from: Type, { type: to, isExplicit = false, mayBox = false }: Target): boolean {
  if (from === to) return true;
  if (from === VOID || to === VOID) return false;
  if (from === DEF || to === DEF) return true;
  if ((from === STRING && to === CHAR) || (from === CHAR && to === STRING)) return isExplicit;
  if (isPrimitive(from) && isPrimitive(to)) return widens(from, to) || (isExplicit && isNumeric(from) && isNumeric(to));
  if (isPrimitive(unboxed(from)) && isPrimitive(unboxed(to))) return mayBox && widens(unboxed(from), unboxed(to));
  if (isPrimitive(from)) return mayBox && (to === OBJECT || (to === NUMBER && isSubtype(boxOf(from), NUMBER)));
  if (to.item === DEF && from.item) return isExplicit && from.item === OBJECT;
  if (from.item === DEF && to.item) return to.item === OBJECT;
  return !isPrimitive(to) && (isSubtype(from, to) || (isExplicit && isSubtype(to, from)));
}
