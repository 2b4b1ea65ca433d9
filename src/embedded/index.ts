import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Backend, BackendReply, BackendRequest } from '../rest/backend.js';
import { bufferOf } from '../rest/bodies.js';
import { storeUnavailable } from './errors.js';
import type { FromStore, Opening, ToStore } from './worker.js';

/** Opens the SQLite store in `dataDir`, or creates it. Rejects with an Error whose message is fit to show. */
export async function openEmbeddedStore(dataDir: string): Promise<Backend> {
  let thread = StoreThread.start(dataDir);
  await thread;
  let closed = false;

  return {
    async request(request) {
      if (closed) throw storeUnavailable('it is closed');
      // A thread that died, of too large a request for instance, is replaced by the next request.
      const restart = () => StoreThread.start(dataDir);
      thread = thread.then((current) => (current.isRunning ? current : restart()), restart);
      const running = await thread.catch((error: Error) => Promise.reject(storeUnavailable(error.message)));
      return running.request(request);
    },

    async close() {
      closed = true;
      const current = await thread.catch(() => undefined);
      await current?.close();
    },
  };
}

/** SQLite's calls block, so they get a thread of their own. It answers requests in the order they were sent. */
class StoreThread {
  isRunning = true;
  private readonly waiting: { resolve(reply: BackendReply): void; reject(reason: unknown): void }[] = [];

  static async start(dataDir: string): Promise<StoreThread> {
    // Some of the flags that a thread would inherit, such as --input-type, keep it from starting.
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: dataDir, execArgv: [] });
    const [opening] = (await once(worker, 'message')) as [Opening];
    if (opening.failure === undefined) return new StoreThread(worker);
    await worker.terminate();
    throw new Error(opening.failure);
  }

  private constructor(private readonly worker: Worker) {
    let cause = 'its thread stopped';
    worker.on('message', (reply: FromStore) => {
      this.waiting.shift()?.resolve({ ...reply, body: bufferOf(reply.body) });
    });
    worker.on('error', (error) => {
      cause = error.message;
    });
    worker.on('exit', () => {
      this.isRunning = false;
      for (const { reject } of this.waiting.splice(0)) reject(storeUnavailable(cause));
    });
  }

  request({ method, path, body }: BackendRequest): Promise<BackendReply> {
    return new Promise((resolve, reject) => {
      // A message takes along all the memory that a view lies in, which for a bulk is several times its size.
      const bytes = body instanceof Uint8Array ? new Uint8Array(body) : undefined;
      this.worker.postMessage({ method, path, body: bytes ?? body } satisfies ToStore, bytes && [bytes.buffer]);
      this.waiting.push({ resolve, reject });
    });
  }

  async close(): Promise<void> {
    if (!this.isRunning) return;
    this.worker.postMessage('close' satisfies ToStore);
    await once(this.worker, 'exit');
  }
}
