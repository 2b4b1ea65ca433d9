import type { Stats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { decodeText } from '../java/decode-text.js';
import { writeJson } from '../java/json-write.js';
import { isDataStreamPipeline } from './package-folder.js';
import { idOfName, isTestFile, mayBeNamedByIdAlone, startsAsPipeline } from './pipeline-names.js';
import { parsePipelineTexts } from './pipeline-text.js';
import type { Registry } from './registry.js';
import { findTemplateSyntax } from './template-syntax.js';

export interface PipelineFolderOptions {
  folder: string;
  registry: Registry;
  /** Rejects when the pipeline does not compile. */
  check(id: string, json: string): Promise<void>;
  report(file: string, problem: unknown): void;
}

interface KnownFile {
  stamp: string;
  /** Of its last good version. */
  ids: string[];
  isBroken: boolean;
}

const EXTENSIONS = ['.json', '.yaml', '.yml'];
/** A larger file without an extension is data. */
const MAX_UNNAMED_BYTES = 2 ** 20;

/** Keeps the registry in step with the files of `--pipelines`. A pipeline is named after its file. */
export class PipelineFolder {
  private readonly known = new Map<string, KnownFile>();

  constructor(private readonly options: PipelineFolderOptions) {
    // What a file lacked may have come: a stored script, an enrich policy, or an id that another file gave up.
    options.registry.onChange(({ kind, content }) => {
      if (kind === 'pipeline' && content !== undefined) return;
      for (const file of this.known.values()) if (file.isBroken) file.stamp = '';
    });
  }

  /** Files are compared, not watched: change events miss network drives and the link swaps of Kubernetes. */
  async scan(): Promise<void> {
    const files = (await readdir(this.options.folder, { recursive: true })).filter(mayBePipelineFile).sort();
    const gone = [...this.known].filter(([file]) => !files.includes(file));
    for (const [file] of gone) this.known.delete(file);
    for (const file of files) await this.loadIfChanged(file);
    // Last, so that no document finds the pipeline of a moved file missing.
    for (const [file, { ids }] of gone) {
      this.withdraw(ids.filter((id) => this.options.registry.get('pipeline', id)?.file === file));
    }
  }

  private async loadIfChanged(file: string): Promise<void> {
    const path = join(this.options.folder, file);
    const stats = await stat(path).catch(() => undefined);
    const stamp = [stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join();
    const { stamp: oldStamp, ids: oldIds = [] } = this.known.get(file) ?? {};
    if (stamp === oldStamp) return;
    try {
      const pipelines = (await holdsPipelines(path, stats)) ? await this.read(file, path) : new Map<string, string>();
      this.withdraw(oldIds.filter((id) => !pipelines.has(id)));
      for (const [id, json] of pipelines) this.options.registry.setFilePipeline(id, { file, json });
      this.known.set(file, { stamp, ids: [...pipelines.keys()], isBroken: false });
    } catch (problem) {
      this.known.set(file, { stamp, ids: oldIds, isBroken: true });
      this.options.report(path, problem);
    }
  }

  private async read(file: string, path: string): Promise<Map<string, string>> {
    if (isDataStreamPipeline(file)) throw new Error('it is part of an integration package: use `headrace install`');
    const pipelines = new Map<string, string>();
    for (const parsed of parsePipelineTexts(decodeText(await readFile(path)), file)) {
      const { id = idOfName(file), definition } = parsed;
      const rival = this.options.registry.get('pipeline', id)?.file;
      if (rival !== undefined && rival !== file && this.known.has(rival))
        throw new Error(`pipeline [${id}] already comes from [${rival}]`);
      const json = writeJson(definition);
      const unfilled = findTemplateSyntax(json);
      if (unfilled !== undefined) throw new Error(unfilled.reason);
      await this.options.check(id, json);
      pipelines.set(id, json);
    }
    return pipelines;
  }

  private withdraw(ids: string[]): void {
    for (const id of ids) this.options.registry.setFilePipeline(id, undefined);
  }
}

const hasExtension = (file: string) => EXTENSIONS.includes(extname(file).toLowerCase());

function mayBePipelineFile(file: string): boolean {
  return (hasExtension(file) || mayBeNamedByIdAlone(file)) && !file.split(sep).some((part) => part.startsWith('.'));
}

/** The content decides for a file without an extension, and for one that is named like a part of a test. */
async function holdsPipelines(path: string, stats: Stats | undefined): Promise<boolean> {
  if (hasExtension(path))
    return !isTestFile(path) || (await readFile(path, 'latin1')).replaceAll('\0', '').includes('processors');
  return stats?.isFile() === true && stats.size <= MAX_UNNAMED_BYTES && startsAsPipeline(await readFile(path));
}
