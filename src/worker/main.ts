/** What each worker thread runs. */

import type { WorkerData } from '../threads/messages.js';
import type { PlacedChange } from '../threads/placement.js';
import { JOBS } from './jobs/index.js';
import { progress, serveJobs, startingData, warn } from './serve-jobs.js';
import { WorkerState } from './state.js';

const state = new WorkerState(startingData as WorkerData, progress, warn);
serveJobs(JOBS, state, (changes: PlacedChange[]) => state.apply(changes));
