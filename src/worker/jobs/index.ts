import { compareSample } from '../bulk/compare-sample.js';
import { prepareBulk } from '../bulk/prepare-bulk.js';
import type { WorkerState } from '../state.js';
import { checkPipeline, grokPatterns, processorNames, referencesOfTried } from './definitions.js';
import { enrichRows } from './enrich-rows.js';
import { hitsToBulk } from './hits-to-bulk.js';
import { planUpdate } from './plan-update.js';
import { pipelineSchema, playgroundSuggestion, playgroundTest, playgroundTrial } from './playground.js';
import { checkStoredScript, runScript } from './scripts.js';
import { simulateIngest } from './simulate-ingest.js';
import { simulatePipeline } from './simulate-pipeline.js';
import { writeLetters } from './write-letters.js';

export const JOBS = {
  prepareBulk,
  compareSample,
  writeLetters,
  simulatePipeline,
  simulateIngest,
  checkPipeline,
  referencesOfTried,
  processorNames,
  grokPatterns,
  checkStoredScript,
  runScript,
  hitsToBulk,
  planUpdate,
  enrichRows,
  playgroundTrial,
  playgroundTest,
  playgroundSuggestion,
  pipelineSchema,
  counts: (_input: unknown, state: WorkerState) => state.counts(),
  shares: (_input: unknown, state: WorkerState) => state.placements.shares,
};
