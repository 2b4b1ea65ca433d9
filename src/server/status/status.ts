import { digestOf } from '../../cluster/credentials.js';
import type { Connection } from '../../rest/connection.js';
import type { Shares } from '../../threads/placement.js';
import type { Status } from '../../workbench/status-types.js';
import { isRefusal, reasonOf } from '../errors.js';
import type { Catalog } from '../pipelines/catalog.js';
import { whyNotFollowing } from '../pipelines/follower.js';
import { countsOfAllWorkers } from '../pipelines/statistics.js';
import { Turns } from '../pipelines/turns.js';
import type { Services } from '../services.js';
import { type Entry, finalPipelines, Inventory, readEverything } from './inventory.js';

type Parts = Pick<Services, 'pipelines' | 'workers' | 'notices' | 'registry'>;

/** The copy of all the cluster's pipelines may be large, so it is kept only while someone is looking. */
const KEEP_MILLIS = 60_000;

export class StatusReporter {
  private readonly inventory: Inventory;
  private readonly turns = new Turns();
  private everything: { caller: string; catalog: Catalog; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly parts: Parts) {
    this.inventory = new Inventory((id, json) =>
      parts.workers
        .run('checkPipeline', { id, json })
        .then(({ unknownProcessor }) => unknownProcessor?.reason, reasonOf),
    );
    parts.registry.onChange((change) => this.everything?.catalog.takeInRegistryChange(change));
  }

  /** Of every pipeline on both sides. A difference holds parts of a real document, so not everyone may see its values. */
  full(connection: Connection, showsValues: boolean): Promise<Status> {
    return this.turns.take(async () => {
      const { follower, catalog: live } = this.parts.pipelines;
      await follower.keepUp(connection);
      try {
        const catalog = connection.isCluster ? await this.readCluster(connection.asServer) : live;
        // The workers need the scripts to compile the pipelines that name them.
        await follower.follow(connection, [], catalog.mirror.watchedScripts());
        const finals = connection.isCluster ? await finalPipelines(connection.asServer) : undefined;
        return await this.describe(await this.inventory.entriesOf(catalog, catalog.matching('*'), finals), showsValues);
      } catch (thrown) {
        if (!isRefusal(thrown)) throw thrown;
        const status = await this.describe(await this.inventory.entriesOf(live, live.matching('*')), showsValues);
        const notice = {
          topic: 'following the cluster',
          text: whyNotFollowing(thrown),
          since: new Date().toISOString(),
        };
        const isNoted = status.notices.some(({ topic }) => topic === notice.topic);
        return isNoted ? status : { ...status, notices: [...status.notices, notice] };
      }
    });
  }

  /** Of the pipelines that requests have needed. It asks the cluster nothing. */
  async inUse(): Promise<Status> {
    const { catalog } = this.parts.pipelines;
    return this.describe(await this.inventory.entriesOf(catalog, catalog.placedIds()), false);
  }

  private async readCluster(connection: Connection): Promise<Catalog> {
    const caller = digestOf(connection.headers);
    const catalog = this.everything?.caller === caller ? this.everything.catalog : this.parts.pipelines.catalog.twin();
    clearTimeout(this.everything?.timer);
    const timer = setTimeout(() => (this.everything = undefined), KEEP_MILLIS).unref();
    this.everything = { caller, catalog, timer };
    catalog.checkDatabases();
    await readEverything(catalog, connection);
    return catalog;
  }

  private async describe(entries: Entry[], showsValues: boolean): Promise<Status> {
    const { workers, notices, pipelines } = this.parts;
    const { proofs } = pipelines.catalog;
    const [tally, shares] = await Promise.all([countsOfAllWorkers(this.parts), workers.runOnEach('shares')]);
    const sum = (count: (each: Shares) => number | undefined) =>
      shares.reduce((all, each) => all + (count(each) ?? 0), 0);
    const [here, cluster] = [sum((each) => each.here), sum((each) => each.cluster)];
    const differenceOf = (id: string) => {
      const found = proofs.lastDifference(id);
      if (found === undefined || showsValues) return found && { time: found.time, fields: found.fields };
      return { time: found.time, fields: found.fields.map(({ field }) => ({ field })), values_hidden: true as const };
    };
    return {
      documents: { here, cluster, share_here: here + cluster === 0 ? null : here / (here + cluster) },
      pipelines: entries.map(({ isLink: _isLink, ...entry }) => ({
        ...entry,
        documents: { here: tally.countsOf(entry.id).count, cluster: sum((each) => each.leftToCluster.get(entry.id)) },
        samples_compared: proofs.compared(entry.id),
        last_difference: differenceOf(entry.id),
      })),
      notices: notices.list(),
    };
  }
}
