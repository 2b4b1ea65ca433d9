import { Worker } from 'node:worker_threads';
import { errorReply } from '../../rest/bodies.js';
import { ErrorReply, unavailable } from '../../rest/connection.js';
import { movableIn, resultOf, unwrap } from '../../threads/crossing.js';
import type { FromThread, Host, Job, RequestLimits, ThreadData, ToThread } from '../../threads/messages.js';
import { Progress } from '../../threads/progress.js';
import { tuneV8 } from '../../threads/v8-tuning.js';
import type { Sender } from '../sender.js';
import { MemoryWatch } from './memory-watch.js';

export interface PoolOptions {
  /** The module that each thread runs. It calls `serveJobs`. */
  entry: URL;
  size: number;
  /** How many bytes one document, or one job without documents, may add to the process. */
  memoryLimit: number;
  requestLimits: RequestLimits;
  /** For a new thread: all that the notices so far would have told it. */
  startingData(): unknown;
  warn(message: string): void;
}

interface RunOptions<JobHost> {
  host?: JobHost;
  /** Hands `input.body` over without a copy, which leaves it empty here. */
  moveBody?: boolean;
  sender?: Sender;
}

interface Task extends RunOptions<unknown> {
  name: string;
  input: unknown;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Thread {
  worker: Worker;
  isReady: boolean;
  progress: Progress;
  memory: MemoryWatch;
  /** Set as soon as it is known to be dying. */
  causeOfDeath?: string;
  tasks: Map<number, Task>;
  /** How many of its tasks are waiting for the main thread, and so leave it free. */
  waiting: number;
}

type Output<Work extends Job<never>> = Awaited<ReturnType<Work>>;

const WATCH_MILLIS = 20;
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
  private readonly queue: Task[] = [];
  private lastTask = 0;
  private isClosed = false;
  private watch: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions) {
    tuneV8();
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
      this.queue.push({ name, input, ...options, resolve, reject });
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
    if (this.queue.length === 0) return;
    const areAllReady = [...this.threads].every(({ isReady }) => isReady);
    if (this.isClosed) {
      this.failQueue(unavailable('the server is shutting down'));
    } else if (areAllReady && this.threads.size < this.options.size) {
      this.startThread();
    } else if (areAllReady) {
      // The last resort, since a job that waits now may run away once it has its answer, and hold the other up.
      this.handOut(({ tasks, waiting }) => tasks.size === waiting);
    }
  }

  private handOut(isFree: (thread: Thread) => boolean): void {
    for (const thread of this.threads) {
      const isUsable = thread.isReady && thread.causeOfDeath === undefined;
      const task = isUsable && isFree(thread) ? this.queue.shift() : undefined;
      if (task !== undefined) this.assign(thread, task);
    }
  }

  private assign(thread: Thread, task: Task): void {
    const { name, input, moveBody } = task;
    this.lastTask = (this.lastTask % MAX_TASK) + 1;
    post(thread, { type: 'job', id: this.lastTask, name, input }, moveBody ? movableIn(input) : []);
    thread.tasks.set(this.lastTask, task);
    this.watch ??= setInterval(() => this.watchMemory(), WATCH_MILLIS).unref();
  }

  private watchMemory(): void {
    const busy = [...this.threads].filter(({ tasks }) => tasks.size > 0);
    const residentBytes = process.memoryUsage.rss();
    for (const thread of busy) {
      if (!thread.memory.isPastLimit(residentBytes)) continue;
      thread.causeOfDeath ??= `it took more than [${this.options.memoryLimit}] bytes of memory`;
      void thread.worker.terminate();
    }
    if (busy.length > 0) return;
    clearInterval(this.watch);
    this.watch = undefined;
  }

  private startThread(): void {
    const { entry, memoryLimit, requestLimits, startingData } = this.options;
    const progress = new Progress();
    const worker = new Worker(entry, {
      workerData: { starting: startingData(), progress: progress.memory, requestLimits } satisfies ThreadData,
      resourceLimits: { maxOldGenerationSizeMb: Math.ceil(memoryLimit / 2 ** 20) + SPARE_HEAP_MEGABYTES },
    });
    const memory = new MemoryWatch(progress, memoryLimit);
    const thread: Thread = { worker, isReady: false, progress, memory, tasks: new Map(), waiting: 0 };
    this.threads.add(thread);
    worker.on('message', (message: FromThread) => this.receive(thread, message));
    worker.on('error', (error) => {
      thread.causeOfDeath ??= error.message;
    });
    worker.on('exit', () => this.bury(thread));
  }

  private receive(thread: Thread, message: FromThread): void {
    if (message.type === 'ready') thread.isReady = true;
    else if (message.type === 'warning') this.options.warn(message.message);
    else if (message.type === 'question') void this.answer(thread, message);
    else {
      const task = thread.tasks.get(message.id);
      thread.tasks.delete(message.id);
      try {
        const value = unwrap(message.result);
        task?.sender?.requireWaiting();
        task?.sender?.hold(message.madeBytes);
        task?.resolve(value);
      } catch (error) {
        task?.reject(error);
      }
    }
    this.dispatch();
  }

  private async answer(thread: Thread, { id, job, name, input }: FromThread & { type: 'question' }): Promise<void> {
    const host = thread.tasks.get(job)?.host as Host;
    thread.waiting++;
    const result = await resultOf(() => host[name](input as never));
    thread.waiting--;
    post(thread, { type: 'answer', id, job, result });
  }

  private bury(thread: Thread): void {
    const { causeOfDeath: why = 'it exited', progress } = thread;
    this.threads.delete(thread);
    this.deaths++;
    if (!this.isClosed) this.options.warn(`a worker stopped: ${why}`);
    for (const [id, task] of thread.tasks) {
      task.reject(new WorkerDeath(why, id === progress.job && progress.position >= 0 ? progress.position : undefined));
    }
    // Where threads cannot even start, another would follow at once, and so on for ever.
    if (!thread.isReady) this.failQueue(unavailable(`no worker could be started: ${why}`));
    this.dispatch();
  }

  private failQueue(failure: unknown): void {
    for (const task of this.queue.splice(0)) task.reject(failure);
  }
}

function post({ worker }: Thread, message: ToThread, moved?: ArrayBuffer[]): void {
  worker.postMessage(message, moved);
}
