/** What the registry saves. */
import { createHash } from 'node:crypto';
import { illegalState } from '../java/exception.js';

const KINDS = ['pipeline', 'script', 'enrich-policy', 'enrich-table', 'difference'] as const;
export type Kind = (typeof KINDS)[number];

export interface EntryKey {
  kind: Kind;
  id: string;
}

export interface Content {
  /** JSON text, which only those who use it parse. */
  json: string;
  /** Set on a pipeline that only the cluster accepted, as when it needs a processor that we lack. */
  runsOnCluster?: boolean;
  /** What the cluster was given under this id. From then on, a change that is made there counts for more than this. */
  onCluster?: 'copy' | 'guard';
  /** That of its guard. A later guard, for a version that is just being stored, must not bring this one back. */
  guardToken?: string;
  /** Why the cluster did not take a copy. */
  refusal?: string;
  /** Set on a pipeline from an account that may write only to some indices, which only we can check. */
  isRestricted?: boolean;
}

export interface Version {
  /** Counts this entry's changes, from 1. */
  revision: number;
  time: number;
  caller: string;
  /** A deletion has none. It is kept as a version, so that other instances hear of it and it can be undone. */
  content?: Content;
}

export interface Entry extends EntryKey {
  createdAt: number;
  /** Newest first, and never empty. */
  versions: Version[];
}

export interface RegistryStore {
  /** Every entry on the first call; later, at least those that others have changed since. */
  changes(): Promise<Entry[]>;
  read(key: EntryKey): Promise<Entry | undefined>;
  /**
   * Saves what `change` returns, if anything, and gives the entry as it then stands.
   * `change` may be called again when another writer came first.
   */
  update(key: EntryKey, change: (stored: Entry | undefined) => Entry | undefined): Promise<Entry | undefined>;
}

const FORMAT = 1;

/** Fit for a file or a document: ids may be long, hold slashes, or differ only in case. */
export function nameOf({ kind, id }: EntryKey): string {
  const digest = createHash('sha256').update(id).digest('hex').slice(0, 24);
  return `${kind}-${id.replace(/[^\w.-]/g, '_').slice(0, 80)}-${digest}`;
}

export function encodeEntry(entry: Entry): string {
  return JSON.stringify({ format: FORMAT, ...entry });
}

/** `origin` names the file or document in an error. */
export function decodeEntry(text: string, origin: string): Entry {
  const damaged = (why: string) => illegalState(`the registry's ${origin} is damaged (${why}); restore or remove it`);
  let saved: (Partial<Entry> & { format?: unknown }) | null;
  try {
    saved = JSON.parse(text);
  } catch {
    throw damaged('it is not whole JSON');
  }
  const { format, kind, id, createdAt, versions } = saved ?? {};
  if (typeof format === 'number' && format !== FORMAT) {
    throw illegalState(`the registry's ${origin} has format ${format}, but this version reads only format ${FORMAT}`);
  }
  const hasKey = kind !== undefined && KINDS.includes(kind) && typeof id === 'string';
  const hasVersions = Array.isArray(versions) && versions.length > 0 && versions.every(isVersion);
  if (format !== FORMAT || !hasKey || !hasVersions || typeof createdAt !== 'number') throw damaged('parts are missing');
  return { kind, id, createdAt, versions };
}

function isVersion(version: Version | null): boolean {
  if (typeof version?.revision !== 'number' || typeof version.time !== 'number') return false;
  return version.content === undefined || typeof version.content?.json === 'string';
}
