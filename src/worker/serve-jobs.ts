/** The thread's side of the pool. */

import { parentPort, workerData } from 'node:worker_threads';
import { adoptBulkMemory } from '../threads/bulk-memory.js';
import { movableIn, resultOf, unwrap, withBodyAsBytes, withBodyAsPlace } from '../threads/crossing.js';
import type { FromThread, Job, Result, ThreadData, ToThread } from '../threads/messages.js';
import { Progress, RESTING, WHOLE_JOB } from '../threads/progress.js';
import { RequestBudget } from '../threads/request-budget.js';
import { collectAllGarbage } from '../threads/v8-tuning.js';

/** A job that has made more than this share of what it may leaves much garbage. */
const LARGE_SHARE = 1 / 4;

const threadData: ThreadData = workerData;
adoptBulkMemory(threadData.bulkMemory);
export const startingData = threadData.starting;
export const progress = new Progress(threadData.progress);

function post(message: FromThread, moved?: ArrayBuffer[]): void {
  parentPort?.postMessage(message, moved);
}

export function warn(message: string): void {
  post({ type: 'warning', message });
}

export function serveJobs<State, Notice>(
  jobs: Record<string, Job<State>>,
  state: State,
  onNotice: (notice: Notice) => void,
): void {
  const questions = new Map<number, (result: Result) => void>();
  let lastQuestion = 0;

  const answerTo = (messageWith: (id: number) => FromThread) =>
    new Promise<Result>((resolve) => {
      questions.set(++lastQuestion, resolve);
      // While it waits, the process may grow for any reason.
      progress.moveTo(RESTING);
      post(messageWith(lastQuestion));
    }).then(unwrap);

  function hostOf(job: number, budget: RequestBudget): unknown {
    const ask = (name: string, input: unknown) =>
      budget.waitFor(answerTo((id) => ({ type: 'question', id, job, name, input })));
    return new Proxy({}, { get: (_target, name: string) => (input: unknown) => ask(name, input) });
  }

  function budgetOf(job: number): RequestBudget {
    return new RequestBudget(threadData.requestLimits, progress, (pause) =>
      answerTo((id) => ({ type: 'pause', id, job, ...pause })),
    );
  }

  parentPort?.on('message', async (message: ToThread) => {
    if (message.type === 'notice') {
      onNotice(message.notice as Notice);
    } else if (message.type === 'answer') {
      progress.turnTo(message.job, RESTING);
      questions.get(message.id)?.(message.result);
      questions.delete(message.id);
    } else {
      const { id, name, input } = message;
      progress.turnTo(id, WHOLE_JOB);
      const budget = budgetOf(id);
      const result = await resultOf(async () =>
        withBodyAsPlace(
          await jobs[name](withBodyAsBytes(input) as never, state, hostOf(id, budget) as never, budget as never),
        ),
      );
      progress.moveTo(RESTING);
      progress.reportMemory();
      post({ type: 'done', id, result, madeBytes: budget.madeBytes }, 'value' in result ? movableIn(result.value) : []);
      if (budget.madeBytes > budget.limits.bytes * LARGE_SHARE) setImmediate(collectAllGarbage);
    }
  });
  progress.reportMemory();
  post({ type: 'ready' });
}
