import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { PackageError } from '../package-error.js';
import { LIMITS, PackageFiles, type StoredFile, tooLarge } from './package-files.js';
import { filesInZip } from './zip.js';

/** For the path of a zip or a folder. */
export async function filesAt(path: string): Promise<PackageFiles> {
  const stats = await stat(path);
  if (stats.isDirectory()) {
    const isPackage = (await readdir(path)).includes('manifest.yml');
    return new PackageFiles(new Map(isPackage ? await filesUnder(path, '') : []));
  }
  if (stats.size > LIMITS.packageBytes) throw tooLarge('the zip', LIMITS.packageBytes);
  return filesInZip(await readFile(path));
}

async function filesUnder(root: string, folder: string): Promise<[string, StoredFile][]> {
  const files: [string, StoredFile][] = [];
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (entry.name.startsWith('.')) continue;
    // It could lead out of the package, and to pass over it could leave out fields or pipelines.
    if (entry.isSymbolicLink()) throw new PackageError(`${path} is a symbolic link, which a package may not hold`);
    if (entry.isDirectory()) files.push(...(await filesUnder(root, `${path}/`)));
    if (!entry.isFile()) continue;
    files.push([path, { size: (await stat(join(root, path))).size, bytes: () => readFile(join(root, path)) }]);
  }
  return files;
}
