/**
 * A pipeline that runs often is cut into stages of a few processors, and a batch goes through one stage at a time.
 * A whole pipeline's code and V8's notes on it overflow the CPU's caches, while one stage's stay there for the batch.
 */
import { addTo } from '../java/groups.js';
import type { IngestDocument } from './document.js';
import { generateStage, type RunStage } from './generate/generate-stage.js';
import { inlineOf } from './generate/inline.js';
import type { Pipeline } from './pipeline.js';
import type { Processor } from './processor.js';
import { runStepAt, settleAt } from './run-processors.js';

/** Takes documents that are under way. One that fails gets its `failure` set. Returns whether all go on. */
export type Stage = (documents: readonly IngestDocument[]) => boolean;

/** A stage takes five light processors, or one heavy and one light. Most conditions are false, so those count as light. */
const STAGE_WEIGHT = 5;
const HEAVY = 4;

export function stagesOf(processors: readonly Processor[]): Stage[] {
  const stages: Stage[] = [];
  for (let from = 0; from < processors.length; ) {
    const { callee } = processors[from].step;
    const to = callee ? from + 1 : endOfStage(processors, from);
    stages.push(callee ? callingStage(processors, from, callee) : plainStage(processors, from, to));
    from = to;
  }
  return stages;
}

function endOfStage(processors: readonly Processor[], from: number): number {
  let to = from + 1;
  for (let weight = weightOf(processors[from]); to < processors.length && !processors[to].step.callee; to++) {
    weight += weightOf(processors[to]);
    if (weight > STAGE_WEIGHT) break;
  }
  return to;
}

function weightOf({ condition, step }: Processor): number {
  return condition || inlineOf(step) ? 1 : HEAVY;
}

export function isUnderWay(document: IngestDocument): boolean {
  return document.failure === undefined && document.flow === 'continue';
}

function runEach(documents: readonly IngestDocument[], run: RunStage): boolean {
  let allGoOn = true;
  for (let index = 0; index < documents.length; index++) {
    const document = documents[index];
    const failure = run(document);
    if (failure !== undefined) document.failure = failure;
    if (failure !== undefined || document.flow !== 'continue') allGoOn = false;
  }
  return allGoOn;
}

function plainStage(processors: readonly Processor[], from: number, to: number): Stage {
  let run: RunStage | undefined;
  return (documents) => {
    run ??= generateStage(processors, from, to);
    return runEach(documents, run);
  };
}

/** The documents that call the same pipeline go through it together. */
function callingStage(
  processors: readonly Processor[],
  index: number,
  calleeOf: (document: IngestDocument) => Pipeline | undefined,
): Stage {
  let calling: IngestDocument[] = [];
  let gather: RunStage | undefined;
  return (documents) => {
    gather ??= generateStage(processors, index, index + 1, (document) => calling.push(document));
    calling = [];
    runEach(documents, gather);
    const groups = new Map<Pipeline, IngestDocument[]>();
    for (const document of calling.splice(0)) {
      const callee = calleeOf(document);
      if (callee === undefined) document.failure = runStepAt(processors, index, document);
      else addTo(groups, callee, document);
    }
    for (const [callee, group] of groups) {
      callee.runAll(group);
      for (const document of group) document.failure = settleAt(processors, index, document, document.failure);
    }
    return documents.every(isUnderWay);
  };
}
