/** The store's thread. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { BackendRequest, Headers } from '../rest/backend.js';
import { answer } from './api/index.js';
import { describeFailure } from './database.js';
import { Store } from './store.js';

export type ToStore = BackendRequest | 'close';

/** The first message of the thread. */
export interface Opening {
  failure?: string;
}

export interface FromStore {
  status: number;
  headers: Headers;
  body: Uint8Array;
}

function serve(port: MessagePort, store: Store): void {
  port.on('message', (message: ToStore) => {
    if (message === 'close') {
      store.close();
      port.close();
    } else {
      port.postMessage(answer(store, message) satisfies FromStore);
    }
  });
}

if (parentPort !== null) {
  const opening: Opening = {};
  try {
    serve(parentPort, new Store(workerData));
  } catch (error) {
    opening.failure = `cannot open the embedded store in ${workerData}: ${describeFailure(error)}`;
  }
  parentPort.postMessage(opening);
}
