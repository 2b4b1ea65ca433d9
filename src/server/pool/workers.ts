import type { PlacedChange } from '../../threads/placement.js';
import type { JOBS } from '../../worker/jobs/index.js';
import type { WorkerPool } from './pool.js';

/** The server's pool: it runs the worker's jobs, and tells each thread of changes to pipelines, scripts and enrich tables. */
export type Workers = WorkerPool<typeof JOBS, PlacedChange[]>;
