/** Turns a few processors into one JavaScript function. What is unusual is handed back to run-processors.ts. */

import type { IngestDocument } from '../document.js';
import type { ProcessorFailure } from '../failure.js';
import type { Processor } from '../processor.js';
import { runProcessors, runStepAt, settleAt } from '../run-processors.js';
import { type Code, evaluate, joinCode, js } from './code.js';
import { FieldCode } from './field-code.js';
import { inlineOf } from './inline.js';
import { CONDITION_TEMPORARIES } from './temporaries.js';

export type RunStage = (document: IngestDocument) => ProcessorFailure | undefined;

/** `runStep` takes the place of each step, where the stage should only test conditions. */
export function generateStage(
  processors: readonly Processor[],
  from: number,
  to: number,
  runStep?: (document: IngestDocument) => void,
): RunStage {
  const fields = new FieldCode();
  const statements: Code[] = [];
  for (let index = from; index < to; index++) {
    const { condition } = processors[index];
    const test = condition ? (condition.code(fields) ?? js`${condition}.test(document)`) : true;
    statements.push(
      js`at = ${index}; if (${test}) ${runStep ? js`${runStep}(document);` : generateStep(processors, index, fields)}`,
    );
  }
  // What throws has changed nothing, so running it again the plain way gives the proper failure.
  return evaluate(js`function (document) {
    ${fields.declarations()} ${CONDITION_TEMPORARIES} let at, failure;
    try { ${joinCode(statements)} } catch { return ${runProcessors}(${processors}, document, at, ${to}); }
  }`);
}

function generateStep(processors: readonly Processor[], index: number, fields: FieldCode): Code {
  const { step, onSuccess, ignoreFailure, counters } = processors[index];
  const inline = onSuccess.length === 0 ? inlineOf(step) : undefined;
  const runStep = js`failure = ${runStepAt}(${processors}, ${index}, document);`;
  // Made last, so that it covers the maps that the inlined code finds.
  const goOn = () =>
    js`if (failure !== undefined || document.flow !== 'continue') return failure; ${fields.forgetAll()}`;
  if (inline === undefined) return js`{ ${runStep} ${goOn()} }`;

  const usualCase = inline(fields, {
    giveUp: js`break inlined;`,
    willFail: ignoreFailure ? js`{ ${counters}.count++; ${counters}.failed++; break processor; }` : js`break inlined;`,
    fail: (failure) => js`{ failure = ${settleAt}(${processors}, ${index}, document, ${failure}); break settled; }`,
  });
  return js`processor: {
    settled: {
      inlined: { ${usualCase} ${counters}.count++; break processor; }
      ${runStep}
    }
    ${goOn()}
  }`;
}
