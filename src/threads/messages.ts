/** What the main thread and a worker say to each other. Types only; all of it is plain data. */

import type { Limits } from '../engine/limits.js';
import type { JavaMap } from '../java/values.js';
import type { FolderPaths } from '../registry/folders.js';
import type { Flavor } from '../rest/connection.js';
import type { PlacedChange, Sample, Verdict } from './placement.js';

/** A job takes plain data and the thread's own state, and may call back to the main thread through `host`. */
export type Job<State> = (input: never, state: State, host: never, budget: never) => unknown;

/** What a job may ask of the main thread. */
export type Host = Record<string, (input: never) => Promise<unknown>>;

/** An error crosses as the reply that it would make, since classes do not survive the crossing. */
export type Result = { value: unknown } | { status: number; error: string };

export interface ThreadData {
  starting: unknown;
  progress: SharedArrayBuffer;
  bulkMemory: SharedArrayBuffer;
  requestLimits: RequestLimits;
}

export interface RequestLimits {
  /** How much a request may make: its actions, finished documents and errors. */
  bytes: number;
  /** How long its documents may take, for each 10 MB of them. */
  millis: number;
}

export type ToThread =
  | { type: 'job'; id: number; name: string; input: unknown }
  | { type: 'answer'; id: number; job: number; result: Result }
  | { type: 'notice'; notice: unknown };

/** A job that has had its thread for a while lets others have it, and goes on when it is answered. */
export interface Pause {
  /** Whether its next turn is for a document that has proved slow. */
  isLong: boolean;
  lastTurnMillis: number;
  /** All its turns so far. */
  usedMillis: number;
  madeBytes: number;
}

export type FromThread =
  | { type: 'ready' }
  | { type: 'done'; id: number; result: Result; madeBytes: number }
  | { type: 'question'; id: number; job: number; name: string; input: unknown }
  | ({ type: 'pause'; id: number; job: number } & Pause)
  | { type: 'warning'; message: string };

/** What a worker starts with. */
export interface WorkerData {
  folders: FolderPaths;
  limits: Limits;
  registry: PlacedChange[];
}

/** The pipelines of an index, alias or data stream. */
export interface Target {
  defaultPipeline?: string;
  finalPipeline?: string;
  /** Otherwise the cluster runs its own. `marked` says that it must be told, by `FINAL_MARK`. */
  finalRunsHere?: 'marked' | 'unmarked';
  /** Set when the caller may not look its pipelines up. */
  isUnseen?: boolean;
  expiresAt: number;
}

export interface WriteContext {
  flavor: Flavor;
  /** Targets that were looked up under another scope do not count: another caller's, or those before a change. */
  scope: string;
  /** Whether what we know of the cluster's pipelines is up to date. */
  isFollowing: boolean;
  /** Whether there is any pipeline that the cluster cannot run. */
  holdsAnyAlone: boolean;
  /** Whether the caller may write only to some indices, which only we can check. */
  isLimited: boolean;
}

/** For a caller whose writes get our credentials, and who may only add documents. */
export interface ShippingOnly {
  /** Besides those whose name starts with a dot. */
  reservedIndices: string[];
}

export interface BulkInput extends WriteContext {
  body: Uint8Array;
  maxDepth: number;
  shippingOnly?: ShippingOnly;
  /** The index of a shared registry, to which no caller may write. */
  registryIndex?: string;
  /** By position, the documents that workers have died on, with the cause. Set from the first death on. */
  fatalItems?: Map<number, string>;
  /** Whether the result will be forwarded in gzip. */
  goesCompressed?: boolean;
  /** Set when `body` is one document and not a bulk: the action line that goes with it. */
  single?: { action: string; isYaml: boolean };
  /** From the path and the query, for the actions that do not say. */
  defaults: { index?: string; pipeline?: string; routing?: string; listsPipelines: boolean };
}

/** What a worker may ask of the main thread. */
export interface WriteHost {
  /** Resolves once the worker has been told where these pipelines run. */
  follow(pipelines: string[]): Promise<void>;
  lookUp(indices: string[]): Promise<Target[]>;
  /** Sends a `_simulate` body to a pipeline of the cluster's, or with `isInline` one that calls that pipeline. */
  simulateOnCluster(request: {
    pipeline: string;
    isInline: boolean;
    json: string;
  }): Promise<{ status: number; json: string }>;
  /** Resolves once the worker has been told what follows from it. */
  report(verdict: Verdict): Promise<void>;
}

export interface Blame {
  pipeline?: string;
  processor?: { type: string; tag?: string };
}

/** What there is to know about an action whose item is not simply the backend's. */
export interface ItemNote {
  /** The action's place in the request. */
  position: number;
  /** How many actions were forwarded for it: none if it was dropped or failed, several if it fanned out. */
  forwarded: number;
  /** The whole item, when nothing was forwarded. */
  item?: JavaMap;
  /** Set when it failed here. */
  blame?: Blame;
  fannedOut?: boolean;
  executedPipelines?: string[];
}

export interface BulkPlan {
  /** The bulk to forward. It may be read only within `withBulkMemory`. */
  body: Uint8Array;
  /** The same in gzip, if it is small and will be forwarded so. */
  compressed?: Uint8Array;
  actionCount: number;
  forwardedCount: number;
  /** In order of position. */
  notes: ItemNote[];
  /** The item of an update may hold a document, whose fields could be taken for the item's own. */
  hasUpdates: boolean;
  /** About the request as a whole. */
  warning: string | undefined;
  /** Whether any document carries `FINAL_MARK`. */
  hasMarks: boolean;
  /** To compare with the cluster, after the write. */
  samples: Sample[];
  /** Set when a pipeline ran here. */
  ingestMillis: number | undefined;
}

/** A processor that we lack, and that the cluster may have. */
export interface UnknownProcessor {
  type: string;
  reason: string;
  /** The body of our own refusal. */
  refusal: string;
}

export interface CopyRules {
  /** The `dest` of a `_reindex`. Without it, each document is written back where it was found. */
  destination?: { index: string; operation: 'index' | 'create'; versionType?: string; routing: string };
  /** As JSON. */
  script?: string;
}

/** A bulk item that is to become a dead letter. */
export interface FailedItem {
  position: number;
  error: { status: number; type: string | undefined; reason: string | undefined };
  blame: Blame | undefined;
  /** Set when other children of its fan-out are stored. The letter then holds this one alone. */
  child?: FailedChild;
}

export interface FailedChild {
  /** Its action line and document, as they were forwarded. */
  lines: string;
  error: FailedItem['error'];
}
