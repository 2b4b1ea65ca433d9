/** The reply of `GET /_headrace/status`, which the status page and `headrace status` show. */

export interface Status {
  /** Those that had a pipeline, since this instance started, by where the first of their pipelines ran. */
  documents: DocumentCounts & { share_here: number | null };
  pipelines: PipelineStatus[];
  notices: { topic: string; text: string; since: string }[];
}

export interface DocumentCounts {
  here: number;
  cluster: number;
}

export interface PipelineStatus {
  id: string;
  /** In a `conflict`, each side holds a different pipeline of this id. */
  holder: 'cluster' | 'headrace' | 'conflict';
  /** An `unproven` one runs on the cluster until its first sample has been compared. */
  runs: 'here' | 'unproven' | 'cluster';
  why: string;
  documents: DocumentCounts;
  samples_compared: number;
  last_difference?: {
    time: string;
    /** The values are JSON. They are absent on a side that lacks the field, and with `values_hidden`. */
    fields: { field: string; here?: string; cluster?: string }[];
    values_hidden?: true;
  };
}

export const HOLDER_WORDS = { cluster: 'the cluster', headrace: 'Headrace alone', conflict: 'both, differently' };
export const RUNS_WORDS = { here: 'here', unproven: 'unproven', cluster: 'on the cluster' };

/** Rounded down, so that 100% means all. */
export const asPercentage = (share: number) => `${Math.floor(share * 1000) / 10}%`;
