/** What a route may ask of its caller, in the terms of our own accounts and in those of a cluster. */
import { PROBES, type Probe } from './probes.js';

export const ROLES = ['write', 'read', 'manage'] as const;
export type Role = (typeof ROLES)[number];

export interface Grant {
  /** Of our own accounts. `manage` holds every privilege. */
  role: Role;
  /** As Elasticsearch's `_has_privileges` knows it. */
  name?: string;
  /** For where there is no name, or no such API. With neither, any caller whom the cluster knows will do. */
  probe?: Probe;
  /** Takes the place of `probe` on a cluster that has `_has_privileges`. */
  elasticsearchProbe?: Probe;
  /** What a `DELETE` takes instead. OpenSearch's role for Beats may store pipelines, but not delete them. */
  toDelete?: Pick<Grant, 'name' | 'probe'>;
}

const { getPipeline, putPipeline, deletePipeline, simulatePipeline, getStatistics, writeNowhere } = PROBES;
const { getScript, putScript, deleteScript } = PROBES;

export const GRANTS = {
  // A cluster judges these two when the documents reach it.
  write: { role: 'write' },
  reindex: { role: 'manage' },
  /** For a write of which nothing reaches the cluster. */
  ingest: { role: 'write', probe: writeNowhere },
  // OpenSearch lets a bulk in for one who may write to no index at all.
  simulate_ingest: { role: 'read', probe: simulatePipeline, elasticsearchProbe: writeNowhere },
  read_pipeline: { role: 'read', name: 'read_pipeline', probe: getPipeline },
  manage_pipeline: {
    role: 'manage',
    name: 'manage_pipeline',
    probe: putPipeline,
    toDelete: { name: 'manage_pipeline', probe: deletePipeline },
  },
  read_script: { role: 'read', name: 'cluster:admin/script/get', probe: getScript },
  run_script: { role: 'read', name: 'cluster:admin/scripts/painless/execute', probe: getScript },
  manage_script: {
    role: 'manage',
    name: 'cluster:admin/script/put',
    probe: putScript,
    toDelete: { name: 'cluster:admin/script/delete', probe: deleteScript },
  },
  monitor_enrich: { role: 'read', name: 'monitor_enrich', probe: getPipeline },
  manage_enrich: { role: 'manage', name: 'manage_enrich', probe: deletePipeline },
  monitor: { role: 'read', name: 'monitor', probe: getStatistics },
  cancel_task: { role: 'manage', name: 'cluster:admin/tasks/cancel', probe: deletePipeline },
} satisfies Record<string, Grant>;

/** `backend` is for what is really the backend's API: a cluster judges it, and for an account its path does. */
export type Privilege = keyof typeof GRANTS | 'backend';
