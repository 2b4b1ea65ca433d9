/** The disk side of `Resources.file`. */

import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Folder, Resources, WatchedFile } from '../engine/resources.js';
import { BoundedCache } from '../java/bounded-cache.js';
import { illegalArgument, type JavaException } from '../java/exception.js';
import { setUp } from '../java/set-up.js';

export interface FolderPaths extends Partial<Record<Folder, string>> {
  /** Serves the databases that `geoip` lacks. */
  downloadedGeoip?: string;
}

const RECHECK_MILLISECONDS = 1000;
const NO_FILE: WatchedFile = { bytes: () => undefined };

/** A folder that is not set has no files. */
export function openFolders(paths: FolderPaths): Resources['file'] {
  const filesIn = (folder: Folder, fallback?: string) =>
    new BoundedCache(1024, (name: string): WatchedFile => {
      const own = watch(folder, paths[folder], name);
      if (fallback === undefined) return own;
      const other = watch(folder, fallback, name);
      return { bytes: () => own.bytes() ?? other.bytes() };
    });
  const files = {
    geoip: filesIn('geoip', paths.downloadedGeoip),
    scripts: filesIn('scripts'),
    files: filesIn('files'),
  };
  return (folder, name) => files[folder].get(name);
}

function watch(folder: Folder, root: string | undefined, name: string): WatchedFile {
  if (isAbsolute(name) || name.split(/[/\\]/).includes('..') || name.includes('\0')) throw leadsOut(folder, name);
  if (root === undefined) return NO_FILE;
  const file = new DiskFile(resolve(root), name);
  if (file.locate() === OUTSIDE) throw leadsOut(folder, name);
  return file;
}

function leadsOut(folder: Folder, name: string): JavaException {
  return illegalArgument(`file [${name}] is not inside the --${folder} folder`);
}

const OUTSIDE = Symbol('outside');

class DiskFile implements WatchedFile {
  private content: { version: string; bytes: Uint8Array } | undefined;
  private checkedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly root: string,
    private readonly name: string,
  ) {}

  bytes(): Uint8Array | undefined {
    const now = Date.now();
    // The clock may also be set back.
    if (Math.abs(now - this.checkedAt) >= RECHECK_MILLISECONDS) {
      this.refresh();
      this.checkedAt = now;
    }
    return this.content?.bytes;
  }

  /** Links are followed anew each time: Kubernetes updates a mounted file by swapping one. */
  locate(): string | typeof OUTSIDE | undefined {
    try {
      const path = realpathSync.native(resolve(this.root, this.name));
      const way = relative(realpathSync.native(this.root), path);
      return isAbsolute(way) || way.split(sep)[0] === '..' ? OUTSIDE : path;
    } catch {
      return undefined;
    }
  }

  private refresh(): void {
    const path = this.locate();
    try {
      const stats = typeof path === 'string' ? statSync(path) : undefined;
      if (typeof path !== 'string' || !stats?.isFile()) {
        this.content = undefined;
        return;
      }
      const version = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
      if (version === this.content?.version) return;
      setUp(() => {
        this.content = { version, bytes: readFileSync(path) };
      });
    } catch {
      // It cannot be read just now: what was read before serves until the next look.
    }
  }
}
