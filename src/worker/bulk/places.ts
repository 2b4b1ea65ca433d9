import type { IngestDocument } from '../../engine/document.js';
import type { Engine } from '../../engine/engine.js';
import { addTo } from '../../java/groups.js';
import type { WriteContext } from '../../threads/messages.js';
import type { Placement, Sample } from '../../threads/placement.js';
import { obstacleTo, type Placements } from '../placements.js';
import { describeForCluster } from './cluster-simulation.js';

/** Where one request runs a pipeline. */
export interface Place {
  runs: 'here' | 'unproven' | 'cluster' | 'missing';
  /** Whether the cluster would run it, and all that it calls, with the same meaning. */
  isAlike: boolean;
  /** Whether it may send a document to an index that has a pipeline which the cluster cannot run. */
  mayReachOurs: boolean;
  /** Whether each of its calls must be looked at, as some may have to go to the cluster, or be sampled. */
  routesCalls: boolean;
  digest?: string;
}

const HERE: Place = { runs: 'here', isAlike: false, mayReachOurs: false, routesCalls: false };
const ON_CLUSTER: Place = { ...HERE, runs: 'cluster', isAlike: true };
const DOCUMENTS_PER_SAMPLE = 8;

/** Works out the places of one request's pipelines, and takes its samples. */
export class Places {
  private readonly places = new Map<string, Place>();
  private revision: number;
  /** Those whose proof this request has added to, and which it leaves to the cluster if that was not enough. */
  private readonly tried = new Set<string>();
  private readonly forcedHere = new Set<string>();
  private sampledShare = 0;
  private readonly sampled = new Map<string, string[]>();

  constructor(
    private readonly placements: Placements,
    private readonly engine: Engine,
    private readonly context: WriteContext,
  ) {
    this.revision = placements.revision;
  }

  of(id: string): Place {
    if (this.context.flavor === 'embedded') return HERE;
    if (this.revision !== this.placements.revision) this.places.clear();
    this.revision = this.placements.revision;
    let place = this.places.get(id);
    if (place === undefined) {
      place = this.workOut(id);
      this.places.set(id, place);
    }
    return place;
  }

  /** Those of which the main thread must be asked first. */
  unplaced(ids: string[]): string[] {
    const { flavor, isFollowing } = this.context;
    const isPlaced = (placement: Placement | undefined) => placement && (placement.isFollowed || !isFollowing);
    return flavor === 'embedded' ? [] : ids.filter((id) => !isPlaced(this.placements.get(id)));
  }

  noteTried(id: string): void {
    this.tried.add(id);
    this.places.clear();
  }

  /** For the pipelines that a simulation brings along. Those that call one of them must run here too. */
  substitute(ids: Iterable<string>): void {
    for (const id of ids) this.forcedHere.add(id);
  }

  sampleIfDue(documentCount: number): void {
    if (this.placements.isSampleDue) this.sampledShare = DOCUMENTS_PER_SAMPLE / documentCount;
  }

  /** Call as a document enters a pipeline that runs here. */
  offerSample(id: string, { digest }: Place, document: IngestDocument): void {
    if (this.sampledShare === 0 || digest === undefined || Math.random() >= this.sampledShare) return;
    addTo(this.sampled, id, describeForCluster(document));
  }

  /** For a request that holds a slow document: samples are run again without taking turns. */
  dropSamples(): void {
    this.sampledShare = 0;
    this.sampled.clear();
  }

  takeSamples(): Sample[] {
    this.placements.noteSamples(this.sampled.size);
    return [...this.sampled].flatMap(([pipeline, documents]) => {
      const { digest } = this.of(pipeline);
      return digest === undefined ? [] : { pipeline, digest, documents };
    });
  }

  private workOut(id: string): Place {
    const { holdsAnyAlone, isLimited } = this.context;
    const placement = this.placements.get(id);
    if (placement === undefined) return this.forcedHere.has(id) ? { ...HERE, routesCalls: true } : ON_CLUSTER;
    const { onCluster, mayRedirect, reaches, digest } = placement;
    if ([id, ...reaches].some((link) => this.forcedHere.has(link))) return { ...HERE, routesCalls: true };

    const runs = this.runsOf(id);
    const needsLook = (called: string) => {
      const isSampled = this.sampledShare > 0 && this.placements.get(called)?.digest !== undefined;
      return isSampled || !['here', 'missing'].includes(this.runsOf(called));
    };
    return {
      runs,
      // The cluster would let a limited account's document go to any index.
      isAlike: onCluster === 'alike' && !(mayRedirect && isLimited),
      mayReachOurs: mayRedirect && (holdsAnyAlone || isLimited),
      routesCalls: runs === 'here' && onCluster !== 'alike' && (!this.isSure(placement) || reaches.some(needsLook)),
      digest,
    };
  }

  private runsOf(id: string): Place['runs'] {
    const placement = this.placements.get(id);
    if (placement === undefined) return 'cluster';
    const { runs, onCluster, isOursAlone, reaches } = placement;
    if (onCluster === 'alike') {
      if (!this.isSure(placement) || (runs === 'unproven' && this.tried.has(id))) return 'cluster';
      if (runs === 'missing' || runs === 'cluster') return runs;
      return [id, ...reaches].some((link) => obstacleTo(this.engine, link) !== undefined) ? 'cluster' : runs;
    }
    const obstacle = runs !== 'here' || isOursAlone ? undefined : obstacleTo(this.engine, id);
    // Without its database it tags the document, which is better than the failure that the cluster has for it.
    const isStuckHere = onCluster === 'never' && obstacle !== undefined && 'missingDatabases' in obstacle;
    return obstacle === undefined || isStuckHere ? runs : 'cluster';
  }

  private isSure({ isFollowed }: Placement): boolean {
    return isFollowed && this.context.isFollowing;
  }
}
