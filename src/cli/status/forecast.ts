/** What would move if Headrace were put in front of a cluster. It only reads, and decides as the server does. */
import { asJavaException } from '../../java/exception.js';
import { createEngine } from '../../processors/index.js';
import { openFolders } from '../../registry/folders.js';
import { Registry } from '../../registry/registry.js';
import { entriesOf, textReply } from '../../rest/bodies.js';
import { Connection, ErrorReply } from '../../rest/connection.js';
import { valueAt } from '../../rest/json-access.js';
import { isForbidden } from '../../server/errors.js';
import { Catalog } from '../../server/pipelines/catalog.js';
import { definitionOf } from '../../server/pipelines/holding.js';
import { finalPipelines, Inventory, readEverything } from '../../server/status/inventory.js';
import { type ClusterClient, Reply, Unanswered } from '../cluster-client.js';
import { Problem } from '../problem.js';

export interface Forecast {
  /** By the cluster's own counts of the pipelines that documents start in. */
  documents: { total: number; share_moving: number | null };
  pipelines: { id: string; would_move: boolean; why: string; documents: number }[];
}

const NO_STORE = { changes: async () => [], read: async () => undefined, update: async () => undefined };

export async function forecastFor(client: ClusterClient, geoip: string | undefined): Promise<Forecast> {
  try {
    return await forecast(await connect(client), geoip);
  } catch (thrown) {
    if (!(thrown instanceof ErrorReply)) throw thrown;
    const { status, body } = thrown.reply;
    const advice = status === 403 ? '; this takes the privilege [read_pipeline]' : '';
    throw new Problem(new Reply(status, body.toString()).describe() + advice);
  }
}

async function forecast(connection: Connection, geoip: string | undefined): Promise<Forecast> {
  const geoipFolders = geoip === undefined ? [] : [geoip];
  const catalog = new Catalog({ registry: new Registry(NO_STORE), takeover: undefined, geoipFolders, warn() {} });
  await readEverything(catalog, connection);
  const engine = createEngine({
    script: (id) => JSON.parse(catalog.script(id).json ?? 'null') ?? undefined,
    file: openFolders({ geoip }),
  });
  const inventory = new Inventory(async (id, json) => {
    try {
      engine.compile(id, definitionOf({ json }));
      return undefined;
    } catch (thrown) {
      return asJavaException(thrown).message ?? '';
    }
  });
  const entries = await inventory.entriesOf(catalog, catalog.matching('*'), await finalPipelines(connection));
  const counts = await documentCounts(connection);
  const sumOf = (some: typeof entries) => some.reduce((sum, { id }) => sum + (counts.get(id) ?? 0), 0);
  const firsts = entries.filter(({ isLink }) => !isLink);
  const [total, moving] = [sumOf(firsts), sumOf(firsts.filter(({ runs }) => runs !== 'cluster'))];
  return {
    documents: { total, share_moving: total === 0 ? null : moving / total },
    pipelines: entries.map(({ id, runs, why }) => ({
      id,
      would_move: runs !== 'cluster',
      why,
      documents: counts.get(id) ?? 0,
    })),
  };
}

async function connect(client: ClusterClient): Promise<Connection> {
  const backend = {
    async request({ method, path }: { method: string; path: string }) {
      const reply = await client.request(method, path);
      if (reply instanceof Unanswered) throw new Problem(reply.reason);
      return textReply(reply.status, reply.text);
    },
    close: async () => {},
  };
  const root = await backend.request({ method: 'GET', path: '/' });
  if (root.status === 200 && !root.body.includes('"version"')) {
    throw new Problem('that is the address of neither a Headrace nor a cluster');
  }
  return new Connection(
    backend,
    /opensearch|no permissions for/i.test(String(root.body)) ? 'opensearch' : 'elasticsearch',
    {},
  );
}

async function documentCounts(connection: Connection): Promise<Map<string, number>> {
  const path = '/_nodes/stats/ingest?filter_path=nodes.*.ingest.pipelines';
  const found = await connection.find(path, [400, 404, 410]).catch((thrown) => {
    if (isForbidden(thrown)) return undefined;
    throw thrown;
  });
  const counts = new Map<string, number>();
  for (const [, node] of entriesOf(found?.nodes)) {
    for (const [id, about] of entriesOf(valueAt(node, 'ingest', 'pipelines'))) {
      counts.set(id, (counts.get(id) ?? 0) + Number(valueAt(about, 'count') ?? 0));
    }
  }
  return counts;
}
