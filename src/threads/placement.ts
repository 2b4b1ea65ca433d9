/** What the main thread tells the workers about a pipeline of a cluster's, and what they find out about it. Types only. */
import type { Change } from '../registry/registry.js';

export interface Placement {
  /** An `unproven` one runs on the cluster until a sample has given the same result on both sides. */
  runs: 'here' | 'unproven' | 'cluster' | 'missing';
  /** How the cluster would run it, together with those that it calls. */
  onCluster: 'alike' | 'differently' | 'never';
  /** It runs here even if it does not compile, so that its documents fail with our error. */
  isOursAlone: boolean;
  /** Otherwise the cluster has not been asked about it lately, and this is only what the registry says. */
  isFollowed: boolean;
  /** The pipelines that it may call, however indirectly. */
  reaches: string[];
  /** Whether it may send a document to another index. */
  mayRedirect: boolean;
  /** Set if samples are compared. It changes whenever the pipeline does, or one that it reaches. */
  digest?: string;
}

/** A change for the workers. In front of the embedded store nothing has a placement. */
export interface PlacedChange extends Change {
  placement?: Placement;
}

/** Why a pipeline cannot give its full result here. */
export type Obstacle = { refusal: string } | { missingDatabases: string[] };

/** Documents as they entered a pipeline. */
export interface Sample {
  pipeline: string;
  digest: string;
  /** Each is JSON, as in the `docs` of a `_simulate`. */
  documents: string[];
}

/** The values are JSON. A side that lacks the field has none. */
export interface FieldDifference {
  field: string;
  here?: string;
  cluster?: string;
}

export interface Verdict {
  pipeline: string;
  digest: string;
  compared: number;
  /** Of the first document whose results differ. */
  difference?: FieldDifference[];
  /** Set when the cluster would not simulate them. */
  refusal?: string;
}

/** Documents that had a pipeline, by where the first of their pipelines ran. */
export interface Shares {
  here: number;
  cluster: number;
  /** For each pipeline, the documents that were left for the cluster to run it on. */
  leftToCluster: Map<string, number>;
}
