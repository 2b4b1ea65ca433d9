import { type Code, joinCode, js } from '../../engine/generate/code.js';
import { JavaArray } from '../../java/arrays.js';
import { isInheritedKey } from '../../java/maps.js';
import type { Term, TermOf } from '../check/program.js';
import { mapOf, newArray } from '../runtime/access.js';
import { Overloads } from '../runtime/dispatch.js';
import { generateLoad, generateStore } from './access.js';
import { generateCall } from './calls.js';
import { generateCast, instanceTestCode } from './casts.js';
import { commaSeparated, type Frame, literalOf } from './frame.js';
import { generateRenaming } from './key-renaming.js';
import {
  generateArithmetic,
  generateComparison,
  generateConcatenation,
  generateRegexMatch,
  generateUnary,
} from './operators.js';
import { generateLambda } from './steps.js';

/** The code can stand as an operand anywhere: it is a name, a literal or a call, or has parentheses around it. */
export function generateTerm(term: Term, frame: Frame): Code {
  return frame.knownMaps?.shortcut(term, () => generateByKind(term, frame)) ?? generateByKind(term, frame);
}

function generateByKind(term: Term, frame: Frame): Code {
  const code = (part: Term) => generateTerm(part, frame);
  const list = (parts: readonly Term[]) => commaSeparated(parts.map(code));
  const call = (callee: unknown, args: readonly Term[]) =>
    frame.holding(args, (...values) => frame.failingAt(term.at, js`${callee}(${commaSeparated(values)})`));
  switch (term.kind) {
    case 'constant':
      return js`(${term.value})`;
    case 'variable':
      return frame.nameOf(term.variable);
    case 'let':
      return frame.holding([term.value], (value) => {
        frame.alias(term.variable, value);
        return code(term.body);
      });
    case 'field':
    case 'item':
      return generateLoad(term, frame);
    case 'assignment':
      return generateStore(term.place, term.value, frame);
    case 'cast':
      return generateCast(term, frame);
    case 'instanceof':
      return instanceTestCode(term.tested, code(term.operand));
    case 'unary':
      return generateUnary(term, frame);
    case 'arithmetic':
      return generateArithmetic(term, frame);
    case 'comparison':
      return generateComparison(term, frame);
    case 'concatenation':
      return generateConcatenation(term, frame);
    case 'logical':
      return js`(${joinCode(operandsOf(term).map(code), LOGICAL_OPERATORS[term.operator])})`;
    case 'conditional':
      return js`(${code(term.condition)} ? ${code(term.left)} : ${code(term.right)})`;
    case 'regexMatch':
      return generateRegexMatch(term, frame);
    case 'list':
      return js`[${list(term.items)}]`;
    case 'map':
      return generateMap(term, frame);
    case 'arrayOf':
      return js`(new ${JavaArray}(${term.type.item?.className}, [${list(term.items)}]))`;
    case 'newArray':
      return frame.holding(term.sizes, (...sizes) =>
        frame.failingAt(term.at, js`${newArray}(${term.type}, [${commaSeparated(sizes)}])`),
      );
    case 'intrinsic':
      return call(term.run, term.args);
    case 'staticCall':
      return call(term.method.run, term.args);
    case 'functionCall':
      return generateRenaming(term, frame) ?? call(frame.nameOf(term.callee), term.args);
    case 'methodCall':
    case 'dynamicCall':
      return generateRenaming(term, frame) ?? generateCall(term, frame);
    case 'lambda':
      return generateLambda(term, frame);
    case 'overloads': {
      const lambdas = Array.from(term.byArity, (lambda) => (lambda ? code(lambda) : js`null`));
      return js`(new ${Overloads}(${term.description}, [${commaSeparated(lambdas)}]))`;
    }
  }
}

const LOGICAL_OPERATORS = { '&&': js` && `, '||': js` || `, '??': js` ?? ` };

/** A long chain stays flat, so that V8 parses it without recursion. */
function operandsOf({ operator, left, right }: TermOf<'logical'>): Term[] {
  const operands = [right];
  let rest = left;
  for (; rest.kind === 'logical' && rest.operator === operator; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}

function generateMap({ entries }: TermOf<'map'>, frame: Frame): Code {
  const keys = entries.map(([key]) => literalOf(key));
  if (!keys.every((key) => typeof key === 'string' && !isInheritedKey(key))) {
    return js`${mapOf}(${commaSeparated(entries.flat().map((part) => generateTerm(part, frame)))})`;
  }
  return js`({${commaSeparated(entries.map(([, value], index) => js`${keys[index]}: ${generateTerm(value, frame)}`))}})`;
}
