import type { JavaException } from '../../java/exception.js';
import type { IngestDocument } from '../document.js';
import type { Processor } from '../processor.js';
import { runProcessor, runStep, settleStep } from '../run-processors.js';
import { evaluate, js } from './code.js';
import { FieldCode } from './field-code.js';
import { inlineOf, runsBeforeGenerating } from './inline.js';
import { CONDITION_TEMPORARIES } from './temporaries.js';

type Run = (document: IngestDocument) => JavaException | undefined;

/** As `runProcessor`, for one that another processor holds. Once it has run often, it gets generated code of its own. */
export function nestedRunner(processor: Processor): Run {
  const plainly: Run = (document) => runProcessor(processor, document);
  let runs = 0;
  let quickly = plainly;
  return (document) => {
    if (document.observer !== undefined) return plainly(document);
    if (quickly === plainly && ++runs === runsBeforeGenerating) quickly = generateRun(processor) ?? plainly;
    return quickly(document);
  };
}

function generateRun(processor: Processor): Run | undefined {
  const { step, condition, onSuccess, ignoreFailure, counters } = processor;
  const inline = onSuccess.length === 0 ? inlineOf(step) : undefined;
  if (inline === undefined) return undefined;
  const fields = new FieldCode();
  const test = condition ? (condition.code(fields) ?? js`${condition}.test(document)`) : true;
  const usualCase = inline(fields, {
    giveUp: js`break inlined;`,
    willFail: ignoreFailure ? js`{ ${counters}.count++; ${counters}.failed++; return; }` : js`break inlined;`,
    fail: (failure) => js`{ failure = ${failure}; break inlined; }`,
  });
  // What throws has changed nothing, so running it again the plain way gives the proper failure.
  return evaluate(js`function (document) {
    ${fields.declarations()} ${CONDITION_TEMPORARIES} let failure;
    try {
      if (!(${test})) return;
      inlined: { ${usualCase} ${counters}.count++; return; }
    } catch { return ${runProcessor}(${processor}, document); }
    return failure === undefined ? ${runStep}(${processor}, document) : ${settleStep}(${processor}, document, failure);
  }`);
}
