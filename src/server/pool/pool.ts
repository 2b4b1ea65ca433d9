import { Worker } from 'node:worker_threads';
import { errorReply } from '../../rest/bodies.js';
import { ErrorReply, unavailable } from '../../rest/connection.js';
import { bulkMemory } from '../../threads/bulk-memory.js';
import {
  failureResult,
  movableIn,
  resultOf,
  unwrap,
  withBodyAsBytes,
  withBodyAsPlace,
} from '../../threads/crossing.js';
import type { FromThread, Host, Job, RequestLimits, ThreadData, ToThread } from '../../threads/messages.js';
import { bytesOfThisThread, Progress } from '../../threads/progress.js';
import { collectAllGarbage, nurseryBytesWithin, tuneV8 } from '../../threads/v8-tuning.js';
import { JobQueue } from './job-queue.js';
import { type MemoryLimits, MemoryWatch } from './memory-watch.js';
import { type PausedJob, PausedJobs } from './paused-jobs.js';
import type { RunOptions, Task, Thread } from './thread.js';

export interface PoolOptions {
  /** The module that each thread runs. It calls `serveJobs`. */
  entry: URL;
  size: number;
  memoryLimits: MemoryLimits;
  requestLimits: RequestLimits;
  /** For a new thread: all that the notices so far would have told it. */
  startingData(): unknown;
  warn(message: string): void;
}

type Output<Work extends Job<never>> = Awaited<ReturnType<Work>>;

const WATCH_MILLIS = 20;
const QUICK_ANSWER_MILLIS = 50;
/** V8's limit must stay well out of reach: see `MemoryWatch`. */
const SPARE_HEAP_MEGABYTES = 3584;
/** Task numbers have to fit the cell that `Progress` keeps them in. */
const MAX_TASK = 2 ** 31 - 1;

export class WorkerDeath extends ErrorReply {
  constructor(
    readonly why: string,
    /** Of the document that this job had reached, if it was the one running. */
    readonly position: number | undefined,
  ) {
    super(errorReply(unavailable(`a worker stopped before it had finished: ${why}`)));
  }
}

