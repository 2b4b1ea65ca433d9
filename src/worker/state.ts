import type { Engine } from '../engine/engine.js';
import { type IngestCounts, Tally } from '../engine/tally.js';
import { createEngine } from '../processors/index.js';
import { openFolders } from '../registry/folders.js';
import { RegistryReplica } from '../registry/replica.js';
import type { WorkerData } from '../threads/messages.js';
import type { PlacedChange } from '../threads/placement.js';
import type { Progress } from '../threads/progress.js';
import type { KnownTargets } from './bulk/batch.js';
import { Placements } from './placements.js';

/** What a worker keeps between jobs. */
export class WorkerState {
  readonly engine: Engine;
  readonly targets: KnownTargets = new Map();
  readonly placements = new Placements();
  readonly tally: Tally;
  private readonly replica = new RegistryReplica();

  constructor(
    { folders, limits, registry }: WorkerData,
    readonly progress: Progress,
    warn: (message: string) => void,
  ) {
    const { pipeline, script, enrichTable } = this.replica;
    this.engine = createEngine({ pipeline, script, enrichTable, file: openFolders(folders), warn }, limits);
    this.tally = new Tally((id) => pipeline(id) !== undefined);
    this.apply(registry);
  }

  apply(changes: PlacedChange[]): void {
    // The engine forgets the counts of a pipeline together with the pipeline.
    const { pipelines } = this.counts();
    for (const change of changes) {
      this.placements.apply(change);
      if (!this.replica.apply(change) || change.kind !== 'pipeline') continue;
      if (change.content === undefined) pipelines.delete(change.id);
      else pipelines.get(change.id)?.processors.splice(0);
    }
    this.engine.refresh();
  }

  counts(): IngestCounts {
    const { tally } = this;
    tally.takeFrom(this.engine);
    return { total: tally.total, pipelines: tally.pipelines };
  }
}
