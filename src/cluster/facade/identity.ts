/** The product, version and licence checks that clients make when they connect. */

import { jsonReply } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import type { Handler, Routes } from './handler.js';

const root: Handler = async ({ reportedVersion }, { caller }) => {
  const { name, cluster_name, cluster_uuid, version } = await caller.authenticate();
  const { build_hash = 'unknown', build_date = '1970-01-01T00:00:00.000Z', lucene_version = '0.0.0' } = mapAt(version);
  const major = Number.parseInt(reportedVersion, 10);
  const reply = jsonReply(200, {
    name,
    cluster_name,
    cluster_uuid,
    // Typed clients, such as Java's, need every one of these.
    version: {
      number: reportedVersion,
      build_flavor: 'default',
      build_type: 'tar',
      build_hash,
      build_date,
      build_snapshot: false,
      lucene_version,
      minimum_wire_compatibility_version: `${major - 1}.0.0`,
      minimum_index_compatibility_version: `${major - 1}.0.0`,
    },
    tagline: 'You Know, for Search',
  });
  reply.headers['x-elastic-product'] = 'Elasticsearch';
  return reply;
};

const license: Handler = async (_facade, { caller }) => {
  const { cluster_name, cluster_uuid } = await caller.authenticate();
  return jsonReply(200, {
    license: {
      status: 'active',
      uid: cluster_uuid,
      type: 'basic',
      issue_date: '1970-01-01T00:00:00.000Z',
      issue_date_in_millis: 0,
      max_nodes: 1000,
      max_resource_units: null,
      issued_to: cluster_name,
      issuer: 'headrace',
      start_date_in_millis: -1,
    },
  });
};

const features: Handler = async (_facade, { caller }) => {
  const { cluster_uuid } = await caller.authenticate();
  const [on, off] = [true, false].map((state) => ({ available: state, enabled: state }));
  return jsonReply(200, {
    license: { uid: cluster_uuid, type: 'basic', mode: 'basic', status: 'active' },
    features: { data_streams: on, enrich: on, ilm: on, ml: off, monitoring: off, security: off },
    tagline: 'You know, for X',
  });
};

/** Kibana lists the GeoIP databases that the cluster downloads. Ours are files, so there are none. */
const downloadedDatabases: Handler = async (_facade, { caller }) => {
  await caller.authenticate();
  return jsonReply(200, { databases: [] });
};

export const identityRoutes: Routes = [
  ['GET HEAD', '/', root],
  ['GET', '/_license', license],
  ['GET', '/_xpack/license', license],
  ['GET HEAD', '/_xpack', features],
  ['GET', '/_ingest/geoip/database', downloadedDatabases],
];