/** Runs jobs on threads, which start when there is work for them. One that dies fails its jobs, and is replaced. */
export class WorkerPool<Jobs extends { [Name in keyof Jobs]: Job<never> }, Notice = unknown> {
  deaths = 0;
  private readonly threads = new Set<Thread>();
  private readonly queue = new JobQueue();
  private readonly paused: PausedJobs;
  private readonly memory: MemoryWatch;
  private readonly bulkMemory: SharedArrayBuffer;
  private lastTask = 0;
  private isClosed = false;
  private watch: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions) {
    const { size, memoryLimits } = options;
    const nurseryBytes = nurseryBytesWithin(memoryLimits.processBytes / size);
    tuneV8(nurseryBytes);
    this.bulkMemory = bulkMemory(memoryLimits.processBytes);
    this.paused = new PausedJobs(size);
    // A nursery has two halves.
    this.memory = new MemoryWatch(memoryLimits, 2 * nurseryBytes);
  }

  get queueDepth(): number {
    return this.queue.length;
  }

  /** Starts one thread ahead of need. */
  warmUp(): void {
    if (this.threads.size === 0) this.startThread();
  }

  /** Rejects with an ErrorReply when the job throws. */
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    options: RunOptions<Parameters<Jobs[Name]>[2]> = {},
  ): Promise<Output<Jobs[Name]>> {
    return new Promise((resolve, reject) => {
      this.queue.add({ name, input, ...options, resolve, reject });
      this.dispatch();
    });
  }

  /** Runs a job without input on each thread that there is. */
  runOnEach<Name extends keyof Jobs & string>(name: Name): Promise<Output<Jobs[Name]>[]> {
    const runOn = (thread: Thread) =>
      new Promise<Output<Jobs[Name]>>((resolve, reject) => this.assign(thread, { name, input: {}, resolve, reject }));
    return Promise.all([...this.threads].map(runOn));
  }

  /** Every job that starts after this call sees the notice. */
  notify(notice: Notice): void {
    for (const thread of this.threads) post(thread, { type: 'notice', notice });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.threads].map(({ worker }) => worker.terminate()));
  }

  /** The oldest free thread is taken, as it has the most pipelines compiled and optimised. */
  private dispatch(): void {
    this.handOut(({ tasks }) => tasks.size === 0);
    this.resumePaused();
    if (this.queue.length === 0) return;
    if (this.isClosed) {
      this.queue.failAll(unavailable('the server is shutting down'));
      return;
    }
    const areAllReady = [...this.threads].every(({ isReady }) => isReady);
    const isFull = this.threads.size === this.options.size;
    if (areAllReady && !isFull) this.startThread();
    // Beside a job that waits for an answer is the last resort, since that may run away once it has it.
    this.handOut((thread) => this.isFree(thread) && (thread.asking === 0 || (areAllReady && isFull)));
    this.resumePaused();
  }

  private isFree(thread: Thread): boolean {
    // Most answers come at once, and would then wait for a whole turn of some slow job.
    if (thread.asking > 0 && !this.paused.isEmpty && performance.now() - thread.askedAt < QUICK_ANSWER_MILLIS)
      return false;
    return thread.tasks.size === thread.asking + this.paused.countOn(thread);
  }

  private handOut(isFree: (thread: Thread) => boolean): void {
    for (const thread of this.threads) {
      const isUsable = thread.isReady && thread.death === undefined;
      const task = this.queue.length > 0 && isUsable && isFree(thread) ? this.queue.takeNext() : undefined;
      if (task !== undefined) this.assign(thread, task);
    }
  }

  private assign(thread: Thread, task: Task): void {
    const { name, input, moveBody } = task;
    this.lastTask = (this.lastTask % MAX_TASK) + 1;
    post(
      thread,
      { type: 'job', id: this.lastTask, name, input: withBodyAsPlace(input) },
      moveBody ? movableIn(input) : [],
    );
    thread.tasks.set(this.lastTask, task);
    this.watch ??= setInterval(() => this.watchOver(), WATCH_MILLIS).unref();
  }

  private resumePaused(): void {
    for (;;) {
      const next = this.paused.takeNext((thread) => this.isFree(thread), this.queue.length > 0);
      if (next === undefined) return;
      post(next.thread, { type: 'answer', id: next.question, job: next.job, result: { value: undefined } });
    }
  }

  /** Ends a paused job whose sender has gone or has no room for `madeBytes`, and tells whether it did. */
  private endIfRefused({ thread, job, question }: PausedJob, madeBytes?: number): boolean {
    const refusal = thread.tasks.get(job)?.sender?.refusal(madeBytes);
    if (refusal !== undefined) post(thread, { type: 'answer', id: question, job, result: failureResult(refusal) });
    return refusal !== undefined;
  }

  private watchOver(): void {
    const threads = [...this.threads];
    if (threads.every(({ tasks }) => tasks.size === 0)) {
      clearInterval(this.watch);
      this.watch = undefined;
      return;
    }
    if (threads.every(({ death }) => death === undefined)) this.stopOvergrown(threads);
    this.paused.remove((paused) => this.endIfRefused(paused));
    this.dispatch();
  }

  private stopOvergrown(threads: Thread[]): void {
    const usage = { resident: process.memoryUsage.rss(), mainThread: bytesOfThisThread() };
    if (this.memory.isCollectionDue(usage)) collectAllGarbage();
    const overgrown = this.memory.check(
      threads.map(({ progress }) => progress),
      usage,
    );
    const thread = overgrown && threads.find(({ progress }) => progress === overgrown.progress);
    if (overgrown === undefined || thread === undefined) return;
    const why = overgrown.isToBlame
      ? `it took more than [${this.options.memoryLimits.documentBytes}] bytes of memory`
      : 'the server was running out of memory';
    thread.death = { why, isDocumentToBlame: overgrown.isToBlame };
    void thread.worker.terminate();
  }

  private startThread(): void {
    const { entry, memoryLimits, requestLimits, startingData } = this.options;
    const progress = new Progress();
    const worker = new Worker(entry, {
      workerData: {
        starting: startingData(),
        progress: progress.memory,
        bulkMemory: this.bulkMemory,
        requestLimits,
      } satisfies ThreadData,
      resourceLimits: {
        maxOldGenerationSizeMb: Math.ceil(memoryLimits.documentBytes / 2 ** 20) + SPARE_HEAP_MEGABYTES,
      },
    });
    const thread: Thread = { worker, isReady: false, progress, tasks: new Map(), asking: 0, askedAt: 0 };
    this.threads.add(thread);
    worker.on('message', (message: FromThread) => this.receive(thread, message));
    worker.on('error', (error) => {
      thread.death ??= { why: error.message, isDocumentToBlame: true };
    });
    worker.on('exit', () => this.bury(thread));
  }

  private receive(thread: Thread, message: FromThread): void {
    if (message.type === 'ready') thread.isReady = true;
    else if (message.type === 'warning') this.options.warn(message.message);
    else if (message.type === 'question') void this.answer(thread, message);
    else if (message.type === 'pause') this.pause(thread, message);
    else this.finish(thread, message);
    this.dispatch();
  }

  private async answer(thread: Thread, { id, job, name, input }: FromThread & { type: 'question' }): Promise<void> {
    const host = thread.tasks.get(job)?.host as Host;
    this.paused.endTurn(job);
    thread.asking++;
    thread.askedAt = performance.now();
    const result = await resultOf(() => host[name](input as never));
    thread.asking--;
    post(thread, { type: 'answer', id, job, result });
  }

  private pause(
    thread: Thread,
    { id, job, isLong, lastTurnMillis, usedMillis, madeBytes }: FromThread & { type: 'pause' },
  ): void {
    const paused = { thread, job, question: id, isLong, usedMillis };
    if (!this.endIfRefused(paused, madeBytes)) this.paused.add(paused, lastTurnMillis);
  }

  private finish(thread: Thread, { id, result, madeBytes }: FromThread & { type: 'done' }): void {
    const task = thread.tasks.get(id);
    thread.tasks.delete(id);
    this.paused.endTurn(id);
    try {
      const value = unwrap(result);
      const refusal = task?.sender?.refusal(madeBytes);
      if (refusal !== undefined) throw refusal;
      task?.resolve(withBodyAsBytes(value));
    } catch (error) {
      task?.reject(error);
    }
  }

  private bury(thread: Thread): void {
    const { why, isDocumentToBlame } = thread.death ?? { why: 'it exited', isDocumentToBlame: true };
    const { job, position } = thread.progress;
    this.threads.delete(thread);
    this.paused.remove((paused) => paused.thread === thread);
    this.deaths++;
    if (!this.isClosed) this.options.warn(`a worker stopped: ${why}`);
    for (const [id, task] of thread.tasks) {
      this.paused.endTurn(id);
      task.reject(new WorkerDeath(why, isDocumentToBlame && id === job && position >= 0 ? position : undefined));
    }
    // Where threads cannot even start, another would follow at once, and so on for ever.
    if (!thread.isReady) this.queue.failAll(unavailable(`no worker could be started: ${why}`));
    this.dispatch();
  }
}

function post({ worker }: Thread, message: ToThread, moved?: ArrayBuffer[]): void {
  worker.postMessage(message, moved);
}
