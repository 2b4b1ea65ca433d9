import type { ProcessorContext } from '../engine/processor-context.js';
import type { Resources, WatchedFile } from '../engine/resources.js';
import { asJavaException, JavaException } from '../java/exception.js';
import { setUp } from '../java/set-up.js';

/**
 * What a file holds, parsed once for each edit and shared by the processors that use it.
 * A broken edit, or the file's removal, is reported and leaves the last good content in use.
 */
class WatchedContent<Content> {
  private state: { bytes: Uint8Array | undefined; content: Content | JavaException | undefined } = {
    bytes: undefined,
    content: undefined,
  };

  constructor(
    private readonly file: WatchedFile,
    private readonly parse: (bytes: Uint8Array) => Content,
    private readonly warn: (problem: string) => void,
  ) {}

  /** The failure while the file has never been good, and `undefined` while it has never existed. */
  current(): Content | JavaException | undefined {
    const bytes = this.file.bytes();
    if (bytes !== this.state.bytes) {
      setUp(() => {
        this.state = { bytes, content: this.contentAfter(bytes) };
      });
    }
    return this.state.content;
  }

  private contentAfter(bytes: Uint8Array | undefined): Content | JavaException | undefined {
    const before = this.state.content;
    const hasBeenGood = before !== undefined && !(before instanceof JavaException);
    let failure: JavaException | undefined;
    try {
      if (bytes !== undefined) return this.parse(bytes);
    } catch (thrown) {
      failure = asJavaException(thrown);
    }
    if (!hasBeenGood) return failure;
    this.warn(failure?.message ?? 'it no longer exists');
    return before;
  }
}

interface FileUse<Content> {
  folder: 'geoip' | 'files';
  name: string;
  /** Equal for uses that parse the file alike. */
  reading: string;
  parse(bytes: Uint8Array): Content;
}

const contentsByFile = new WeakMap<WatchedFile, Map<string, WatchedContent<unknown>>>();

export function watchContent<Content>(
  resources: Resources,
  { folder, name, reading, parse }: FileUse<Content>,
): WatchedContent<Content> {
  const file = resources.file(folder, name);
  const contents = contentsByFile.get(file) ?? new Map<string, WatchedContent<unknown>>();
  const warn = (problem: string) => resources.warn(`keeping the last good version of [${name}]: ${problem}`);
  const content = contents.get(reading) ?? new WatchedContent(file, parse, warn);
  contentsByFile.set(file, contents.set(reading, content));
  return content as WatchedContent<Content>;
}

/** For a file in the `--files` folder that must be good when the pipeline is stored. `option` is the one that names it. */
export function watchRequiredFile<Content>(
  context: ProcessorContext,
  option: string,
  use: Omit<FileUse<Content>, 'folder'>,
): () => Content {
  const file = watchContent(context.resources, { ...use, folder: 'files' });
  const first = file.current();
  if (first === undefined) throw context.refusal(option, `file [${use.name}] doesn't exist in the --files folder`);
  if (first instanceof JavaException)
    throw context.refusal(option, `file [${use.name}] cannot be read: ${first.message}`);
  // Once there has been good content, there always is.
  return () => file.current() as Content;
}
