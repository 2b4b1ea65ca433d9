/** `_reindex` and `_update_by_query` for when a pipeline of ours is due: the documents are scrolled through us. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { JavaMap } from '../java/values.js';
import { actionsIn } from '../rest/bulk-actions.js';
import { type Connection, ErrorReply } from '../rest/connection.js';
import { RETRY_DELAYS } from '../rest/retry-delays.js';
import { KEEP_ALIVE_MILLIS, type Search, scroll } from '../rest/scroll.js';
import type { CopyRules } from '../threads/messages.js';
import type { Services } from './services.js';
import type { Task } from './tasks.js';
import { mergeReply, outcomeOf } from './write/bulk-reply.js';

export interface CopyRequest {
  search: Search;
  rules: CopyRules;
  /** For each bulk, `pipeline` among them. */
  writeParameters: URLSearchParams;
  maxDocuments: number;
  proceedsOnConflict: boolean;
  refreshes: boolean;
  /** -1 for no limit. */
  perSecond: number;
}

export class Copy implements Task {
  isCancelled = false;
  readonly status;
  private readonly failures: JavaMap[] = [];
  private readonly writtenIndices = new Set<string>();

  constructor(
    readonly action: string,
    private readonly request: CopyRequest,
  ) {
    this.status = {
      ...{ total: 0, updated: 0, created: 0, deleted: 0, batches: 0, version_conflicts: 0, noops: 0 },
      retries: { bulk: 0, search: 0 },
      throttled_millis: 0,
      requests_per_second: request.perSecond,
      throttled_until_millis: 0,
    };
  }

  /** Like Elasticsearch, it stops after the first batch with a failure, and undoes nothing. */
  async run(connection: Connection, { workers, writer }: Services) {
    const { rules, maxDocuments, refreshes } = this.request;
    const { status, failures } = this;
    const startedAt = Date.now();
    let taken = 0;
    const toBulk = (body: Uint8Array) => workers.run('hitsToBulk', { ...rules, body, limit: maxDocuments - taken });
    for await (const page of scroll(connection, this.search(), toBulk)) {
      await this.throttle(startedAt, taken);
      if (this.isCancelled) break;
      if (status.batches++ === 0) status.total = Math.min(page.total, maxDocuments);
      status.noops += page.noops;
      taken += page.taken;
      if (page.body.length > 0) await this.write(connection, writer, page.body);
      if (failures.length > 0 || taken >= maxDocuments) break;
    }
    for (const index of refreshes ? this.writtenIndices : []) {
      await connection.send('POST', `/${encodeURIComponent(index)}/_refresh`);
    }
    const canceled = this.isCancelled ? 'by user request' : undefined;
    return { took: Date.now() - startedAt, timed_out: false, ...status, canceled, failures };
  }

  /** The scroll has to outlive the pause that follows each page. */
  private search(): Search {
    const { search, perSecond } = this.request;
    const pauseMillis = perSecond > 0 ? (1000 * Number(search.body.size)) / perSecond : 0;
    return { ...search, keepAliveMillis: KEEP_ALIVE_MILLIS + pauseMillis, onRetry: () => this.status.retries.search++ };
  }

  /** What the cluster rejects with 429 was not applied, and so can be sent again. */
  private async write(connection: Connection, writer: Services['writer'], bulk: Uint8Array, tries = 0): Promise<void> {
    const mayRetry = tries < RETRY_DELAYS.length && !this.isCancelled;
    let rejected = bulk;
    try {
      const written = await writer.write(connection, { chunks: [bulk], parameters: this.request.writeParameters });
      const outcomes = mergeReply(written).items.map(outcomeOf);
      // Of a document that fanned out, some children may have been stored.
      const isRetried = ({ status, children }: JavaMap) => mayRetry && status === 429 && children === undefined;
      for (const outcome of outcomes) if (!isRetried(outcome)) this.count(outcome);
      if (!outcomes.some(isRetried)) return;
      rejected = Buffer.concat(actionsIn(bulk).flatMap(({ bytes }, at) => (isRetried(outcomes[at]) ? [bytes] : [])));
    } catch (thrown) {
      if (!(mayRetry && thrown instanceof ErrorReply && thrown.reply.status === 429)) throw thrown;
    }
    this.status.retries.bulk++;
    await sleep(RETRY_DELAYS[tries], undefined, { ref: false });
    return this.write(connection, writer, rejected, tries + 1);
  }

  private count({ _index: index, _id: id, result, status, error }: JavaMap): void {
    if (status === 409) this.status.version_conflicts++;
    if (error !== undefined) {
      if (status !== 409 || !this.request.proceedsOnConflict) this.failures.push({ index, id, cause: error, status });
    } else if (result === 'noop') {
      this.status.noops++;
    } else {
      this.status[result === 'created' || result === 'updated' ? result : 'deleted']++;
      this.writtenIndices.add(String(index));
    }
  }

  private async throttle(startedAt: number, taken: number): Promise<void> {
    const { perSecond } = this.request;
    const wait = perSecond > 0 ? Math.ceil(startedAt + (1000 * taken) / perSecond - Date.now()) : 0;
    if (wait <= 0) return;
    this.status.throttled_millis += wait;
    await sleep(wait, undefined, { ref: false });
  }
}
