import { randomUUID } from 'node:crypto';
import { type ClusterCopy, guardFor, STAND_IN, skippingMarked } from '../../cluster/guards.js';
import { copiesIn, pipelinePath, readCopy } from '../../cluster/pipelines.js';
import type { JavaMap } from '../../java/values.js';
import type { Content } from '../../registry/entry.js';
import type { Item, Registry } from '../../registry/registry.js';
import type { BackendReply } from '../../rest/backend.js';
import { type Connection, ErrorReply, forbidden, requireSuccess } from '../../rest/connection.js';
import type { Target } from '../../threads/messages.js';
import { isForbidden, reasonOf } from '../errors.js';
import type { Notices } from '../notices.js';
import type { Catalog } from './catalog.js';
import type { Follower } from './follower.js';
import { definitionOf, holdingOf, isLeftToCluster, UNREAD } from './holding.js';
import { Turns } from './turns.js';

interface PublisherOptions {
  registry: Registry;
  catalog: Catalog;
  follower: Follower;
  notices: Notices;
}

/** What the registry notes of a pipeline that the cluster has been offered. */
export type Standing = Pick<Content, 'onCluster' | 'guardToken' | 'refusal'>;

/** How a cluster says that it will not have a pipeline, or has no such API. Any other error is a fault. */
const REFUSED = [400, 403, 404, 405, 410];

export function isRefused({ status, body }: BackendReply): boolean {
  return REFUSED.includes(status) || (status === 500 && body.includes('"processor_type"'));
}

/** Whether the cluster has been given nothing for it, as with those of the first release and those of files. */
export const isUnpublished = (item: Item | undefined): item is Item =>
  item !== undefined && item.onCluster === undefined && !isLeftToCluster(item);

/** Puts pipelines, or their guards, on the cluster. */
export class Publisher {
  private readonly turns = new Map<string, Turns>();
  /** The ids that writes have met as a final pipeline. */
  private readonly finals = new Set<string>();

  constructor(private readonly options: PublisherOptions) {}

  /** One change to an id at a time, so that the cluster and the registry end with the same one. */
  async exclusively<Result>(id: string, change: () => Promise<Result>): Promise<Result> {
    const turns = this.turns.get(id) ?? new Turns();
    this.turns.set(id, turns);
    try {
      return await turns.take(change);
    } finally {
      if (turns.isIdle) this.turns.delete(id);
    }
  }

  /**
   * Marked documents may be on their way, so a copy that skips them is replaced by one that does too. A final pipeline
   * on OpenSearch gets that form at once: to change it later would risk writing over someone else's edit.
   */
  putCopy(connection: Connection, id: string, definition: JavaMap, present: ClusterCopy | undefined, query = '') {
    const willRunHere = connection.flavor === 'opensearch' && this.finals.has(id);
    const skipsMarked = willRunHere || (present?.kind === 'pipeline' && present.skipsMarked);
    return this.put(connection, id, skipsMarked ? skippingMarked(definition) : definition, query);
  }

  /** For a pipeline of which the cluster has refused a copy. */
  async putGuard(connection: Connection, id: string, refused: BackendReply, present?: ClusterCopy): Promise<Standing> {
    const refusal = reasonOf(new ErrorReply(refused));
    const guardToken = (present?.kind === 'guard' && present.token) || randomUUID();
    return (await this.guard(connection, id, guardToken)) ? { refusal, onCluster: 'guard', guardToken } : { refusal };
  }

  /** Gives the cluster what it should have for an unpublished pipeline, but never in place of one of its own. */
  adopt(connection: Connection, id: string): Promise<void> {
    const { registry } = this.options;
    return this.exclusively(id, async () => {
      const item = registry.get('pipeline', id);
      if (!isUnpublished(item)) return;
      const standing = await this.publish(connection, item, await readCopy(connection, id));
      if (standing?.onCluster === undefined || item.file !== undefined) return;
      await registry.update(item, 'Headrace', (current) =>
        current?.json === item.json ? { json: item.json, isRestricted: item.isRestricted, ...standing } : current,
      );
    });
  }

  /** When two instances stored one id at once, the cluster and the registry may have taken them in another order. */
  async alignWithRegistry(connection: Connection, id: string): Promise<void> {
    const { registry } = this.options;
    for (let given: Item | undefined; ; await registry.refresh()) {
      const item = registry.get('pipeline', id);
      if (item === given || item?.onCluster === undefined) return;
      if (item.onCluster === 'guard') await this.guard(connection, id, item.guardToken);
      else requireSuccess(await this.putCopy(connection, id, definitionOf(item), await readCopy(connection, id)));
      given = item;
    }
  }

