/** `_ingest/_simulate`: every pipeline that a write would run, and no write. */

import { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import { causeOf } from '../../engine/failure.js';
import { errorObject } from '../../java/error-object.js';
import { illegalArgument } from '../../java/exception.js';
import { writeJson } from '../../java/json-write.js';
import { deepCopy } from '../../java/objects.js';
import type { JavaMap } from '../../java/values.js';
import { createEngine } from '../../processors/index.js';
import { referencesOf } from '../../registry/references.js';
import { entriesOf } from '../../rest/bodies.js';
import { formatReply, type ReplyFormat } from '../../rest/reply-format.js';
import { type Body, parseBody, requireMap } from '../../rest/request-text.js';
import type { WriteContext, WriteHost } from '../../threads/messages.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import { Batch } from '../bulk/batch.js';
import { DocumentRun } from '../bulk/document-run.js';
import type { WorkerState } from '../state.js';
import { simulationInputs } from './simulation-input.js';

interface Input extends WriteContext {
  request: Body;
  index: string | undefined;
  pipeline: string | undefined;
  format: ReplyFormat;
}

const NEEDS_THE_CLUSTER = ['index_template_substitutions', 'component_template_substitutions', 'mapping_addition'];

class SimulatedBatch extends Batch {
  override readonly isSimulation = true;
}

export async function simulateIngest(
  input: Input,
  state: WorkerState,
  host: WriteHost,
  budget: RequestBudget,
): Promise<{ body: Uint8Array }> {
  const body = parseBody(input.request);
  const unsupported = NEEDS_THE_CLUSTER.find((key) => entriesOf(body[key]).length > 0);
  if (unsupported) throw illegalArgument(`[${unsupported}] is not supported: only pipelines are simulated here`);
  const substitutes = new Map(entriesOf(body.pipeline_substitutions).map(([id, each]) => [id, requireMap(each)]));
  const batch = new SimulatedBatch(engineWith(substitutes, state.engine), input, state, host, budget);
  batch.places.substitute(substitutes.keys());
  const called = [...substitutes.values()].flatMap((definition) => referencesOf(definition).calls);
  await batch.follow([input.pipeline ?? [], called].flat());
  const inputs = simulationInputs(body, input.index);

  const docs: JavaMap[] = [];
  await batch.run(inputs.length, {
    start(position) {
      const { source, metadata } = inputs[position];
      return new DocumentRun(IngestDocument.of(deepCopy(source), metadata), String(metadata._index), input.pipeline);
    },
    finish(position, runs) {
      const shown = runs.filter(({ stage }) => stage !== 'dropped').map((run) => ({ doc: describe(run, budget) }));
      const { _index, _id } = inputs[position].metadata;
      const dropped = { doc: { _id, _index, _version: -3, executed_pipelines: runs[0]?.executed ?? [] } };
      docs[position] = runs[0]?.isChild ? { docs: shown } : (shown[0] ?? dropped);
    },
    fail(position, failure) {
      const { _index, _id } = inputs[position].metadata;
      docs[position] = { doc: { _id, _index, error: errorObject(causeOf(failure)) } };
    },
  });
  return { body: Buffer.from(formatReply({ docs }, input.format)) };
}

function engineWith(substitutes: Map<string, JavaMap>, engine: Engine): Engine {
  if (substitutes.size === 0) return engine;
  for (const [id, definition] of substitutes) engine.compile(id, definition);
  const { resources, limits } = engine;
  return createEngine({ ...resources, pipeline: (id) => substitutes.get(id) ?? resources.pipeline(id) }, limits);
}

function describe({ document, executed }: DocumentRun, budget: RequestBudget): JavaMap {
  const { _id, _index, _version } = document.takeMetadata();
  // What cannot be written must fail its own document, not the whole reply.
  budget.countBytes(writeJson(document.ctx).length);
  return { _id, _index, _version, _source: document.ctx, executed_pipelines: executed };
}
