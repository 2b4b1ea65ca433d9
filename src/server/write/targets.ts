import { digestOf } from '../../cluster/credentials.js';
import { type Connection, forbidden } from '../../rest/connection.js';
import type { Target } from '../../threads/messages.js';
import { isForbidden } from '../errors.js';
import type { Notices } from '../notices.js';
import type { Pipelines } from '../pipelines/index.js';
import { type IndexPipelines, pipelinesForWrite } from '../pipelines/index-pipelines.js';
import { survey } from './many-indices.js';

export interface TargetOptions {
  pipelines: Pipelines;
  cacheMillis: number;
  notices: Notices;
}

const MAX_CACHED = 10_000;
/** For each request, so that one with many new indices leaves the cluster free for the others. */
const LOOK_UPS_AT_ONCE = 4;
/** With more names than this, looking each one up costs too much. */
const FEW_NAMES = 32;

/** Finds which pipelines a write to an index must run, and where; and remembers it briefly. */
export class Targets {
  private readonly cache = new Map<string, { target: Promise<Target>; expiresAt: number }>();
  private generation = 0;

  constructor(private readonly options: TargetOptions) {
    const { catalog, follower } = options.pipelines;
    catalog.onChange((_changes, isNews) => isNews && this.forget());
    // A busy cluster's state changes many times a second.
    follower.onNewState(() => this.countValid() <= FEW_NAMES && this.forget());
  }

  /** Call after anything that may have changed an index's pipelines. */
  forget(): void {
    this.generation++;
    this.cache.clear();
  }

  /** Callers do not share look-ups: one who is refused must not blind the others. */
  scopeOf({ asServer: { headers } }: Connection): string {
    return `${this.generation}:${headers.authorization === undefined ? '' : digestOf(headers)}`;
  }

  async lookUp(connection: Connection, names: string[]): Promise<Target[]> {
    const unknown = names.filter((name) => this.cached(connection, name) === undefined);
    const finders = unknown.length > FEW_NAMES ? await this.findersOfMany(connection.asServer, unknown) : undefined;
    const targets: Target[] = [];
    const queue = names.entries();
    const work = async () => {
      for (const [place, name] of queue) targets[place] = await this.lookUpOne(connection, name, finders?.get(name));
    };
    await Promise.all(Array.from({ length: LOOK_UPS_AT_ONCE }, work));
    return targets;
  }

  private countValid(): number {
    const now = Date.now();
    for (const [key, { expiresAt }] of this.cache) if (expiresAt <= now) this.cache.delete(key);
    return this.cache.size;
  }

  private cached(connection: Connection, name: string): Promise<Target> | undefined {
    const cached = this.cache.get(`${this.scopeOf(connection)}/${name}`);
    return cached !== undefined && cached.expiresAt > Date.now() ? cached.target : undefined;
  }

  private lookUpOne(connection: Connection, name: string, find?: () => Promise<IndexPipelines>): Promise<Target> {
    const cached = this.cached(connection, name);
    if (cached !== undefined) return cached;
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    const key = `${this.scopeOf(connection)}/${name}`;
    const expiresAt = Date.now() + this.options.cacheMillis;
    const target = (find?.() ?? pipelinesForWrite(connection.asServer, name))
      .then(
        (pipelines) => this.withFinal(connection, pipelines),
        (thrown) => this.unseen(connection, name, thrown),
      )
      .then((found) => ({ ...found, expiresAt }));
    this.cache.set(key, { target, expiresAt });
    target.catch(() => this.cache.delete(key));
    return target;
  }

  private async findersOfMany(connection: Connection, names: string[]) {
    const finders = new Map<string, () => Promise<IndexPipelines>>();
    const found = await survey(connection, names).catch((thrown) => {
      if (isForbidden(thrown)) return undefined;
      throw thrown;
    });
    for (const [name, pipelines] of found?.indices ?? []) finders.set(name, async () => pipelines);
    for (const group of found?.alike ?? []) {
      let shared: Promise<IndexPipelines> | undefined;
      for (const name of group) finders.set(name, () => (shared ??= pipelinesForWrite(connection, name)));
    }
    return finders;
  }

  private async withFinal(connection: Connection, pipelines: IndexPipelines): Promise<Omit<Target, 'expiresAt'>> {
    const { follower, publisher } = this.options.pipelines;
    const { defaultPipeline, finalPipeline } = pipelines;
    await follower.follow(
      connection,
      [defaultPipeline, finalPipeline].filter((id) => id !== undefined),
    );
    if (finalPipeline === undefined) return pipelines;
    return { ...pipelines, finalRunsHere: await publisher.claimFinal(connection, finalPipeline) };
  }

  /** The cluster runs what we cannot see, or its guard fails the document. Only a stand-in lets one pass unsaid. */
  private async unseen(connection: Connection, name: string, thrown: unknown): Promise<Omit<Target, 'expiresAt'>> {
    if (!isForbidden(thrown)) throw thrown;
    const advice =
      'grant [view_index_metadata] and [manage_index_templates], or give Headrace credentials of its own with --backend-user';
    if (await this.options.pipelines.publisher.mayHaveStandIn(connection)) {
      throw forbidden(
        `the pipelines of [${name}] cannot be looked up, so one of Headrace's could be skipped: ${advice}`,
      );
    }
    this.options.notices.set(
      'index look-ups',
      `a caller may not read the settings and templates of its indices, so their default and final pipelines are left to the cluster: ${advice}`,
    );
    return { isUnseen: true };
  }
}
