import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';

/**
 * Keeps a second instance out of a data folder, where each would miss the other's changes. Gives the function that
 * unlocks it. Node has no file locks, so this borrows SQLite's, which the operating system drops after a crash.
 */
export function lockDataFolder(folder: string): () => void {
  let lock: Libsql.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    lock = new Libsql(join(folder, 'instance.lock'));
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    // Any other failure means a folder that cannot be written, in which nothing can drift apart.
    if (error instanceof Libsql.SqliteError && error.code.startsWith('SQLITE_BUSY')) {
      throw new Error(
        `the data folder [${folder}] cannot be opened: another instance is using it; give each instance its own --data folder, and share pipelines with --registry cluster`,
      );
    }
  }
  return () => lock?.close();
}
