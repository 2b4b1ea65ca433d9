/** The client's side of Elastic's package registry protocol. */
import { unescape as percentDecode } from 'node:querystring';
import { EnvHttpProxyAgent, fetch } from 'undici';
import { PackageError } from '../package-error.js';
import { type Package, readPackage } from './package.js';
import { LIMITS, tooLarge } from './package-files.js';
import { filesInZip } from './zip.js';

const NAME_AND_VERSION = /^(\w[\w-]*?)(?:[-@](\d+\.\d+\.\d+[\w.+-]*))?$/;

/** `wanted` is `nginx-1.23.0`, `nginx@1.23.0`, or `nginx` for the newest release. */
export async function downloadPackage(address: string, wanted: string): Promise<Package> {
  const [, name, givenVersion] = NAME_AND_VERSION.exec(wanted) ?? [];
  if (name === undefined)
    throw new PackageError(`with --from, name a package as nginx or nginx-1.23.0, not [${wanted}]`);
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new PackageError("the registry's address must start with https:// or http://");
  }
  const registry = new URL(address);
  const version = givenVersion ?? (await newestVersion(registry, name));
  const zip = await get(registry, `/epr/${name}/${name}-${version.replace(/[^\w.+-]/g, '')}.zip`);
  if (zip === undefined) throw new PackageError(`${registry.origin} has no package ${name} ${version}`);
  const found = await readPackage(await filesInZip(zip));
  if (found.name === name && found.version === version) return found;
  throw new PackageError(`${registry.origin} sent ${found.name} ${found.version} in place of ${name} ${version}`);
}

async function newestVersion(registry: URL, name: string): Promise<string> {
  const reply = await get(registry, `/search?package=${name}`);
  let version: unknown;
  try {
    version = JSON.parse(String(reply)).find((listed: { name: string }) => listed.name === name)?.version;
  } catch {
    throw new PackageError(`${registry.origin} does not answer as a package registry does`);
  }
  if (typeof version === 'string') return version;
  throw new PackageError(`${registry.origin} has no release of [${name}]; for a prerelease, give its version`);
}

/** `undefined` for a 404. */
async function get({ origin, pathname, username, password }: URL, path: string): Promise<Buffer | undefined> {
  const dispatcher = new EnvHttpProxyAgent();
  const credentials = Buffer.from(percentDecode(`${username}:${password}`)).toString('base64');
  const headers: Record<string, string> = username === '' ? {} : { authorization: `Basic ${credentials}` };
  try {
    const reply = await fetch(origin + pathname.replace(/\/$/, '') + path, { dispatcher, headers });
    if (reply.status === 404) return undefined;
    if (!reply.ok) throw new PackageError(`${origin} answered ${reply.status} for ${path}`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of reply.body ?? []) {
      size += chunk.length;
      if (size > LIMITS.packageBytes) throw tooLarge('the download', LIMITS.packageBytes);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (thrown) {
    if (thrown instanceof PackageError) throw thrown;
    const { message, cause } = thrown as Error;
    throw new PackageError(`no answer from ${origin}: ${(cause as Error | undefined)?.message || message}`);
  } finally {
    await dispatcher.destroy();
  }
}