  /** For a pipeline whose file is gone. */
  removeGuard(connection: Connection, id: string): Promise<void> {
    return this.exclusively(id, async () => {
      if (this.options.registry.get('pipeline', id) || (await readCopy(connection, id))?.kind !== 'guard') return;
      // Elasticsearch keeps one that an index names, which then goes on failing its documents.
      await connection.send('DELETE', pipelinePath(id));
      this.options.follower.noteChange();
    });
  }

  /** The cluster always runs a final pipeline of that id. Ours runs here only where the cluster's then does nothing. */
  async claimFinal(connection: Connection, id: string): Promise<Target['finalRunsHere']> {
    if (!connection.isCluster) return 'unmarked';
    this.finals.add(id);
    const { catalog } = this.options;
    const [copy, held, placement] = [catalog.mirror.pipeline(id), catalog.held(id), catalog.placementOf(id)];
    // Also when we lack the pipeline: the write must then fail, and not pass through the empty one.
    if (copy !== UNREAD && copy?.kind === 'stand-in') return 'unmarked';
    const needsUs = placement?.runs === 'here' && placement.onCluster !== 'alike';
    if (!needsUs || typeof held !== 'object' || held.kind === 'conflict') return undefined;
    if (copy !== UNREAD) {
      const isReady = copy?.kind === 'guard' || copy?.skipsMarked;
      return isReady ? 'marked' : this.exclusively(id, () => this.makeRoomForFinal(connection.asServer, id));
    }
    if (!isUnpublished(held.item)) return held.kind === 'ours' ? 'marked' : undefined;
    throw forbidden(
      `the final pipeline [${id}] is Headrace's, and cannot be compared with the cluster's: grant [read_pipeline], or give Headrace credentials of its own with --backend-user`,
    );
  }

  /** Whether a write that the cluster is left to run could pass through an empty stand-in. */
  async mayHaveStandIn({ asServer }: Connection): Promise<boolean> {
    if (!this.options.registry.list('pipeline').some(isUnpublished)) return false;
    try {
      const copies = copiesIn(await asServer.send('GET', '/_ingest/pipeline?filter_path=*.description'));
      return [...copies.values()].some(({ kind }) => kind === 'stand-in');
    } catch (thrown) {
      if (isForbidden(thrown)) return true;
      throw thrown;
    }
  }

  private async publish(connection: Connection, item: Item, copy?: ClusterCopy): Promise<Standing | undefined> {
    const { id } = item;
    const held = holdingOf(item, copy);
    if (typeof held !== 'object' || held.kind === 'conflict') return undefined;
    if (held.kind === 'stored') return { onCluster: 'copy' };
    if (item.file !== undefined) {
      if (copy?.kind !== 'guard') await this.guard(connection, id);
      return undefined;
    }
    const reply = await this.putCopy(connection, id, definitionOf(item), copy);
    if (isRefused(reply)) return this.putGuard(connection, id, reply, copy);
    requireSuccess(reply);
    return { onCluster: 'copy' };
  }

  private async makeRoomForFinal(connection: Connection, id: string): Promise<Target['finalRunsHere']> {
    // Read again, to keep short the time in which someone else's edit could be written over.
    const copy = await readCopy(connection, id);
    if (copy?.kind === 'stand-in') return 'unmarked';
    if (copy?.kind === 'guard' || copy?.skipsMarked) return 'marked';
    if (copy === undefined) {
      if (!isUnpublished(this.options.registry.get('pipeline', id))) return undefined;
      if (await this.guard(connection, id)) return 'marked';
      requireSuccess(await this.put(connection, id, STAND_IN));
      const problem = `the cluster takes no guard, so a write that is sent straight to it skips final pipelines such as [${id}]`;
      this.options.notices.set('stand-ins', problem);
      return 'unmarked';
    }
    const reply = await this.put(connection, id, skippingMarked(copy.definition));
    if (reply.status < 300) return 'marked';
    if (!isRefused(reply)) throw new ErrorReply(reply);
    const problem = `the final pipeline [${id}] should run here, but runs on the cluster, which would not let it be changed`;
    this.options.notices.set(`final pipeline ${id}`, `${problem}: ${reasonOf(new ErrorReply(reply))}`);
    return undefined;
  }

  /** False if the cluster refuses that too. */
  private async guard(connection: Connection, id: string, token?: string): Promise<boolean> {
    const reply = await this.put(connection, id, guardFor(id, token));
    if (!isRefused(reply)) requireSuccess(reply);
    return reply.status < 300;
  }

  private async put(connection: Connection, id: string, definition: JavaMap, query = ''): Promise<BackendReply> {
    try {
      return await connection.send('PUT', pipelinePath(id) + query, definition);
    } finally {
      this.options.follower.noteChange();
    }
  }
}
