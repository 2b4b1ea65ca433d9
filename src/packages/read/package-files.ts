/** The files of a package, whether they lie in a zip or a folder. */
import { posix } from 'node:path';
import { decodeText } from '../../java/decode-text.js';
import { JavaException } from '../../java/exception.js';
import type { Value } from '../../java/values.js';
import { readLocatedJson, readLocatedYaml } from '../../registry/located-value.js';
import { PackageError } from '../package-error.js';

const MEGABYTE = 1024 * 1024;

/** The package specification's limits on a whole package, and ours on the files that are parsed. */
export const LIMITS = { files: 65_535, packageBytes: 250 * MEGABYTE, parsedFileBytes: 5 * MEGABYTE };

export function tooLarge(what: string, limit: number): PackageError {
  return new PackageError(`${what} is too large: the limit is ${limit / MEGABYTE} MB`);
}

export interface StoredFile {
  size: number;
  bytes(): Promise<Uint8Array>;
}

const LINK = '.link';

export class PackageFiles {
  /** From the package's root, with forward slashes, sorted. A `.link` file goes by the name that it stands for. */
  readonly paths: string[];

  constructor(private readonly files: Map<string, StoredFile>) {
    const visible = [...files.keys()].filter((path) => !posix.basename(path).startsWith('.'));
    this.paths = [...new Set(visible.map((path) => (path.endsWith(LINK) ? path.slice(0, -LINK.length) : path)))].sort();
  }

  has(path: string): boolean {
    return this.paths.includes(path);
  }

  /** The files directly in a folder that may hold only JSON and YAML. To pass one over could leave out a pipeline. */
  definitionsIn(folder: string): string[] {
    const paths = this.paths.filter((path) => posix.dirname(path) === folder && !/(?:\.md|\.bak|\.orig|~)$/.test(path));
    const stray = paths.find((path) => !/\.(?:json|ya?ml)$/.test(path));
    if (stray !== undefined) throw new PackageError(`${stray}: a file in this folder must end in .yml or .json`);
    return paths;
  }

  async text(path: string): Promise<string> {
    const file = this.files.get(path) ?? (await this.linkedFile(path));
    if (file.size > LIMITS.parsedFileBytes) throw tooLarge(path, LIMITS.parsedFileBytes);
    const bytes = await file.bytes();
    return naming(path, () => decodeText(bytes)).replace(/\r\n?/g, '\n');
  }

  /** `fillIn` may change the text before it is parsed. */
  async value(path: string, fillIn = (text: string) => text): Promise<Value> {
    const text = fillIn(await this.text(path));
    return naming(path, () => (path.endsWith('.json') ? readLocatedJson(text) : readLocatedYaml(text)).value);
  }

  /** In a package's source, a `.link` file holds the path of a shared file, and a checksum. */
  private async linkedFile(path: string): Promise<StoredFile> {
    if (!this.files.has(path + LINK)) throw new PackageError(`the package has no ${path}`);
    const [target] = (await this.text(path + LINK)).trim().split(/\s/);
    const file = this.files.get(posix.join(posix.dirname(path), target));
    if (file !== undefined) return file;
    throw new PackageError(`${path}${LINK} leads to ${target}, which is not in the package: install its built zip`);
  }
}

function naming<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof JavaException
      ? new PackageError(`${path}: ${thrown.message?.replace(/, or name its encoding.*/, '')}`)
      : thrown;
  }
}

/** A file's name without its folder and extension. */
export function stemOf(path: string): string {
  return posix.parse(path).name;
}
