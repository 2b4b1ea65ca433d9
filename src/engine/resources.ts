import type { JavaMap } from '../java/values.js';

/** The folders that options may name files in: `--geoip`, `--scripts` and `--files`. */
export type Folder = 'geoip' | 'scripts' | 'files';

export interface WatchedFile {
  /** The same object until the file changes, and `undefined` while there is none. Cheap enough for every document. */
  bytes(): Uint8Array | undefined;
}

export interface StoredScript {
  lang: string;
  source: string;
}

export interface EnrichTable {
  type: 'match' | 'range';
  matchField: string;
  /** The match field's, in the source indices. A table that an earlier release built has none. */
  mapping?: { type: string; format?: string };
  rows: JavaMap[];
}

/**
 * All that the engine takes from outside. Look-ups run per document, so they are cheap, and each returns the same
 * object until the thing changes: the engine caches what it derives by identity.
 */
export interface Resources {
  pipeline(id: string): JavaMap | undefined;
  script(id: string): StoredScript | undefined;
  enrichTable(policy: string): EnrichTable | undefined;
  /** Throws a JavaException for a name that leads out of the folder. */
  file(folder: Folder, name: string): WatchedFile;
  /** For trouble that fails no document, such as a broken edit to a watched file. */
  warn(message: string): void;
}

export const NO_RESOURCES: Resources = {
  pipeline: () => undefined,
  script: () => undefined,
  enrichTable: () => undefined,
  file: () => ({ bytes: () => undefined }),
  warn: () => {},
};
