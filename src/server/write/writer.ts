import { pipelinePath } from '../../cluster/pipelines.js';
import type { Registry } from '../../registry/registry.js';
import type { BackendReply } from '../../rest/backend.js';
import { type Connection, ErrorReply } from '../../rest/connection.js';
import type { BulkInput, BulkPlan, WriteContext, WriteHost } from '../../threads/messages.js';
import { SpareBuffers } from '../../threads/spare-buffers.js';
import type { Workers } from '../pool/workers.js';
import type { Sender } from '../sender.js';
import type { BulkResult } from './bulk-reply.js';
import type { BulkSender } from './bulk-sender.js';
import type { DeadLetters } from './dead-letters.js';
import type { Targets } from './targets.js';
import { retryingOnWorkerDeath } from './worker-deaths.js';

export interface Write extends Pick<BulkInput, 'single' | 'shippingOnly'> {
  /** The body as it came. A worker is given these joined, and takes that with it if it dies. */
  chunks: readonly Uint8Array[];
  cameCompressed?: boolean;
  /** Who sent it. Without one, as for `_reindex`, failures are only reported and make no dead letters. */
  caller?: string;
  /** Without one, the write goes on whoever waits for it. */
  sender?: Sender;
  /** Throws unless the caller may write. It is asked only when the backend will have no say. */
  requireRight?(): Promise<void>;
  /** From the path. */
  index?: string;
  /** The caller's query. What does not concern us goes on to the backend. */
  parameters: URLSearchParams;
  /** The `filter_path` for the backend. */
  filter?: string;
}

export interface Written {
  plan: BulkPlan;
  /** Absent when nothing was left to forward. */
  reply: BackendReply | undefined;
  isFiltered: boolean;
  /** Set when the reply has been merged already. */
  result?: BulkResult;
}

export interface WriterOptions {
  workers: Workers;
  targets: Targets;
  sender: BulkSender;
  /** Set when other instances write to it too. */
  sharedRegistry: Registry | undefined;
  deadLetters: DeadLetters | undefined;
  maxJsonDepth: number;
}

const HANDLED_HERE = [
  'pipeline',
  'list_executed_pipelines',
  'dead_letter',
  'type',
  'filter_path',
  'pretty',
  'human',
  'format',
];
const ELASTICSEARCH_ONLY = ['include_source_on_error', 'require_data_stream'];

/** The main thread's part of a write: hand it to a worker, and forward what comes back. */
export class Writer {
  private readonly buffers = new SpareBuffers();

  constructor(private readonly options: WriterOptions) {}

  async write(connection: Connection, write: Write): Promise<Written> {
    const { workers, deadLetters } = this.options;
    const { caller, parameters, sender } = write;
    const input = () => this.inputFor(connection, write);
    const plan = await retryingOnWorkerDeath((fatalItems) =>
      workers.run(
        'prepareBulk',
        { ...input(), fatalItems },
        { host: this.hostFor(connection), moveBody: true, sender },
      ),
    );
    const written = await forward(this.options.sender, connection, write, plan);
    this.buffers.give(plan.body);
    if (deadLetters === undefined || caller === undefined || parameters.get('dead_letter') === 'false') return written;
    return { ...written, result: await deadLetters.keep(written, { connection, caller, input }) };
  }

  private inputFor(connection: Connection, { chunks, single, shippingOnly, index, parameters }: Write): BulkInput {
    const defaults = {
      index,
      pipeline: parameters.get('pipeline') ?? undefined,
      routing: parameters.get('routing') ?? undefined,
      listsPipelines: ['', 'true'].includes(parameters.get('list_executed_pipelines') ?? 'false'),
    };
    const maxDepth = this.options.maxJsonDepth;
    return {
      body: this.buffers.join(chunks),
      single,
      defaults,
      maxDepth,
      shippingOnly,
      ...this.contextFor(connection),
    };
  }

  contextFor(connection: Connection): WriteContext {
    const sharesRegistry = this.options.sharedRegistry !== undefined;
    return { flavor: connection.flavor, scope: this.options.targets.scopeOf(connection), sharesRegistry };
  }

  hostFor(connection: Connection): WriteHost {
    return {
      catchUp: async () => {
        // The last registry serves on when this fails, which the regular polling reports.
        await this.options.sharedRegistry?.refresh().catch(() => {});
        return this.contextFor(connection);
      },
      lookUp: (indices) => Promise.all(indices.map((index) => this.options.targets.lookUp(connection, index))),
      async simulateOnCluster({ pipeline, json }) {
        const reply = await connection.send('POST', `${pipelinePath(pipeline)}/_simulate`, json);
        if (reply.status !== 200 && reply.status !== 400) throw new ErrorReply(reply);
        return { status: reply.status, json: reply.body.toString() };
      },
    };
  }
}

/** Once and never again, as a write that failed may have been applied. */
async function forward(sender: BulkSender, connection: Connection, write: Write, plan: BulkPlan): Promise<Written> {
  if (plan.forwardedCount === 0) {
    await write.requireRight?.();
    return { plan, reply: undefined, isFiltered: false };
  }
  const { cameCompressed } = write;
  const reply = await sender.send(connection, { path: bulkPath(connection, write), body: plan.body, cameCompressed });
  if (reply.status !== 200) throw new ErrorReply(reply.status < 300 ? { ...reply, status: 502 } : reply);
  return { plan, reply, isFiltered: write.filter !== undefined };
}

function bulkPath({ flavor }: Connection, { index, parameters, filter }: Write): string {
  const query = new URLSearchParams(parameters);
  for (const name of HANDLED_HERE) query.delete(name);
  if (flavor !== 'elasticsearch') for (const name of ELASTICSEARCH_ONLY) query.delete(name);
  if (filter !== undefined) query.set('filter_path', filter);
  return `${index === undefined ? '' : `/${encodeURIComponent(index)}`}/_bulk${query.size > 0 ? `?${query}` : ''}`;
}
