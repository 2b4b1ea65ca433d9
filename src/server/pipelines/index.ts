/** Joins the parts that keep one set of pipelines between Headrace and its cluster. docs/takeover.md has the rules. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Registry } from '../../registry/registry.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import type { Connection } from '../../rest/connection.js';
import { isRefusal, replyFor } from '../errors.js';
import { downloadFolderOf } from '../geoip/refresh.js';
import type { Notices } from '../notices.js';
import type { Settings } from '../settings.js';
import { Catalog } from './catalog.js';
import { Follower } from './follower.js';
import { isUnpublished, Publisher } from './publisher.js';
import { Turns } from './turns.js';

export interface Pipelines {
  catalog: Catalog;
  follower: Follower;
  publisher: Publisher;
  /** Whether a request with these pipelines would mean something else, or fail, if it were left to the cluster. */
  needUs(connection: Connection, ids: (string | undefined)[]): Promise<boolean>;
  close(): void;
}

interface PipelinesOptions {
  settings: Settings;
  registry: Registry;
  notices: Notices;
  /** With our own credentials, if we have any. */
  connect(): Promise<Connection>;
  warn(message: string): void;
}

const RETRY_MILLIS = 2000;

export function openPipelines({ settings, registry, notices, connect, warn }: PipelinesOptions): Pipelines {
  const geoipFolders = [settings.geoip, downloadFolderOf(settings)].filter((folder) => folder !== undefined);
  const catalog = new Catalog({ registry, takeover: settings.takeover, geoipFolders, warn });
  const follower = new Follower({
    catalog,
    notices,
    sharedRegistry: settings.registry === 'cluster' ? registry : undefined,
    // Without credentials of our own, this is the first chance.
    async onWatch(connection, ids) {
      const unpublished = ids.filter((id) => isUnpublished(registry.get('pipeline', id)));
      for (const id of unpublished) await publisher.adopt(connection.asServer, id).catch(unlessDenied);
      if (unpublished.length > 0) await follower.keepUp(connection);
    },
  });
  const publisher = new Publisher({ registry, catalog, follower, notices });

  const stopping = new AbortController();
  const background = new Turns();
  const whenClusterAnswers = (work: (connection: Connection) => Promise<void>) =>
    background.take(async () => {
      const attempt = () => connect().then(work).catch(unlessDenied);
      while (!stopping.signal.aborted && (await attempt().catch(() => 'failed')) === 'failed') {
        await sleep(RETRY_MILLIS, undefined, { signal: stopping.signal }).catch(() => {});
      }
    });

  const fileIds = new Set<string>();
  registry.onChange(({ kind, id }) => {
    catalog.takeInRegistryChange({ kind, id });
    if (kind !== 'pipeline' || settings.backend === undefined) return;
    const item = registry.get(kind, id);
    if (item?.file !== undefined) fileIds.add(id);
    else if (fileIds.delete(id)) void whenClusterAnswers((connection) => publisher.removeGuard(connection, id));
    // One with a refusal has been offered already.
    if (isUnpublished(item) && !item.refusal) void whenClusterAnswers((connection) => publisher.adopt(connection, id));
  });

  async function needUs(connection: Connection, ids: (string | undefined)[]): Promise<boolean> {
    if (!connection.isCluster) return true;
    const due = [...new Set(ids)].filter((id): id is string => id !== undefined && id !== NO_PIPELINE);
    await follower.refresh(connection, due);
    return due.some((id) => {
      const { runs, onCluster, mayRedirect } = catalog.placementOf(id) ?? {};
      return (runs === 'here' && onCluster !== 'alike') || (mayRedirect && catalog.holdsAnyAlone);
    });
  }

  return { catalog, follower, publisher, needUs, close: () => stopping.abort() };
}

/** Without the right, the pipeline stays ours alone and unguarded, which the status shows. */
function unlessDenied(thrown: unknown): void {
  const status = isRefusal(thrown) ? replyFor(thrown).status : 500;
  if (status >= 500 || status === 429) throw thrown;
}
