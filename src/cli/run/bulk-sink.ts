import { setTimeout as sleep } from 'node:timers/promises';
import { writeJson } from '../../java/json-write.js';
import type { InputRecord } from '../../workbench/records/records.js';
import { type ClusterClient, type ClusterError, describeError, Unanswered } from '../cluster-client.js';
import { Problem } from '../problem.js';
import { counted, shownPath, yellow } from '../terminal.js';
import type { Finished } from './process-records.js';
import type { Progress } from './progress.js';
import type { Sink } from './sink.js';

export interface BulkOptions {
  action: 'create' | 'index';
  retries: number;
}

interface BulkItem {
  status: number;
  error?: ClusterError;
}

const BATCH_DOCUMENTS = 1000;
const BATCH_CHARACTERS = 4 * 2 ** 20;
const FIRST_PAUSE_MILLIS = 250;
const LONGEST_PAUSE_MILLIS = 30_000;
const WORTH_RETRYING = new Set([429, 502, 503, 504]);

/** Sends one batch while the next is made. Each document is acknowledged, reported as failed, or named on stopping. */
export class BulkSink implements Sink {
  private batch: Finished[] = [];
  private characters = 0;
  /** Never rejects: what stopped the sending waits in `stopped` for the next call. */
  private sending = Promise.resolve();
  private stopped: unknown;
  /** How many batches are being sent or wait their turn. */
  private waiting = 0;

  constructor(
    private readonly cluster: ClusterClient,
    private readonly options: BulkOptions,
    private readonly progress: Progress,
  ) {}

  async write(documents: Finished[]): Promise<void> {
    for (const document of documents) {
      this.batch.push(document);
      this.characters += document.json.length;
      if (this.batch.length >= BATCH_DOCUMENTS || this.characters >= BATCH_CHARACTERS) {
        const earlier = this.sending;
        this.dispatch();
        await earlier;
      }
    }
    if (this.stopped !== undefined) throw this.stopped;
    // A slow source, such as `tail -f`, must not wait for a full batch.
    if (this.waiting === 0) this.dispatch();
  }

  async close(): Promise<void> {
    while (this.waiting > 0) await this.sending;
    await this.cluster.close();
    if (this.stopped !== undefined) throw this.stopped;
  }

  private dispatch(): void {
    if (this.batch.length === 0) return;
    const { batch } = this;
    [this.batch, this.characters] = [[], 0];
    this.waiting++;
    this.sending = this.sending
      .then(() => (this.stopped === undefined ? this.deliver(batch) : undefined))
      .catch((thrown) => {
        this.stopped = thrown;
      })
      .then(() => {
        if (--this.waiting === 0) this.dispatch();
      });
  }

  private async deliver(batch: Finished[]): Promise<void> {
    let pending = batch;
    for (let attempt = 0; ; attempt++) {
      const { left, reason, isFinal } = await this.send(pending);
      if (left.length === 0) return;
      if (isFinal || attempt >= this.options.retries) throw stoppedAt(left[0].record, reason);
      const pause = Math.min(FIRST_PAUSE_MILLIS * 2 ** attempt, LONGEST_PAUSE_MILLIS);
      const plan = `sending ${counted(left.length, 'document')} again in ${pause / 1000} s`;
      this.progress.say(`${yellow('warning:')} ${reason}; ${plan}`);
      await sleep(pause);
      pending = left;
    }
  }

  /** `left` has been neither written nor reported. */
  private async send(documents: Finished[]): Promise<{ left: Finished[]; reason: string; isFinal?: boolean }> {
    const body = documents.map((document) => `${this.actionLine(document)}\n${document.json}\n`).join('');
    const reply = await this.cluster.request('POST', '/_bulk', body);
    if (reply instanceof Unanswered) {
      const doubt =
        reply.mayHaveArrived && reply.mayPass
          ? ' (if the request arrived, documents without an id may be doubled)'
          : '';
      return { left: documents, reason: reply.reason + doubt, isFinal: !reply.mayPass };
    }
    if (reply.status === 413 || reply.status === 400) {
      // One document can spoil a whole request: halving finds it.
      if (documents.length > 1) {
        for (const half of halves(documents)) await this.deliver(half);
      } else {
        this.progress.fail(documents[0].record, reply.describe());
      }
      return { left: [], reason: '' };
    }
    const items = reply.status === 200 ? (reply.json()?.items as Record<string, BulkItem>[] | undefined) : undefined;
    if (items?.length !== documents.length) {
      const reason = reply.status === 200 ? 'the answer is no bulk reply' : reply.describe();
      return { left: documents, reason, isFinal: !WORTH_RETRYING.has(reply.status) };
    }
    let reason = '';
    const left = documents.filter(({ record }, index) => {
      const { status, error } = Object.values(items[index])[0];
      if (status < 300) this.progress.written++;
      else if (WORTH_RETRYING.has(status)) reason = describeError(status, error);
      else this.progress.fail(record, describeError(status, error));
      return WORTH_RETRYING.has(status);
    });
    this.progress.draw();
    return { left, reason };
  }

  private actionLine({ metadata, rerouted }: Finished): string {
    const versioned = metadata._version_type !== undefined && metadata._version_type !== 'internal';
    const action = {
      _index: metadata._index,
      _id: metadata._id ?? undefined,
      routing: metadata._routing ?? undefined,
      version: versioned ? metadata._version : undefined,
      version_type: versioned ? metadata._version_type : undefined,
      if_seq_no: metadata._if_seq_no ?? undefined,
      if_primary_term: metadata._if_primary_term ?? undefined,
      dynamic_templates: metadata._dynamic_templates ?? undefined,
      // The index's default pipeline must not run as well, unless `reroute` chose that index.
      pipeline: rerouted ? undefined : '_none',
    };
    return writeJson({ [this.options.action]: action });
  }
}

function halves<Item>(items: Item[]): Item[][] {
  const middle = items.length >> 1;
  return [items.slice(0, middle), items.slice(middle)];
}

function stoppedAt({ path, line }: InputRecord, reason: string): Problem {
  return new Problem(
    `${reason}\nStopped at ${shownPath(path)}:${line}. What came before it is written or reported above; the rest may not be.`,
  );
}
