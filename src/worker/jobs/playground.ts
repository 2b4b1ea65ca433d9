import { illegalArgument } from '../../java/exception.js';
import { pipelineJsonSchema } from '../../processors/json-schema.js';
import { type Body, parseBody } from '../../rest/request-text.js';
import { runTrial } from '../../workbench/trial.js';
import type { Trial, TrialRequest } from '../../workbench/trial-types.js';
import type { WorkerState } from '../state.js';

const FIELD_TYPES = { pipeline: 'string', samples: 'string', id: 'string', index: 'string', line: 'number' };

export function playgroundTrial(body: Body, { engine, tally }: WorkerState): Trial {
  const request = parseBody(body);
  for (const [name, type] of Object.entries(FIELD_TYPES)) {
    const mayBeAbsent = name !== 'pipeline' && name !== 'samples';
    if (typeof request[name] !== type && !(mayBeAbsent && request[name] === undefined)) {
      throw illegalArgument(`[${name}] must be a ${type}`);
    }
  }
  if (request.format !== undefined && request.format !== 'lines' && request.format !== 'json') {
    throw illegalArgument('[format] must be [lines] or [json]');
  }
  tally.takeFrom(engine);
  try {
    return runTrial(engine, request as unknown as TrialRequest);
  } finally {
    // The stored pipelines that a trial calls have counted it, but it is not traffic.
    engine.takeStatistics();
  }
}

export const pipelineSchema = (_input: unknown) => pipelineJsonSchema();
