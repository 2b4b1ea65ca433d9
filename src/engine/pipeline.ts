import { exceptionOf, type JavaException } from '../java/exception.js';
import type { IngestDocument } from './document.js';
import { ProcessorFailure } from './failure.js';
import { runsBeforeGenerating } from './generate/inline.js';
import type { Limits } from './limits.js';
import { Counters, type Processor } from './processor.js';
import { recoverChildren, runHandlers, runProcessors } from './run-processors.js';
import { isUnderWay, type Stage, stagesOf } from './stages.js';

const graphStructureException = exceptionOf('org.elasticsearch.ingest.GraphStructureException');

/** Both ways to run go inside whatever pipelines the documents are in. From outside, use the Engine's. */
export class Pipeline {
  readonly counters = new Counters();
  private runs = 0;
  private stages: Stage[] | undefined;

  constructor(
    readonly id: string,
    readonly processors: readonly Processor[],
    readonly onFailure: readonly Processor[],
    private readonly limits: Limits,
  ) {}

  run(document: IngestDocument): JavaException | undefined {
    if (document.observer !== undefined || document.flow !== 'continue') return this.runPlainly(document);
    this.runAll([document]);
    const { failure } = document;
    document.failure = undefined;
    return failure;
  }

  /** Leaves each document's `failure` on it. They must be unobserved, under way, and inside the same pipelines. */
  runAll(documents: readonly IngestDocument[]): void {
    this.runs += documents.length;
    if (this.runs < runsBeforeGenerating || this.refusalOf(documents[0]) !== undefined) {
      for (const document of documents) document.failure = this.runPlainly(document);
      return;
    }
    this.stages ??= stagesOf(this.processors);
    for (const document of documents) this.enter(document);
    let underWay = documents;
    for (const stage of this.stages) {
      if (!stage(underWay)) underWay = underWay.filter(isUnderWay);
    }
    for (const document of documents) document.failure = this.finish(document, document.failure);
  }

  private runPlainly(document: IngestDocument): JavaException | undefined {
    const refusal = this.refusalOf(document);
    if (refusal !== undefined) return refusal;
    this.enter(document);
    return this.finish(document, runProcessors(this.processors, document));
  }

  private refusalOf({ pipelines }: IngestDocument): JavaException | undefined {
    const { maxPipelineDepth } = this.limits;
    if (pipelines.includes(this.id)) return graphStructureException(`Cycle detected for pipeline: ${this.id}`);
    if (pipelines.length < maxPipelineDepth) return undefined;
    return graphStructureException(
      `Too many nested pipelines. Cannot have more than ${maxPipelineDepth} nested pipelines`,
    );
  }

  private enter(document: IngestDocument): void {
    document.ingest.pipeline = this.id;
    document.pipelines.push(this.id);
    this.counters.count++;
  }

  private finish(document: IngestDocument, outcome: JavaException | undefined): JavaException | undefined {
    let failure = outcome;
    if (this.onFailure.length > 0) {
      if (failure instanceof ProcessorFailure) failure = runHandlers(this.onFailure, document, failure);
      else if (document.children) recoverChildren(document, (child, its) => runHandlers(this.onFailure, child, its));
    }
    if (failure !== undefined) this.counters.failed++;
    leave(document);
    document.children?.forEach(leave);
    return failure;
  }
}

function leave(document: IngestDocument): void {
  const { pipelines } = document;
  pipelines.pop();
  document.ingest.pipeline = pipelines.length > 0 ? pipelines[pipelines.length - 1] : undefined;
  if (document.flow === 'terminated' || document.flow === 'returned') document.flow = 'continue';
}
