import type { BackendReply } from '../../rest/backend.js';
import { type Connection, ErrorReply } from '../../rest/connection.js';
import { withBulkMemory } from '../../threads/bulk-memory.js';
import type { BulkInput, BulkPlan, FailedChild, WriteContext, WriteHost } from '../../threads/messages.js';
import type { Notices } from '../notices.js';
import type { Pipelines } from '../pipelines/index.js';
import type { Workers } from '../pool/workers.js';
import type { Sender } from '../sender.js';
import type { BulkResult } from './bulk-reply.js';
import type { BulkSender } from './bulk-sender.js';
import type { DeadLetters } from './dead-letters.js';
import { failedChildrenOf } from './failed-children.js';
import { templateHost } from './map-picked-fields.js';
import type { Targets } from './targets.js';
import { retryingOnWorkerDeath } from './worker-deaths.js';
import { writeHost } from './write-host.js';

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
  /** For dead letters: see `failedChildrenOf`. */
  failedChildren?: Map<number, FailedChild[]>;
  /** Set when the reply has been merged already. */
  result?: BulkResult;
}

export interface WriterOptions {
  workers: Workers;
  targets: Targets;
  sender: BulkSender;
  pipelines: Pipelines;
  deadLetters: DeadLetters | undefined;
  maxJsonDepth: number;
  registryIndex: string | undefined;
  notices: Notices;
}

const HANDLED_HERE = [
  'pipeline',
  'routing',
  'list_executed_pipelines',
  'dead_letter',
  'type',
  'filter_path',
  'pretty',
  'human',
  'format',
];
export const ELASTICSEARCH_ONLY = ['include_source_on_error', 'require_data_stream'];

/** The main thread's part of a write: hand it to a worker, and forward what comes back. */
export class Writer {
  constructor(private readonly options: WriterOptions) {}

  async write(connection: Connection, write: Write): Promise<Written> {
    const { workers, deadLetters } = this.options;
    const { caller, parameters, sender } = write;
    const context = await this.contextFor(connection, write.shippingOnly !== undefined);
    const host = { ...this.hostFor(connection), ...templateHost(connection, parameters, this.options.notices) };
    const goesCompressed = this.options.sender.compresses(connection, write.cameCompressed);
    const written = await withBulkMemory(write.chunks, async (join) => {
      const plan = await retryingOnWorkerDeath((fatalItems) => {
        const input = { ...this.inputFor(context, write, join()), fatalItems, goesCompressed };
        return workers.run('prepareBulk', input, { host, moveBody: true, sender });
      });
      const forwarded = await forward(this.options.sender, connection, write, plan);
      return { ...forwarded, failedChildren: deadLetters && failedChildrenOf(forwarded) };
    });
    // Nobody waits for these, and one that fails has shown nothing.
    for (const sample of written.plan.samples) workers.run('compareSample', sample, { host }).catch(() => {});
    if (deadLetters === undefined || caller === undefined || parameters.get('dead_letter') === 'false') return written;
    const input = () => this.inputFor(context, write, Buffer.concat(write.chunks));
    const isReplay = parameters.get('dead_letter') === 'partial';
    return { ...written, result: await deadLetters.keep(written, { connection, caller, input, isReplay }) };
  }

  private inputFor(context: WriteContext, { single, shippingOnly, index, parameters }: Write, body: Buffer): BulkInput {
    const defaults = {
      index,
      pipeline: parameters.get('pipeline') ?? undefined,
      routing: parameters.get('routing') ?? undefined,
      listsPipelines: ['', 'true'].includes(parameters.get('list_executed_pipelines') ?? 'false'),
    };
    const maxDepth = this.options.maxJsonDepth;
    return {
      body,
      single,
      defaults,
      maxDepth,
      shippingOnly,
      registryIndex: this.options.registryIndex,
      ...context,
    };
  }

  /** Takes in what has changed on the cluster first. */
  async contextFor(connection: Connection, isLimited: boolean): Promise<WriteContext> {
    const { pipelines, targets } = this.options;
    const isFollowing = await pipelines.follower.keepUp(connection);
    const { holdsAnyAlone } = pipelines.catalog;
    return { flavor: connection.flavor, scope: targets.scopeOf(connection), isFollowing, holdsAnyAlone, isLimited };
  }

  hostFor(connection: Connection): WriteHost {
    return writeHost(connection, this.options.pipelines, this.options.targets);
  }
}

/** Once and never again, as a write that failed may have been applied. */
async function forward(sender: BulkSender, connection: Connection, write: Write, plan: BulkPlan): Promise<Written> {
  if (plan.forwardedCount === 0) {
    await write.requireRight?.();
    return { plan, reply: undefined, isFiltered: false };
  }
  const { cameCompressed } = write;
  const { body, compressed } = plan;
  const reply = await sender.send(connection, { path: bulkPath(connection, write), body, compressed, cameCompressed });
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
