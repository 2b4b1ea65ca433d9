/** A zip is read in memory and never unpacked to disk. Only the files that are needed are inflated. */
import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { PackageError } from '../package-error.js';
import { LIMITS, PackageFiles, type StoredFile, tooLarge } from './package-files.js';

const FILE_TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;

export async function filesInZip(bytes: Buffer): Promise<PackageFiles> {
  const files = await listEntries(bytes).catch(refuse);
  const manifests = [...files.keys()].filter((path) => /^(?:[^/]+\/)?manifest\.yml$/.test(path));
  if (manifests.length > 1 && !files.has('manifest.yml')) throw new PackageError('the zip holds several packages');
  const root = files.has('manifest.yml') ? '' : (manifests[0] ?? '').replace('manifest.yml', '');
  const inside = [...files].filter(([path]) => path.startsWith(root));
  return new PackageFiles(new Map(inside.map(([path, file]) => [path.slice(root.length), file])));
}

/** yauzl refuses absolute paths, `..`, and an entry that inflates to more than it declares. */
async function listEntries(bytes: Buffer): Promise<Map<string, StoredFile>> {
  const zip = await fromBufferPromise(bytes);
  if (zip.entryCount > LIMITS.files) throw new Error(`it has more than ${LIMITS.files} files`);
  const files = new Map<string, StoredFile>();
  let total = 0;
  for await (const entry of zip.eachEntry()) {
    const path = entry.fileName.replace(/^\.\//, '');
    total += entry.uncompressedSize;
    if (total > LIMITS.packageBytes) throw tooLarge('the unpacked zip', LIMITS.packageBytes);
    if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_BITS) === SYMBOLIC_LINK) {
      throw new Error(`${path} is a symbolic link`);
    }
    if (path.endsWith('/')) continue;
    if (files.has(path)) throw new Error(`it holds ${path} twice`);
    files.set(path, { size: entry.uncompressedSize, bytes: () => inflate(zip, entry).catch(refuse) });
  }
  return files;
}

async function inflate(zip: ZipFile, entry: Entry): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const stream = await zip.openReadStreamPromise(entry);
  await new Promise((resolve, reject) => {
    stream.on('data', (chunk) => chunks.push(chunk));
    stream.on('end', resolve).on('error', reject);
  });
  const bytes = Buffer.concat(chunks);
  if (crc32(bytes) !== entry.crc32) throw new Error(`${entry.fileName} is damaged`);
  return bytes;
}

function refuse(error: Error): never {
  throw error instanceof PackageError ? error : new PackageError(`the zip cannot be used: ${error.message}`);
}
