import { type Code, js } from '../../engine/generate/code.js';
import type { TermOf } from '../check/program.js';
import { functionalSignature, isSubtype } from '../classes.js';
import { type CastMode, converterTo, instanceTest, noteInterface, stringToChar } from '../runtime/casts.js';
import { box, boxerOf, convertNumber } from '../runtime/primitives.js';
import {
  BOOLEAN,
  CHAR,
  DEF,
  DOUBLE,
  FLOAT,
  INT,
  isNumeric,
  isPrimitive,
  LONG,
  STRING,
  type Type,
  unboxed,
  widens,
} from '../types/type.js';
import type { Frame } from './frame.js';
import { generateTerm } from './terms.js';

export function instanceTestCode(type: Type, value: Code): Code {
  if (type === STRING) return js`(typeof ${value} === 'string')`;
  return js`${instanceTest(type)}(${value})`;
}

export function generateCast({ operand, type: to, mode, at }: TermOf<'cast'>, frame: Frame): Code {
  const from = operand.type;
  if (operand.kind === 'constant' && isPrimitive(from) && to === DEF) return js`(${box(operand.value, from)})`;
  if (isPrimitive(from)) return fromPrimitive(generateTerm(operand, frame), from, to);
  if (isSubtype(from, to)) {
    const value = generateTerm(operand, frame);
    return functionalSignature(from) ? js`${noteInterface}(${value}, ${from})` : value;
  }
  return frame.holding([operand], (value) => {
    if (from === STRING)
      return js`${value}?.length === 1 ? ${value}.charCodeAt(0) : ${frame.failingAt(at, js`${stringToChar}(${value})`)}`;
    return fromReference(value, to, mode, (code) => frame.failingAt(at, code));
  });
}

function fromPrimitive(value: Code, from: Type, to: Type): Code {
  if (from === CHAR && to === STRING) return js`${String.fromCharCode}(${value})`;
  const primitive = isNumeric(unboxed(to)) ? unboxed(to) : from;
  const converted = numberCast(value, from, primitive);
  const boxer = isPrimitive(to) ? undefined : boxerOf(primitive);
  return boxer ? js`${boxer}(${converted})` : converted;
}

function numberCast(value: Code, from: Type, to: Type): Code {
  if (from === to || (widens(from, to) && from !== LONG && to !== FLOAT)) return value;
  if (to === DOUBLE) return js`${Number}(${value})`;
  return js`${convertNumber}(${value}, ${from}, ${to})`;
}

function fromReference(value: Code, to: Type, mode: CastMode, failing: (code: Code) => Code): Code {
  const converted = failing(js`${converterTo(to, mode)}(${value})`);
  return js`${alreadyIs(value, to)} ? ${value} : ${converted}`;
}

/** A quick test that a `def` needs no conversion. */
export function alreadyIs(value: Code, type: Type): Code {
  if (type === BOOLEAN) return js`typeof ${value} === 'boolean'`;
  if (type === DOUBLE) return js`typeof ${value} === 'number'`;
  if (type === LONG) return js`${Number.isInteger}(${value})`;
  if (type === INT) return js`typeof ${value} === 'number' && (${value} | 0) === ${value}`;
  return isPrimitive(type) ? js`false` : instanceTestCode(type, value);
}
