import { dropCounts } from '../../engine/tally.js';
import { illegalArgument } from '../../java/exception.js';
import { pipelineJsonSchema } from '../../processors/json-schema.js';
import { type Body, parseBody } from '../../rest/request-text.js';
import { runTrial } from '../../workbench/trial.js';
import { suggestWork } from '../../workbench/trial-suggestion.js';
import { testFilesOf } from '../../workbench/trial-test.js';
import type { SavedTest, SuggestedWork, Trial, TrialRequest } from '../../workbench/trial-types.js';
import type { WorkerState } from '../state.js';

const FIELD_TYPES = {
  pipeline: 'string',
  samples: 'string',
  multiline: 'string',
  id: 'string',
  index: 'string',
  line: 'number',
  limit: 'number',
};
const FORMATS: unknown[] = [undefined, 'lines', 'json', 'csv'];

function readRequest(body: Body, required = ['pipeline', 'samples']): TrialRequest {
  const request = parseBody(body);
  for (const [name, type] of Object.entries(FIELD_TYPES)) {
    if (typeof request[name] !== type && (required.includes(name) || request[name] !== undefined)) {
      throw illegalArgument(`[${name}] must be a ${type}`);
    }
  }
  if (!FORMATS.includes(request.format)) throw illegalArgument('[format] must be [lines], [json] or [csv]');
  return request as unknown as TrialRequest;
}

export function playgroundTrial(body: Body, { engine, tally }: WorkerState): Trial {
  const request = readRequest(body);
  tally.takeFrom(engine);
  try {
    return runTrial(engine, request);
  } finally {
    // The stored pipelines that a trial calls have counted it, but it is not traffic.
    dropCounts(engine);
  }
}

export function playgroundTest(body: Body, { engine }: WorkerState): SavedTest {
  return testFilesOf(engine, readRequest(body));
}

export function playgroundSuggestion(body: Body): SuggestedWork {
  return suggestWork(readRequest(body, ['samples']));
}

export const pipelineSchema = (_input: unknown) => pipelineJsonSchema();
