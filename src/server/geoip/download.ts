/** One round of the protocol that Elasticsearch's GeoIP downloader speaks. */
import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { extract } from 'tar';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { Database } from '../../processors/geoip/database.js';

/** An item of the endpoint's list. */
interface Offer {
  name: string;
  md5_hash: string;
  url: string;
}

/** The name becomes a file's, so it may hold no path. */
const ARCHIVE_NAME = /^\w[\w.-]*\.tgz$/;
const MAX_BYTES = 2 ** 30;

/** Brings `folder` up to date. Gives the files that changed, and why others could not. */
export async function downloadDatabases(endpoint: URL, folder: string, signal: AbortSignal) {
  const dispatcher = new EnvHttpProxyAgent();
  const get = async (url: URL) => {
    const response = await fetch(url, { dispatcher, signal });
    if (!response.ok || response.body === null) throw new Error(`${url.host} answered ${response.status}`);
    return { body: response.body, text: () => response.text() };
  };
  const outcome = { updated: [] as string[], failures: [] as string[] };
  try {
    const list = new URL(endpoint);
    list.searchParams.set('elastic_geoip_service_tos', 'agree');
    for (const offer of offersIn(await (await get(list)).text())) {
      const name = offer.name.replace(/\.tgz$/, '.mmdb');
      if (await isCurrent(join(folder, name), offer)) continue;
      try {
        await install((await get(new URL(offer.url, endpoint))).body, offer, folder, name);
        outcome.updated.push(name);
      } catch (error) {
        outcome.failures.push(`${name}: ${causeOf(error)}`);
      }
    }
  } catch (error) {
    outcome.failures.push(causeOf(error));
  }
  await dispatcher.destroy();
  return outcome;
}

function offersIn(text: string): Offer[] {
  const isOffer = (item: Partial<Offer> | null) =>
    ARCHIVE_NAME.test(item?.name ?? '') && typeof item?.md5_hash === 'string' && typeof item.url === 'string';
  const offers = text.trimStart().startsWith('[') ? JSON.parse(text).filter(isOffer) : [];
  if (offers.length === 0) throw new Error('the endpoint did not answer with a list of .tgz databases');
  return offers;
}

async function isCurrent(path: string, { md5_hash }: Offer): Promise<boolean> {
  try {
    await (await open(path)).close();
    return (await readFile(`${path}.md5`, 'utf8')) === md5_hash;
  } catch {
    return false;
  }
}

/** The database is checked in a folder of its own, and takes the old one's place in one step. */
async function install(body: AsyncIterable<Uint8Array>, offer: Offer, folder: string, name: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const draft = await mkdtemp(join(folder, '.download-'));
  try {
    const [archive, unpacked] = [join(draft, 'archive'), join(draft, 'files')];
    await pipeline(checked(body, offer.md5_hash), createWriteStream(archive));
    await unpack(archive, unpacked);
    const files = await readdir(unpacked);
    if (!files.includes(name)) throw new Error('the archive does not hold it');
    await requireWholeDatabase(join(unpacked, name));
    // The others are its licence and copyright notice, which stay beside it.
    for (const file of files)
      await rename(join(unpacked, file), join(folder, file === name ? name : `${name}_${file}`));
    await writeFile(join(folder, `${name}.md5`), offer.md5_hash);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function* checked(body: AsyncIterable<Uint8Array>, expected: string): AsyncGenerator<Uint8Array> {
  const hash = createHash('md5');
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > MAX_BYTES) throw new Error('the archive is larger than 1 GB');
    hash.update(chunk);
    yield chunk;
  }
  const found = hash.digest('hex');
  if (found !== expected.toLowerCase()) throw new Error(`its checksum is ${found}, where ${expected} was announced`);
}

/** Takes plain files only, and drops their folders. */
async function unpack(file: string, cwd: string): Promise<void> {
  await mkdir(cwd);
  let bytes = 0;
  await extract({
    ...{ file, cwd, strict: true, preserveOwner: false },
    filter(_path, entry) {
      bytes += entry.size;
      return 'type' in entry && entry.type === 'File' && bytes <= MAX_BYTES;
    },
    onReadEntry(entry) {
      entry.path = entry.path.slice(entry.path.lastIndexOf('/') + 1);
    },
  });
}

/** And makes sure that it is on the disk. */
async function requireWholeDatabase(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    new Database(await file.readFile());
    await file.sync();
  } finally {
    await file.close();
  }
}

/** `fetch` keeps the real reason in `cause`. */
function causeOf(error: unknown): string {
  const { message, cause } = error as Error;
  return cause instanceof Error ? cause.message : message;
}
