import type { Engine } from '../engine/engine.js';
import { type IngestCounts, Tally } from '../engine/tally.js';
import { createEngine } from '../processors/index.js';
import { openFolders } from '../registry/folders.js';
import type { Change } from '../registry/registry.js';
import { RegistryReplica } from '../registry/replica.js';
import type { WorkerData } from '../threads/messages.js';
import type { Progress } from '../threads/progress.js';
import type { KnownTargets } from './bulk/batch.js';

/** What a worker keeps between jobs. */
export class WorkerState {
  readonly engine: Engine;
  readonly targets: KnownTargets = new Map();
  readonly tally: Tally;
  private readonly replica = new RegistryReplica();

  constructor(
    { folders, limits, registry }: WorkerData,
    readonly progress: Progress,
    warn: (message: string) => void,
  ) {
    for (const change of registry) this.replica.apply(change);
    const { pipeline, script, enrichTable } = this.replica;
    this.engine = createEngine({ pipeline, script, enrichTable, file: openFolders(folders), warn }, limits);
    this.tally = new Tally((id) => pipeline(id) !== undefined);
  }

  apply(change: Change): void {
    // The engine forgets the counts of a pipeline together with the pipeline.
    const { pipelines } = this.counts();
    this.replica.apply(change);
    this.engine.refresh();
    if (change.kind !== 'pipeline') return;
    if (change.content === undefined) pipelines.delete(change.id);
    else pipelines.get(change.id)?.processors.splice(0);
  }

  counts(): IngestCounts {
    const { tally } = this;
    tally.takeFrom(this.engine);
    return { total: tally.total, pipelines: tally.pipelines };
  }
}
