/** What each worker thread runs. */

import type { Change } from '../registry/registry.js';
import type { WorkerData } from '../threads/messages.js';
import { JOBS } from './jobs/index.js';
import { progress, serveJobs, startingData, warn } from './serve-jobs.js';
import { WorkerState } from './state.js';

const state = new WorkerState(startingData as WorkerData, progress, warn);
serveJobs(JOBS, state, (change: Change) => state.apply(change));
