/** Tells why a document failed: which processor, where it is written, and for a grok how far it got. */

import { ProcessorFailure } from '../engine/failure.js';
import type { Pipeline } from '../engine/pipeline.js';
import type { Processor } from '../engine/processor.js';
import type { SimulationInput } from '../engine/simulate.js';
import type { JavaException } from '../java/exception.js';
import { explainGrok, type GrokMiss } from '../workbench/explain/grok.js';
import { type InspectedStep, inspect } from '../workbench/explain/inspect.js';
import { reasonsOf } from '../workbench/explain/reasons.js';
import { subjectOf } from '../workbench/explain/subject.js';
import { placeOf } from './pipeline-files.js';
import { dim, green, indent, printable, red, shorten } from './terminal.js';
import type { Workspace } from './workspace.js';

const SHOWN_STEPS = 2;
const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 50;

export function processorLabel(processor: Processor): string {
  const subject = subjectOf(processor);
  return printable(subject === '' ? processor.type : `${processor.type} [${shorten(subject, 60)}]`);
}

function placeText(workspace: Workspace, processor: Processor, pipelineId = ''): string {
  const file = workspace.find(pipelineId);
  return file ? dim(` at ${placeOf(file, processor.location)}`) : '';
}

export function processorPlace(workspace: Workspace, processor: Processor, pipelineId?: string): string {
  return processorLabel(processor) + placeText(workspace, processor, pipelineId);
}

function blamed(workspace: Workspace, processor: Processor, pipelineId?: string): string {
  return `${processorLabel(processor)} failed${placeText(workspace, processor, pipelineId)}`;
}

function reasonLines(failure: JavaException): string[] {
  return reasonsOf(failure).map((line) => printable(shorten(line, 500)));
}

/** On one line. */
export function describeFailure(workspace: Workspace, failure: JavaException): string {
  const [reason] = reasonLines(failure);
  if (!(failure instanceof ProcessorFailure)) return reason;
  return `${blamed(workspace, failure.processor, failure.pipeline)}: ${reason}`;
}

/** For a grok, it runs the document again to learn what text that was given. */
export function describeFailureFully(
  workspace: Workspace,
  pipeline: Pipeline,
  failure: JavaException,
  input: () => SimulationInput,
): string {
  if (failure instanceof ProcessorFailure && failure.processor.type === 'grok') {
    const step = failedSteps(workspace, pipeline, input).findLast(({ processor }) => processor === failure.processor);
    const miss = step && missLines(workspace, step);
    if (miss) return `${blamed(workspace, failure.processor, failure.pipeline)}\n${indent(miss.join('\n'))}`;
  }
  return [describeFailure(workspace, failure), ...reasonLines(failure).slice(1)].join('\n  ');
}

/** Also those that `on_failure` dealt with, since they are the usual cause of an unexpected result. */
export function describeFailedSteps(workspace: Workspace, pipeline: Pipeline, input: () => SimulationInput): string[] {
  return failedSteps(workspace, pipeline, input)
    .filter(({ status, unmatchedText }) => status === 'failed' || unmatchedText !== undefined)
    .sort((a, b) => Number(a.status === 'ignored') - Number(b.status === 'ignored'))
    .slice(0, SHOWN_STEPS)
    .flatMap((step) => {
      const details = missLines(workspace, step) ?? reasonLines(step.failure as JavaException);
      const heading = blamed(workspace, step.processor, step.pipelines.at(-1));
      return [
        step.status === 'ignored' ? `${heading}, and was ignored` : heading,
        ...details.map((line) => indent(line)),
      ];
    });
}

function failedSteps({ engine }: Workspace, pipeline: Pipeline, input: () => SimulationInput): InspectedStep[] {
  return inspect(engine, pipeline, input, 0).steps.filter(({ failure }) => failure !== undefined);
}

function missLines({ engine }: Workspace, { processor, unmatchedText }: InspectedStep): string[] | undefined {
  const miss =
    unmatchedText === undefined ? undefined : explainGrok(processor, unmatchedText, engine.limits.stepMillis);
  return miss && [printable(miss.summary), ...underlined('pattern', miss.pattern), ...underlined('text', miss.text)];
}

function underlined(label: string, { matched, stopped, rest }: GrokMiss['pattern']): string[] {
  const start = printable(matched.length > SHOWN_BEFORE ? `…${matched.slice(1 - SHOWN_BEFORE)}` : matched);
  const stop = printable(shorten(stopped, SHOWN_AFTER));
  return [
    `${dim(label.padEnd(8))}${green(start)}${red(stop)}${printable(shorten(rest, SHOWN_AFTER))}`,
    `${' '.repeat(8 + start.length)}${red('^'.repeat(Math.max(1, stop.length)))}`,
  ];
}
