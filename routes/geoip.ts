import { readdir } from 'node:fs/promises';
import { illegalArgument, resourceNotFound } from '../src/java/exception.js';
import { downloadCounts, downloadFolderOf } from '../src/server/geoip/refresh.js';
import { passThrough } from '../src/server/pass-through.js';
import { type Route, withWarning } from '../src/server/route.js';
import { TASK_NODE } from '../src/server/tasks.js';
import { acknowledgement, anyObject, listOf, mapOf, object } from './schemas.js';

const CONFIGURATIONS = ['/_ingest/geoip/database', '/_ingest/ip_location/database'];
const BY_ID = CONFIGURATIONS.map((path) => `${path}/{id}`);
const NOT_OURS =
  'Headrace downloads no database from MaxMind or IPinfo: its pipelines use those of --geoip and --geoip-download';

export const GEOIP_ROUTES: Route[] = [
  {
    methods: ['GET'],
    paths: ['/_ingest/geoip/stats'],
    summary: "This instance's GeoIP databases and downloads",
    needs: 'monitor',
    reply: object({ stats: anyObject(), nodes: mapOf(anyObject()) }),
    async handle(_call, { settings }) {
      const [downloaded, own] = await Promise.all([downloadFolderOf(settings), settings.geoip].map(databasesIn));
      const node = { databases: downloaded.map((name) => ({ name })), files_in_temp: [], config_databases: own };
      // Ours never expire: the last good copy stays in use.
      const stats = { ...downloadCounts, databases_count: downloaded.length, expired_databases: 0 };
      return { value: { stats, nodes: { [TASK_NODE]: node } } };
    },
  },
  {
    methods: ['GET'],
    paths: [...CONFIGURATIONS, ...BY_ID],
    summary: 'The downloads from MaxMind and IPinfo that an Elasticsearch cluster is set up for',
    needs: 'backend',
    forwardsParameters: true,
    reply: object({ databases: listOf(anyObject()) }, 'databases'),
    async handle(call) {
      if ((await call.connect()).flavor === 'elasticsearch') return passThrough(call);
      const { id = '*' } = call.params;
      if (!id.includes('*')) throw resourceNotFound(`database configuration not found: ${id}`);
      return { value: { databases: [] } };
    },
  },
  {
    methods: ['PUT', 'DELETE'],
    paths: BY_ID,
    summary: "Set up or end such a download, for the cluster's own pipelines only",
    needs: 'backend',
    forwardsParameters: true,
    reply: acknowledgement,
    async handle(call) {
      if ((await call.connect()).flavor !== 'elasticsearch') throw illegalArgument(NOT_OURS);
      return withWarning(await passThrough(call), `this applies to the cluster alone. ${NOT_OURS}`);
    },
  },
];

async function databasesIn(folder: string | undefined): Promise<string[]> {
  const names = folder === undefined ? [] : await readdir(folder).catch(() => []);
  return names.filter((name) => name.endsWith('.mmdb')).sort();
}
