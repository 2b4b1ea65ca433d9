import type { IngestDocument } from '../../engine/document.js';
import { type Code, evaluate, joinCode, js, NO_CODE } from '../../engine/generate/code.js';
import { CONDITION_TEMPORARY_COUNT } from '../../engine/generate/temporaries.js';
import type { JavaException } from '../../java/exception.js';
import type { JavaMap, Value } from '../../java/values.js';
import type { Program } from '../check/program.js';
import { Frame } from './frame.js';
import { walksKeys } from './key-renaming.js';
import { KnownMaps, type MapVariables } from './known-maps.js';
import { generateFunction, generateSteps } from './steps.js';
import { generateTerm } from './terms.js';

/** Returns the script's result. A failure is returned too, as a Failure, since a second `throw` would cost as much again. */
export type Executable<Failure> = (
  ctx: JavaMap,
  params: JavaMap,
  document?: IngestDocument,
) => Value | undefined | Failure;

/** `fail` is given what was thrown, and the offset in the source where it was. */
export function generate<Failure extends JavaException>(
  program: Program,
  fail: (thrown: unknown, offset: number) => Failure,
): Executable<Failure> {
  const { inputs, functions, body, usesDocument } = program;
  const frame = new Frame(new Map(), js`position`, walksKeys(program));
  const declarations = functions.map(
    (callee) => js`const ${frame.nameOf(callee)} = ${generateFunction(callee.parameters, callee.body, frame)};`,
  );
  const code = generateSteps(body, frame);
  // Functions too may call `field()` and `metadata()`.
  const document = frame.nameOf(inputs.document);
  // V8 compiles a `function` in parentheses at once, where it would parse an arrow twice.
  return evaluate(js`(function () {
    let position = 0;
    let ${document};
    ${joinCode(declarations)}
    return (function (${frame.nameOf(inputs.ctx)}, ${frame.nameOf(inputs.params)}, document) {
      ${frame.declarations()}
      ${usesDocument ? js`${document} = document;` : NO_CODE}
      try {${code}} catch (thrown) { return ${fail}(thrown, position); }
    });
  })()`);
}

/** A condition as one expression, if it is one and needs nothing but `ctx` and `params`. */
export function generateInline(program: Program, maps: MapVariables, params: JavaMap): Code | undefined {
  const { inputs, body, functions } = program;
  const [first] = body;
  const needsMore = program.usesDocument || functions.length > 0;
  if (needsMore || inputs.ctx.isReassigned || inputs.params.isReassigned) return undefined;
  if (first.kind !== 'return' || first.term === undefined) return undefined;
  const frame = new Frame(new Map());
  frame.knownMaps = new KnownMaps(maps, inputs.ctx);
  frame.alias(inputs.ctx, maps.ctx);
  frame.alias(inputs.params, js`${params}`);
  const code = generateTerm(first.term, frame);
  return frame.temporaryCount <= CONDITION_TEMPORARY_COUNT ? code : undefined;
}
