/** `_reindex` and `_update_by_query` for when a pipeline of ours is due: the documents are scrolled through us. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { JavaMap } from '../java/values.js';
import type { Connection } from '../rest/connection.js';
import { scroll } from '../rest/scroll.js';
import type { CopyRules } from '../threads/messages.js';
import type { Services } from './services.js';
import type { Task } from './tasks.js';
import { mergeReply, outcomeOf } from './write/bulk-reply.js';

export interface CopyRequest {
  search: { indices: string; body: JavaMap; parameters?: URLSearchParams };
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
    const { search, rules, writeParameters, maxDocuments, refreshes } = this.request;
    const { status, failures } = this;
    const startedAt = Date.now();
    let taken = 0;
    const toBulk = (body: Uint8Array) => workers.run('hitsToBulk', { ...rules, body, limit: maxDocuments - taken });
    for await (const page of scroll(connection, search, toBulk)) {
      await this.throttle(startedAt, taken);
      if (this.isCancelled) break;
      if (status.batches++ === 0) status.total = Math.min(page.total, maxDocuments);
      status.noops += page.noops;
      taken += page.taken;
      if (page.body.length > 0) {
        const written = await writer.write(connection, { chunks: [page.body], parameters: writeParameters });
        for (const item of mergeReply(written).items) this.count(outcomeOf(item));
      }
      if (failures.length > 0 || taken >= maxDocuments) break;
    }
    for (const index of refreshes ? this.writtenIndices : []) {
      await connection.send('POST', `/${encodeURIComponent(index)}/_refresh`);
    }
    const canceled = this.isCancelled ? 'by user request' : undefined;
    return { took: Date.now() - startedAt, timed_out: false, ...status, canceled, failures };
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
