import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../../cluster/credentials.js';
import type { Registry } from '../../registry/registry.js';
import { answerWithin, type Connection } from '../../rest/connection.js';
import { isForbidden, isRefusal, reasonOf } from '../errors.js';
import type { Notices } from '../notices.js';
import type { Catalog } from './catalog.js';
import { Turns } from './turns.js';

export interface FollowerOptions {
  catalog: Catalog;
  /** Set when other instances write to it too. */
  sharedRegistry: Registry | undefined;
  notices: Notices;
  /** Called for the pipelines that have just been read for the first time. */
  onWatch(connection: Connection, ids: string[]): Promise<void>;
}

/**
 * A write goes by what the cluster held at most this long before it came. A change through us is acknowledged only
 * this long after it was made, so that every instance has it by then, although none knows of the others.
 */
const FRESH_MILLIS = 40;
/** In its place while each look takes many bytes: fewer without a version, since every look then takes them. */
const COSTLY = { millis: 1000, bytes: 1 << 20, bytesWithoutVersion: 32 << 10 };
const PATIENCE_MILLIS = 2000;
const RETRY_MILLIS = { forbidden: 10_000, failed: 1000 };
/** Beyond `size` ids the mirror starts afresh from time to time, which drops those that are no longer used. */
const CLEAN_UP = { size: 500, millis: 10 * 60_000, atOnceSize: 10_000 };
const DATABASE_CHECK_MILLIS = 1000;

/** Keeps the catalog in step with the cluster. It looks when a request needs it, so an idle server asks nothing. */
export class Follower {
  private readonly reads = new Turns();
  private readonly registryReads = new Turns();
  /** For each set of credentials that failed, when to try it again. */
  private readonly retryAt = new Map<string, number>();
  private readonly listeners: (() => void)[] = [];
  private freshMillis = FRESH_MILLIS;
  private changedAt = 0;
  private cleanedUpAt = performance.now();
  private databasesCheckedAt = 0;

  constructor(private readonly options: FollowerOptions) {}

  onNewState(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Brings what is watched up to date. False if this caller cannot be sure of it, and must leave it to the cluster. */
  async keepUp({ asServer }: Connection): Promise<boolean> {
    if (!asServer.isCluster) return true;
    const { catalog, sharedRegistry } = this.options;
    catalog.flavor = asServer.flavor;
    const since = Math.max(performance.now() - this.freshMillis, this.changedAt);
    // The last registry serves on when this fails, which the regular polling reports.
    const refresh = sharedRegistry && this.registryReads.onceSince(since, () => sharedRegistry.refresh());
    const [isFollowing] = await Promise.all([
      this.attempt(asServer, () => {
        const update = catalog.mirror.size > 0 && this.reads.onceSince(since, () => this.update(asServer));
        return update ? answerWithin(PATIENCE_MILLIS, update) : undefined;
      }),
      refresh && answerWithin(PATIENCE_MILLIS, refresh).catch(() => {}),
    ]);
    return isFollowing;
  }

  /** Starts to watch these pipelines and scripts and all that they need, and tells the workers where they run. */
  async follow(connection: Connection, ids: string[], scripts: string[] = []): Promise<void> {
    const { catalog, onWatch } = this.options;
    const isDone = scripts.length === 0 && ids.every((id) => catalog.placementOf(id)?.isFollowed);
    if (!connection.isCluster || isDone) return;
    catalog.flavor = connection.flavor;
    const added: string[] = [];
    await this.attempt(connection.asServer, () =>
      this.reads.take(async () => {
        for (;;) {
          const more = catalog.unwatched(ids, scripts);
          if (more.pipelines.length + more.scripts.length === 0) return;
          await catalog.takeInReading(more.pipelines, (mirror) => mirror.watch(connection.asServer, more));
          added.push(...more.pipelines);
        }
      }),
    );
    await onWatch(connection, added);
    catalog.place(ids);
  }

  /** `keepUp` and `follow` in one, for a request that is not a write. */
  async refresh(connection: Connection, ids: string[], scripts: string[] = []): Promise<void> {
    await this.keepUp(connection);
    await this.follow(connection, ids, scripts);
  }

  /** Call after a change on the cluster: no later request goes by what was read before. */
  noteChange(): void {
    this.changedAt = performance.now();
    this.options.catalog.mirror.distrustVersion();
  }

  /** As `noteChange`, and resolves when that holds on every instance. */
  async spreadChange(): Promise<void> {
    this.noteChange();
    // A timer may fire a millisecond early.
    await sleep(FRESH_MILLIS + 2);
  }

  private async update(connection: Connection): Promise<void> {
    const { catalog } = this.options;
    const { size } = catalog.mirror;
    const now = performance.now();
    if (size > CLEAN_UP.atOnceSize || (size > CLEAN_UP.size && now > this.cleanedUpAt + CLEAN_UP.millis)) {
      this.cleanedUpAt = now;
      catalog.forgetCluster();
    }
    if (now > this.databasesCheckedAt + DATABASE_CHECK_MILLIS) {
      this.databasesCheckedAt = now;
      catalog.checkDatabases();
    }
    const { hasNewState, hasVersion, bytes } = await catalog.takeInReading(['*'], (mirror) =>
      mirror.update(connection),
    );
    const isCostly = bytes > (hasVersion ? COSTLY.bytes : COSTLY.bytesWithoutVersion);
    this.freshMillis = isCostly ? COSTLY.millis : FRESH_MILLIS;
    if (hasNewState) for (const listener of this.listeners) listener();
  }

  /** Each set of credentials fails by itself: a caller who is refused must not blind the others. */
  private async attempt(connection: Connection, read: () => Promise<void> | undefined): Promise<boolean> {
    const { notices } = this.options;
    const retryAt = this.retryAt.size === 0 ? undefined : this.retryAt.get(digestOf(connection.headers));
    if (retryAt !== undefined && performance.now() < retryAt) return false;
    try {
      const reading = read();
      if (reading === undefined) return true;
      await reading;
    } catch (thrown) {
      if (!isRefusal(thrown)) throw thrown;
      const pause = isForbidden(thrown) ? RETRY_MILLIS.forbidden : RETRY_MILLIS.failed;
      this.retryAt.set(digestOf(connection.headers), performance.now() + pause);
      notices.set('following the cluster', whyNotFollowing(thrown));
      return false;
    }
    if (retryAt !== undefined) this.retryAt.delete(digestOf(connection.headers));
    if (retryAt !== undefined && this.retryAt.size === 0) notices.set('following the cluster', undefined);
    return true;
  }
}

export function whyNotFollowing(thrown: unknown): string {
  const why = isForbidden(thrown)
    ? 'the privilege [read_pipeline] is missing ([cluster:admin/ingest/pipeline/get] on OpenSearch); grant it, or give Headrace credentials of its own with --backend-user'
    : reasonOf(thrown);
  return `the cluster's pipelines cannot be read, so they run there: ${why}`;
}
