import type { Engine } from '../engine/engine.js';
import { asJavaException } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import { referencesOf } from '../registry/references.js';
import type { Obstacle, PlacedChange, Placement, Shares } from '../threads/placement.js';

/** Each sample costs a request to the cluster, so a worker takes about two a second, however many documents it runs. */
const MILLIS_PER_SAMPLE = 500;

/** What a worker knows of where pipelines run. */
export class Placements {
  /** Rises with each change, so that a batch can tell that what it has worked out no longer holds. */
  revision = 0;
  readonly shares: Shares = { here: 0, cluster: 0, leftToCluster: new Map() };
  private readonly byId = new Map<string, Placement>();
  private nextSampleAt = 0;

  get(id: string): Placement | undefined {
    return this.byId.get(id);
  }

  apply({ kind, id, placement }: PlacedChange): void {
    this.revision++;
    if (kind !== 'pipeline') return;
    if (placement === undefined) this.byId.delete(id);
    else this.byId.set(id, placement);
  }

  get isSampleDue(): boolean {
    return performance.now() >= this.nextSampleAt;
  }

  noteSamples(count: number): void {
    if (count > 0) this.nextSampleAt = performance.now() + count * MILLIS_PER_SAMPLE;
  }

  /** Callers choose the names, so only those of pipelines that exist are given a place. */
  countLeft(id: string): void {
    const { leftToCluster } = this.shares;
    if ((this.byId.get(id)?.runs ?? 'missing') !== 'missing') leftToCluster.set(id, (leftToCluster.get(id) ?? 0) + 1);
  }
}

const databasesByDefinition = new WeakMap<JavaMap, string[]>();

/** Of the pipeline itself, and not of those that it calls. */
export function obstacleTo(engine: Engine, id: string): Obstacle | undefined {
  const definition = engine.resources.pipeline(id);
  if (definition === undefined) return undefined;
  try {
    engine.pipeline(id);
  } catch (thrown) {
    const { cause, message } = asJavaException(thrown);
    return { refusal: cause?.message ?? message ?? '' };
  }
  const databases = databasesByDefinition.get(definition) ?? referencesOf(definition).databases;
  databasesByDefinition.set(definition, databases);
  const missingDatabases = databases.filter((name) => engine.resources.file('geoip', name).bytes() === undefined);
  return missingDatabases.length > 0 ? { missingDatabases } : undefined;
}
