import { threadId } from 'node:worker_threads';
import { illegalArgument } from '#src/java/exception.js';
import { serveJobs } from '#src/worker/serve-jobs.js';

const jobs = {
  identify: () => threadId,
  die: () => process.exit(1),
  ask: (_input, _state, host) => host.answer(),
  refuse() {
    throw illegalArgument('no');
  },
};
serveJobs(jobs, {}, () => {});
