import type { Change } from '../../registry/registry.js';
import type { JOBS } from '../../worker/jobs/index.js';
import type { WorkerPool } from './pool.js';

/** The server's pool: it runs the worker's jobs, and tells each thread of the registry's changes. */
export type Workers = WorkerPool<typeof JOBS, Change>;
