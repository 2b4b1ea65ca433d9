import { statSync } from 'node:fs';
import { basename, dirname, parse } from 'node:path';
import { locationOf } from '../engine/compile-processor.js';
import type { Engine } from '../engine/engine.js';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import type { Pipeline } from '../engine/pipeline.js';
import { everyProcessor, type Processor } from '../engine/processor.js';
import { BoundedCache } from '../java/bounded-cache.js';
import { JavaException } from '../java/exception.js';
import { createEngine } from '../processors/index.js';
import { openFolders } from '../registry/folders.js';
import { refusalReasons } from '../workbench/explain/refusal.js';
import { filesIn, isFolder } from './files.js';
import { idOfFile, isPipelineFile, type PipelineFile, pipelineFilesIn, readPipelines } from './pipeline-files.js';
import { Problem, problemAt } from './problem.js';
import { printable, warning } from './terminal.js';

/** The options that every command shares. */
export interface WorkspaceOptions {
  pipelines?: string[];
  geoip?: string;
  scripts?: string;
  files?: string;
  /** Milliseconds. */
  stepTimeout?: number;
}

/** A larger file beside a pipeline is data, and is not searched for pipelines. */
const MAX_SEARCHED_BYTES = 2 ** 20;

/** An engine whose stored pipelines are files: the given ones, those of `--pipelines`, then those beside the first. */
export class Workspace {
  readonly engine: Engine;
  private readonly known = new Map<string, PipelineFile>();
  /** Bounded, since a template can ask for any number of ids. */
  private readonly beside = new BoundedCache(4096, (id: string) => this.findBeside(id) ?? null);
  private readonly usedIds = new Set<string>();
  private readonly neighbours: string[];
  private declaredByNeighbours: PipelineFile[] | undefined;

  constructor(
    given: PipelineFile[],
    options: WorkspaceOptions,
    warn = (message: string) => console.error(warning(message)),
  ) {
    const { pipelines = [], geoip, scripts, files, stepTimeout = DEFAULT_LIMITS.stepMillis } = options;
    const named = pipelines.flatMap((path) => (isFolder(path) ? pipelineFilesIn(path) : path)).flatMap(readPipelines);
    // A file such as `common.txt` also answers to its name without the ending.
    for (const file of [...named, ...given])
      if (file.id === basename(file.path)) this.known.set(parse(file.path).name, file);
    for (const file of [...named, ...given]) this.known.set(file.id, file);
    const home = dirname(given[0].path);
    this.neighbours = filesIn(home);
    const resources = {
      file: openFolders({ geoip, scripts: scripts ?? home, files: files ?? home }),
      pipeline: (id: string) => {
        const definition = this.find(id)?.definition;
        if (definition !== undefined) this.usedIds.add(id);
        return definition;
      },
      warn: (message: string) => warn(printable(message)),
    };
    this.engine = createEngine(resources, { stepMillis: stepTimeout });
  }

  find(id: string): PipelineFile | undefined {
    return this.known.get(id) ?? this.beside.get(id) ?? undefined;
  }

  /** Throws a Problem that shows the place of a refusal. */
  compile(file: PipelineFile): Pipeline {
    this.known.set(file.id, file);
    try {
      return this.engine.pipeline(file.id) as Pipeline;
    } catch (thrown) {
      if (!(thrown instanceof JavaException)) throw thrown;
      const refusal = thrown.cause ?? thrown;
      throw problemAt(
        file,
        file.positionOf(locationOf(refusal)),
        refusalReasons(refusal, file.definition).map(printable).join('\n  '),
      );
    }
  }

  /** Also compiles all that it calls by a fixed name, so that their faults show before any document runs. */
  compileWithCalled(entry: PipelineFile): Pipeline {
    const pipeline = this.compile(entry);
    const reached = new Set([pipeline]);
    for (const caller of reached) {
      for (const { id } of fixedCalls(caller)) {
        const called = this.find(id);
        if (called !== undefined) reached.add(this.compile(called));
      }
    }
    return pipeline;
  }

  /** The pipelines that have been compiled or called so far. */
  used(): Map<PipelineFile, Pipeline> {
    const files = [...this.usedIds].flatMap((id) => this.find(id) ?? []);
    return new Map(files.map((file) => [file, this.compile(file)]));
  }

  usedProcessors(): Processor[] {
    return [...this.used().values()].flatMap(processorsOf);
  }

  private findBeside(id: string): PipelineFile | undefined {
    const namesake = this.neighbours.find((path) => idOfFile(path) === id && isPipelineFile(path));
    const found = namesake === undefined ? [] : readPipelines(namesake);
    if (found.length === 1) return { ...found[0], id };
    this.declaredByNeighbours ??= this.neighbours.filter(isPipelineFile).flatMap(pipelinesIfAny);
    return this.declaredByNeighbours.find((file) => file.id === id);
  }
}

function pipelinesIfAny(path: string): PipelineFile[] {
  try {
    return statSync(path).size > MAX_SEARCHED_BYTES ? [] : readPipelines(path);
  } catch (thrown) {
    if (thrown instanceof Problem) return [];
    throw thrown;
  }
}

export function processorsOf({ processors, onFailure }: Pipeline): Processor[] {
  return everyProcessor([...processors, ...onFailure]);
}

/** The `pipeline` processors whose name is no template. */
export function fixedCalls(pipeline: Pipeline): { id: string; processor: Processor }[] {
  return processorsOf(pipeline)
    .filter(({ type, options }) => type === 'pipeline' && !String(options.name).includes('{{'))
    .map((processor) => ({ id: String(processor.options.name), processor }));
}
