/** The store presents itself as a healthy cluster of one node. */
import { resourceNotFound } from '../../java/exception.js';
import { boxDouble } from '../../java/numbers.js';
import { objectIn } from '../../rest/bodies.js';
import { flatSettings } from '../../rest/settings.js';
import { ELASTICSEARCH_VERSION } from '../../rest/version.js';
import { invalidRequest, needsCluster } from '../errors.js';
import { mergeSettings } from '../merge.js';
import { resolveIndices } from '../names.js';
import { type Handler, isOn, type Routes, reply, showSettings } from './handler.js';

export const CLUSTER_NAME = 'headrace';
const NODE_NAME = 'embedded';
const OTHER_NODE_APIS = ['stats', 'usage', 'hot_threads', 'shutdown'];
const SCOPES = ['persistent', 'transient'] as const;

const root: Handler = (store) =>
  reply({
    name: NODE_NAME,
    cluster_name: CLUSTER_NAME,
    cluster_uuid: store.uuid,
    version: { number: ELASTICSEARCH_VERSION },
  });

const health: Handler = (store, { params, query }) => {
  const shards = (params.index ? resolveIndices(store, params.index, query) : store.indices.list()).length;
  return reply({
    cluster_name: CLUSTER_NAME,
    status: 'green',
    timed_out: false,
    number_of_nodes: 1,
    number_of_data_nodes: 1,
    active_primary_shards: shards,
    active_shards: shards,
    relocating_shards: 0,
    initializing_shards: 0,
    unassigned_shards: 0,
    unassigned_primary_shards: 0,
    delayed_unassigned_shards: 0,
    number_of_pending_tasks: 0,
    number_of_in_flight_fetch: 0,
    task_max_waiting_in_queue_millis: 0,
    active_shards_percent_as_number: boxDouble(100),
  });
};

const getSettings: Handler = (store, { query }) => {
  const scopes = SCOPES.map((name) => [name, showSettings(store.clusterSettings.get(name)?.settings ?? {}, query)]);
  const defaults = isOn(query, 'include_defaults') ? showSettings({ 'cluster.name': CLUSTER_NAME }, query) : undefined;
  return reply({ ...Object.fromEntries(scopes), defaults });
};

const putSettings: Handler = (store, { query, body }) => {
  const given = objectIn(body);
  if (SCOPES.every((name) => given[name] === undefined)) throw invalidRequest('no settings to update');
  const scopes = SCOPES.map((name) => {
    const changes = flatSettings(given[name]);
    store.clusterSettings.put({
      name,
      settings: mergeSettings(store.clusterSettings.get(name)?.settings ?? {}, changes),
    });
    return [name, showSettings(mergeSettings({}, changes), query)];
  });
  return reply({ acknowledged: true, ...Object.fromEntries(scopes) });
};

/** The store listens on nothing and has no processors: the server in front fills in both. */
const nodes: Handler = (store, { params }) => {
  const otherApi = [params.selector, params.sections].find((part) => OTHER_NODE_APIS.includes(part ?? ''));
  if (otherApi !== undefined) throw needsCluster(`[_nodes/${otherApi}]`);
  return reply({
    _nodes: { total: 1, successful: 1, failed: 0 },
    cluster_name: CLUSTER_NAME,
    nodes: {
      [store.uuid]: {
        name: NODE_NAME,
        host: '127.0.0.1',
        ip: '127.0.0.1',
        version: ELASTICSEARCH_VERSION,
        build_flavor: 'default',
        roles: ['data', 'ingest', 'master'],
        attributes: {},
        http: {},
        ingest: { processors: [] },
      },
    },
  });
};

const noPipelines: Handler = () => reply({}, 404);

const noPipelineToDelete: Handler = (_store, { params }) => {
  throw resourceNotFound(`pipeline [${params.id}] is missing`);
};

export const clusterRoutes: Routes = [
  ['GET HEAD', '/', root],
  ['GET', '/_cluster/health', health],
  ['GET', '/_cluster/health/{index}', health],
  ['GET', '/_cluster/settings', getSettings],
  ['PUT', '/_cluster/settings', putSettings],
  ['GET', '/_nodes', nodes],
  ['GET', '/_nodes/{selector}', nodes],
  ['GET', '/_nodes/{selector}/{sections}', nodes],
  ['GET', '/_ingest/pipeline', noPipelines],
  ['GET', '/_ingest/pipeline/{id}', noPipelines],
  ['DELETE', '/_ingest/pipeline/{id}', noPipelineToDelete],
];
