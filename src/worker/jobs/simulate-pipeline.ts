import type { Engine } from '../../engine/engine.js';
import { ProcessorFailure } from '../../engine/failure.js';
import type { Pipeline } from '../../engine/pipeline.js';
import { describeSimulation, describeStep, type Simulation, simulateInTurns } from '../../engine/simulate.js';
import { illegalArgument } from '../../java/exception.js';
import type { JavaMap } from '../../java/values.js';
import { formatReply, type ReplyFormat } from '../../rest/reply-format.js';
import type { Body } from '../../rest/request-text.js';
import { parseDefinition } from '../../rest/trailing-text.js';
import type { UnknownProcessor } from '../../threads/messages.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import type { WorkerState } from '../state.js';
import { asUnknownProcessor } from './definitions.js';
import { requiredMap, simulationInputs } from './simulation-input.js';

interface Input {
  request: Body;
  /** Of a stored pipeline. Without it, the request holds one. */
  id: string | undefined;
  verbose: boolean;
  format: ReplyFormat;
}

export async function simulatePipeline(
  { request, id, verbose, format }: Input,
  { engine }: WorkerState,
  _host: unknown,
  budget: RequestBudget,
): Promise<{ body: Uint8Array; warning?: string } | { unknownProcessor: UnknownProcessor }> {
  const { value: body, warning } = parseDefinition(request);
  let pipeline: Pipeline;
  try {
    pipeline = pipelineToSimulate(engine, id, body);
  } catch (thrown) {
    return { unknownProcessor: asUnknownProcessor(thrown) };
  }
  const simulations: Simulation[] = [];
  const turns = simulateInTurns(engine, pipeline, simulationInputs(body), { verbose }, (index, simulation) => {
    const { documents, failure, steps, bytes } = simulation;
    budget.countActions(documents.length + steps.length);
    // Each step of a trace holds a copy of its document.
    budget.countBytes(bytes + (steps.length * bytes) / Math.max(1, documents.length));
    if (failure !== undefined) budget.countFailure(failure);
    simulations[index] = simulation;
  });
  for (const turn of turns) {
    const lateness = budget.lateness(request.bytes.length);
    if (lateness !== undefined && turn.next > 0) throw lateness;
    await budget.before(turn);
  }
  const docs = simulations.map((simulation) =>
    verbose &&
    (simulation.steps.length > 0 || simulation.failure === undefined || simulation.failure instanceof ProcessorFailure)
      ? { processor_results: simulation.steps.map(describeStep) }
      : describeSimulation(simulation),
  );
  return { body: Buffer.from(formatReply({ docs }, format)), warning };
}

export function pipelineToSimulate(engine: Engine, id: string | undefined, body: JavaMap): Pipeline {
  if (id === undefined) return engine.compile('_simulate_pipeline', requiredMap(body, 'pipeline'));
  const pipeline = engine.pipeline(id);
  if (pipeline === undefined) throw illegalArgument(`pipeline [${id}] does not exist`);
  return pipeline;
}
