import { type Code, identifier, joinCode, js, NO_CODE } from '../../engine/generate/code.js';
import { nullPointer } from '../../java/exception.js';
import type { Step, StepOf, Term, TermOf, Variable } from '../check/program.js';
import { dynamicIterator } from '../runtime/access.js';
import { scriptFailure, tooManyTurns } from '../runtime/failures.js';
import { instanceTestCode } from './casts.js';
import { builtOnce, isConstantTable, isOnlyLookedUp } from './constant-tables.js';
import { commaSeparated, type Frame } from './frame.js';
import { generateMapLoop } from './map-walks.js';
import { generateTerm } from './terms.js';

export function generateSteps(steps: readonly Step[], frame: Frame): Code {
  return joinCode(
    steps.map((step, index) => {
      const isTable =
        step.kind === 'declare' && isConstantTable(step.term) && isOnlyLookedUp(step.variable, steps.slice(index + 1));
      return generateStep(isTable ? { ...step, term: builtOnce(step.term, frame) } : step, frame);
    }),
  );
}

/** An arrow function with a frame of its own. */
export function generateFunction(parameters: readonly Variable[], body: readonly Step[], outer: Frame): Code {
  const frame = outer.inner();
  const code = generateSteps(body, frame);
  return js`((${commaSeparated(parameters.map((parameter) => frame.nameOf(parameter)))}) => {${frame.declarations()}\n${code}})`;
}

export function generateLambda({ parameters, body, captures }: TermOf<'lambda'>, frame: Frame): Code {
  const lambda = generateFunction(parameters, body, frame);
  // Java captures values, JavaScript variables.
  const changing = captures.filter(({ isReassigned }) => isReassigned).map((variable) => frame.nameOf(variable));
  return changing.length === 0 ? lambda : js`((${commaSeparated(changing)}) => ${lambda})(${commaSeparated(changing)})`;
}

function generateStep(step: Step, frame: Frame): Code {
  const code = (term: Term) => generateTerm(term, frame);
  switch (step.kind) {
    case 'evaluate':
      return js`${code(step.term)};`;
    case 'declare':
      return js`let ${frame.nameOf(step.variable)} = ${code(step.term)};`;
    case 'return':
      return js`return ${step.term ? code(step.term) : NO_CODE};`;
    case 'throw':
      return js`throw ${frame.holding([step.term], (thrown) => frame.failingAt(step.term.at, js`${thrown} ?? ${nullPointer}(null)`))};`;
    case 'break':
      return js`break;`;
    case 'continue':
      return js`continue;`;
    case 'if':
      return js`if (${code(step.condition)}) {${generateSteps(step.body, frame)}} else {${generateSteps(step.otherwise, frame)}}`;
    case 'loop':
      return generateLoop(step, frame);
    case 'forEach':
      return (
        generateMapLoop(
          step,
          frame,
          () => loopBody(step, frame),
          (iterable) => generateForEach({ ...step, iterable }, frame),
        ) ?? generateForEach(step, frame)
      );
    case 'try':
      return generateTry(step, frame);
  }
}

function loopBody({ at, body }: StepOf<'loop' | 'forEach'>, frame: Frame): Code {
  return js`if (--${frame.turnCounter()} <= 0) ${frame.failingAt(at, js`${tooManyTurns}()`)};\n${generateSteps(body, frame)}`;
}

function generateLoop(loop: StepOf<'loop'>, frame: Frame): Code {
  const [condition, update] = [loop.condition, loop.update].map((term) => (term ? generateTerm(term, frame) : NO_CODE));
  if (!loop.testsFirst) return js`do {${loopBody(loop, frame)}} while (${condition});`;
  return js`{${joinCode(loop.initializer.map((step) => generateStep(step, frame)))} for (; ${condition}; ${update}) {${loopBody(loop, frame)}}}`;
}

function generateForEach(loop: StepOf<'forEach'>, frame: Frame): Code {
  const { iterable, at } = loop;
  const item = frame.nameOf(loop.item);
  const start = frame.holding([iterable], (value) =>
    frame.failingAt(at, iterable.type.item ? js`${value}.items` : js`${dynamicIterator}(${value})`),
  );
  if (iterable.type.item) return js`for (const ${item} of ${start}) {${loopBody(loop, frame)}}`;
  const iterator = identifier('iterator');
  return js`for (const ${iterator} = ${start}; ${iterator}.hasNext(); ) {
    const ${item} = ${frame.failingAt(at, js`${iterator}.next()`)};
    ${loopBody(loop, frame)}}`;
}

function generateTry({ body, catches }: StepOf<'try'>, frame: Frame): Code {
  const failure = identifier('failure');
  const handlers = catches.map(
    ({ variable, body: handler }) =>
      js`if (${instanceTestCode(variable.type, failure)}) {let ${frame.nameOf(variable)} = ${failure}; ${generateSteps(handler, frame)}} else `,
  );
  return js`try {${generateSteps(body, frame)}} catch (thrown) {
    const ${failure} = ${scriptFailure}(thrown);
    ${joinCode(handlers)} throw ${failure};}`;
}
