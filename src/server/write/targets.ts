import { digestOf } from '../../cluster/credentials.js';
import { clusterPipeline, holdsStandIns, isStandIn, putStandIn } from '../../cluster/pipelines.js';
import type { Registry } from '../../registry/registry.js';
import { type Connection, ErrorReply, forbidden } from '../../rest/connection.js';
import type { Target } from '../../threads/messages.js';
import { type IndexPipelines, pipelinesForWrite } from './index-pipelines.js';

export interface TargetOptions {
  registry: Registry;
  cacheMillis: number;
  warn(message: string): void;
}

const MAX_CACHED = 10_000;

/** Finds which pipelines a write to an index must run, and where; and remembers it briefly. */
export class Targets {
  private readonly cache = new Map<string, { target: Promise<Target>; expiresAt: number }>();
  private generation = 0;
  private hasWarned = false;

  constructor(private readonly options: TargetOptions) {
    options.registry.onChange(() => this.forget());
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

  lookUp(connection: Connection, index: string): Promise<Target> {
    const key = `${this.scopeOf(connection)}/${index}`;
    const cached = this.cache.get(key);
    if (cached !== undefined && cached.expiresAt > Date.now()) return cached.target;
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    const expiresAt = Date.now() + this.options.cacheMillis;
    const target = this.resolve(connection.asServer, index, expiresAt);
    this.cache.set(key, { target, expiresAt });
    target.catch(() => this.cache.delete(key));
    return target;
  }

  runsHere(id: string | undefined): boolean {
    const pipeline = id === undefined ? undefined : this.options.registry.get('pipeline', id);
    return pipeline !== undefined && !pipeline.runsOnCluster;
  }

  private async resolve(connection: Connection, index: string, expiresAt: number): Promise<Target> {
    const pipelines = await this.pipelinesOf(connection, index);
    const { finalPipeline } = pipelines;
    const finalRunsHere = finalPipeline !== undefined && (await this.claimFinal(connection, finalPipeline));
    return { ...pipelines, finalRunsHere, expiresAt };
  }

  private async pipelinesOf(connection: Connection, index: string): Promise<IndexPipelines> {
    try {
      return await pipelinesForWrite(connection, index);
    } catch (error) {
      if (!isForbidden(error)) throw error;
      if (await this.maySkipOurs(connection)) {
        throw forbidden(
          `the pipelines of [${index}] cannot be looked up, so one of Headrace's could be skipped: grant [view_index_metadata] and [manage_index_templates], or give Headrace credentials of its own with --backend-user`,
        );
      }
      if (!this.hasWarned) {
        this.options.warn(
          `a caller may not read the settings and templates of [${index}], so its default and final pipelines are left to the cluster`,
        );
      }
      this.hasWarned = true;
      return {};
    }
  }

  /** A cluster refuses a write whose pipeline it lacks. Only a stand-in would let one pass without a word. */
  private async maySkipOurs(connection: Connection): Promise<boolean> {
    return holdsStandIns(connection).catch((error) => {
      if (!isForbidden(error)) throw error;
      return this.options.registry.list('pipeline').some(({ id }) => this.runsHere(id));
    });
  }

  /** The cluster always runs a final pipeline of that id. We run ours only where the cluster's is our empty one. */
  private async claimFinal(connection: Connection, id: string): Promise<boolean> {
    if (!connection.isCluster) return true;
    const isOurs = this.runsHere(id);
    const theirs = await clusterPipeline(connection, id).catch((error) => {
      if (isOurs || !isForbidden(error)) throw error;
    });
    // Also when we lack the pipeline: the write must then fail, and not pass through the empty one.
    if (theirs !== undefined) return isStandIn(theirs);
    if (isOurs) await putStandIn(connection, id);
    return isOurs;
  }
}

function isForbidden(error: unknown): boolean {
  return error instanceof ErrorReply && error.reply.status === 403;
}
