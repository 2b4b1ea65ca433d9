import { asJavaException, illegalState, JavaException } from '../java/exception.js';
import { setUp } from '../java/set-up.js';
import type { JavaMap } from '../java/values.js';
import { compilePipeline } from './compile-pipeline.js';
import type { IngestDocument } from './document.js';
import type { Language } from './language.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import type { Pipeline } from './pipeline.js';
import { everyProcessor } from './processor.js';
import { NO_RESOURCES, type Resources } from './resources.js';
import { Statistics } from './statistics.js';

/** Compiles and runs pipelines. One thread has one. */
export class Engine {
  readonly resources: Resources;
  readonly limits: Limits;
  private readonly stored = new Map<string, { definition: JavaMap; compiled: Pipeline | JavaException }>();
  private readonly statistics = new Statistics();

  constructor(
    readonly language: Language,
    resources: Partial<Resources> = {},
    limits: Partial<Limits> = {},
  ) {
    this.resources = { ...NO_RESOURCES, ...resources };
    this.limits = { ...DEFAULT_LIMITS, ...limits };
  }

  /** Throws a JavaException for a definition that must be refused; `locationOf` tells where the fault is. */
  compile(id: string, definition: JavaMap): Pipeline {
    return compilePipeline(id, definition, this);
  }

  /** A stored pipeline, compiled on first use. Throws when it no longer compiles, as when its script was deleted. */
  pipeline(id: string): Pipeline | undefined {
    const compiled = this.compiled(id);
    if (compiled instanceof JavaException) throw compiled;
    return compiled;
  }

  /** As `pipeline`, but one that no longer compiles counts as missing. */
  usablePipeline(id: string): Pipeline | undefined {
    const compiled = this.compiled(id);
    return compiled instanceof JavaException ? undefined : compiled;
  }

  /** Compiles a stored pipeline and those that it names, so that no document's time limit has to cover that. */
  prepare(id: string): void {
    const reached = new Set([id]);
    for (const each of reached) {
      const pipeline = this.stored.has(each) ? undefined : this.usablePipeline(each);
      for (const { step, options } of everyProcessor([
        ...(pipeline?.processors ?? []),
        ...(pipeline?.onFailure ?? []),
      ])) {
        if (step.callee) reached.add(String(options.name));
      }
    }
  }

  /** Call when the resources have changed: it lets go of deleted pipelines, and gives broken ones another try. */
  refresh(): void {
    for (const [id, { definition, compiled }] of this.stored) {
      if (compiled instanceof JavaException || this.resources.pipeline(id) !== definition) this.stored.delete(id);
    }
  }

  /**
   * Returns the failure, if any; show its `causeOf`. Otherwise `document.flow` tells whether the document was dropped,
   * rerouted or fanned out. One child's failure is the whole document's.
   */
  run(pipeline: Pipeline, document: IngestDocument): JavaException | undefined {
    return this.statistics.measure(pipeline, document) ?? failureOfChild(document);
  }

  /** As `run` for each of the unobserved documents, but much faster. */
  runAll(pipeline: Pipeline, documents: readonly IngestDocument[]): (JavaException | undefined)[] {
    this.statistics.measureAll(pipeline, documents);
    return documents.map((document) => document.failure ?? failureOfChild(document));
  }

  /** The stored pipelines that have run since a Tally last took their counts. */
  countingPipelines(): Pipeline[] {
    const pipelines: Pipeline[] = [];
    for (const { compiled } of this.stored.values()) {
      if (!(compiled instanceof JavaException) && compiled.counters.count > 0) pipelines.push(compiled);
    }
    return pipelines;
  }

  private compiled(id: string): Pipeline | JavaException | undefined {
    const definition = this.resources.pipeline(id);
    if (definition === undefined) return undefined;
    const entry = this.stored.get(id);
    if (entry?.definition === definition) return entry.compiled;
    return setUp(() => {
      const compiled = this.compileStored(id, definition);
      this.stored.set(id, { definition, compiled });
      return compiled;
    });
  }

  private compileStored(id: string, definition: JavaMap): Pipeline | JavaException {
    try {
      return this.compile(id, definition);
    } catch (thrown) {
      const cause = asJavaException(thrown);
      return illegalState(`pipeline with id [${id}] could not be loaded, caused by [${cause.message}]`, { cause });
    }
  }
}

function failureOfChild({ children }: IngestDocument): JavaException | undefined {
  return children?.find((child) => child.failure !== undefined)?.failure;
}
