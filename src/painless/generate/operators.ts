import { type Code, joinCode, js } from '../../engine/generate/code.js';
import { isEmptyMap } from '../../java/maps.js';
import { equals, stringOf } from '../../java/objects.js';
import { isMap } from '../../java/values.js';
import type { Term, TermOf } from '../check/program.js';
import { NULL_REGEX_INPUT } from '../library/null-arguments.js';
import { nullReceiver } from '../runtime/failures.js';
import { dynamicCompare, dynamicEquals, dynamicOperator, dynamicUnary, limitedText } from '../runtime/operators.js';
import { operationOn } from '../runtime/primitives.js';
import type { ArithmeticOperator } from '../syntax/tree.js';
import { BOOLEAN, DEF, DOUBLE, INT, isPrimitive, LONG, STRING, type Type } from '../types/type.js';
import { alreadyIs } from './casts.js';
import { type Frame, literalOf } from './frame.js';
import { methodOf } from './order-free.js';
import { generateTerm } from './terms.js';

const SYMBOLS = {
  '+': js`+`,
  '-': js`-`,
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
  '<<': js`<<`,
  '>>': js`>>`,
  '>>>': js`>>>`,
  '&': js`&`,
  '|': js`|`,
  '^': js`^`,
  '<': js`<`,
  '<=': js`<=`,
  '>': js`>`,
  '>=': js`>=`,
};

export function generateUnary({ operator, operand, at }: TermOf<'unary'>, frame: Frame): Code {
  if (operator === '!') return js`(!${generateTerm(operand, frame)})`;
  return frame.holding([operand], (value) => frame.failingAt(at, js`${dynamicUnary}(${operator}, ${value})`));
}

export function generateArithmetic({ operator, type, left, right, at }: TermOf<'arithmetic'>, frame: Frame): Code {
  return frame.holding([left, right], (a, b) => {
    const typed = (operands: Type) => {
      const code = typedArithmetic(operator, operands, a, b);
      return operator === '/' || operator === '%' ? frame.failingAt(at, code) : code;
    };
    if (type !== DEF) return typed(type);
    const general = frame.failingAt(at, js`${dynamicOperator(operator)}(${a}, ${b})`);
    return js`${alreadyIs(a, INT)} && ${alreadyIs(b, INT)} ? ${typed(INT)} : ${general}`;
  });
}

function typedArithmetic(operator: ArithmeticOperator, type: Type, a: Code, b: Code): Code {
  if (type === BOOLEAN) return js`(${a} ${SYMBOLS[operator]} ${b}) === 1`;
  if (type === DOUBLE) return js`${a} ${SYMBOLS[operator]} ${b}`;
  if (type === INT && !'*/%'.includes(operator)) return js`(${a} ${SYMBOLS[operator]} ${b}) | 0`;
  return js`${operationOn(type, operator)}(${a}, ${b})`;
}

/** The term as it was before it became a `def` or an Object. */
function uncast(term: Term): Term {
  return term.kind === 'cast' && term.mode !== 'explicit' && term.operand.type !== DEF ? term.operand : term;
}

export function generateComparison(term: TermOf<'comparison'>, frame: Frame): Code {
  const { operator, left, right, at } = term;
  if (operator === '==' || operator === '===') return generateEquality(term, frame);
  if (operator === '!=' || operator === '!==') return js`(!${generateEquality(term, frame)})`;
  const symbol = SYMBOLS[operator];
  return frame.holding([left, right], (a, b) => {
    if (left.type !== DEF) return js`${a} ${symbol} ${b}`;
    const order = frame.failingAt(at, js`${dynamicCompare}(${operator}, ${a}, ${b})`);
    return js`typeof ${a} === 'number' && typeof ${b} === 'number' ? ${a} ${symbol} ${b} : ${order} ${symbol} 0`;
  });
}

/** Whether the term equals nothing but its own JavaScript value. */
function equalsOnlyItself(term: Term): boolean {
  const { type } = uncast(term);
  return isPrimitive(term.type) || type === STRING || type === BOOLEAN || literalOf(term) === null;
}

/** `size() == 0` need not count a map's keys. */
function generateEmptinessTest(term: TermOf<'comparison'>, frame: Frame): Code | undefined {
  const size = uncast(term.left);
  if (
    methodOf(size) !== 'size' ||
    literalOf(term.right) !== 0 ||
    !('args' in size && 'receiver' in size && size.args.length === 0)
  )
    return undefined;
  return frame.holding([size.receiver], (self) => {
    const count = generateTerm({ ...size, receiver: frame.held(self, size.receiver) }, frame);
    return js`${isMap}(${self}) ? ${isEmptyMap}(${self}) : ${count} === 0`;
  });
}

function generateEquality(term: TermOf<'comparison'>, frame: Frame): Code {
  const { operator, left, right } = term;
  const emptinessTest = generateEmptinessTest(term, frame);
  if (emptinessTest !== undefined) return emptinessTest;
  // Where it has seen values of several types, V8 would call out of the compiled code for `===`.
  if (literalOf(right) === '' && !isPrimitive(left.type))
    return frame.holding([left], (text) => js`typeof ${text} === 'string' && ${text}.length === 0`);
  if (operator.length === 3 || equalsOnlyItself(left) || equalsOnlyItself(right)) {
    return js`(${generateTerm(left, frame)} === ${generateTerm(right, frame)})`;
  }
  return frame.holding([left, right], (a, b) => {
    if (left.type !== DEF) return js`${equals}(${a}, ${b})`;
    const general = js`${dynamicEquals}(${a}, ${b})`;
    return literalOf(right) === undefined
      ? general
      : js`typeof ${a} === 'object' && ${a} !== null ? ${general} : ${a} === ${b}`;
  });
}

export function generateRegexMatch({ text, pattern, isWhole, at }: TermOf<'regexMatch'>, frame: Frame): Code {
  const onNull = js`${nullReceiver}(${NULL_REGEX_INPUT})`;
  return frame.holding([text, pattern], (subject, regex) =>
    frame.failingAt(at, js`${regex}.${isWhole ? js`matches` : js`test`}(${subject} ?? ${onNull})`),
  );
}

export function generateConcatenation({ parts }: TermOf<'concatenation'>, frame: Frame): Code {
  const texts = parts.map((part) => {
    const inner = uncast(part);
    const printsAlike = [STRING, INT, LONG, BOOLEAN].includes(inner.type);
    return printsAlike ? generateTerm(inner, frame) : js`${stringOf}(${generateTerm(part, frame)})`;
  });
  return js`${limitedText}('' + ${joinCode(texts, js` + `)})`;
}
