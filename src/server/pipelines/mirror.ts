import type { ClusterCopy } from '../../cluster/guards.js';
import { copiesIn, pathsToRead, readScript, readStateVersion } from '../../cluster/pipelines.js';
import { writeJson } from '../../java/json-write.js';
import type { Value } from '../../java/values.js';
import type { EntryKey } from '../../registry/entry.js';
import type { Connection } from '../../rest/connection.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import { isForbidden } from '../errors.js';
import { UNREAD } from './holding.js';

/** The nodes of a cluster take a change in one after the other, so what was read right after one is read once more. */
const SETTLE_MILLIS = 1000;
/** Without the right to read the state's version, it is not asked for again until then. */
const NO_VERSION_MILLIS = 60_000;

export interface Names {
  /** Ids and wildcards. */
  pipelines: string[];
  scripts: string[];
}

export interface Reading {
  /** Whether anything in the cluster's state may have changed, such as the settings of an index. */
  hasNewState: boolean;
  hasVersion: boolean;
  /** Of the pipelines that had to be fetched. */
  bytes: number;
}

/**
 * What the cluster holds under the ids that documents have needed. Keeping to those is what makes it cheap to follow a
 * cluster with thousands of pipelines. Its methods must be called one at a time.
 */
export class Mirror {
  private readonly ids = new Set<string>();
  private readonly wildcards = new Set<string>();
  private readonly copies = new Map<string, { copy: ClusterCopy; text: string }>();
  private readonly scripts = new Map<string, string | typeof UNREAD | undefined>();
  /** The last reply for each path, so that one that has not changed need not be parsed. */
  private replies = new Map<string, Buffer>();
  private state: { version: Value | undefined; seenAt: number; isSettled: boolean } | undefined;
  private noVersionUntil = 0;
  private changed: EntryKey[] = [];

  get size(): number {
    return this.ids.size + this.wildcards.size + this.scripts.size;
  }

  /** `pattern` is an id, or has wildcards. */
  watches(pattern: string): boolean {
    return this.ids.has(pattern) || [...this.wildcards].some((wildcard) => matchesWildcard(wildcard, pattern));
  }

  watchesScript(id: string): boolean {
    return this.scripts.has(id);
  }

  pipeline(id: string): ClusterCopy | typeof UNREAD | undefined {
    return this.watches(id) ? this.copies.get(id)?.copy : UNREAD;
  }

  script(id: string): string | typeof UNREAD | undefined {
    return this.scripts.has(id) ? this.scripts.get(id) : UNREAD;
  }

  heldIds(): string[] {
    return [...this.copies.keys()];
  }

  watchedScripts(): string[] {
    return [...this.scripts.keys()];
  }

  /** What has been read for the first time, or has changed, since the last call. */
  takeChanges(): EntryKey[] {
    return this.changed.splice(0);
  }

  async watch(connection: Connection, { pipelines: patterns, scripts }: Names): Promise<void> {
    const found = await Promise.all(pathsToRead(patterns).map((path) => connection.send('GET', path)));
    const copies = found.flatMap((reply) => [...copiesIn(reply)]);
    await this.readScripts(connection, scripts);
    for (const pattern of patterns) {
      (pattern.includes('*') ? this.wildcards : this.ids).add(pattern);
      this.changed.push({ kind: 'pipeline', id: pattern });
    }
    this.replies.clear();
    for (const [id, copy] of copies) this.keep(id, copy);
  }

  /** Reads again all that is watched, unless the cluster's state is the same as it was last time. */
  async update(connection: Connection): Promise<Reading> {
    const now = performance.now();
    const version = now < this.noVersionUntil ? undefined : await readStateVersion(connection);
    const hasVersion = version !== undefined;
    if (!hasVersion && now >= this.noVersionUntil) this.noVersionUntil = now + NO_VERSION_MILLIS;
    const known = hasVersion && version === this.state?.version ? this.state : undefined;
    if (known && (known.isSettled || now < known.seenAt + SETTLE_MILLIS)) {
      return { hasNewState: false, hasVersion, bytes: 0 };
    }
    const bytes = await this.readPipelines(connection);
    await this.readScripts(connection, [...this.scripts.keys()]);
    this.state = { version, seenAt: now, isSettled: known !== undefined };
    return { hasNewState: hasVersion && known === undefined, hasVersion, bytes };
  }

  /** The next update reads everything, whatever version the node that it meets may tell. */
  distrustVersion(): void {
    this.state = undefined;
  }

  clear(): void {
    for (const id of [...this.ids, ...this.wildcards, ...this.copies.keys()])
      this.changed.push({ kind: 'pipeline', id });
    for (const id of this.scripts.keys()) this.changed.push({ kind: 'script', id });
    for (const each of [this.ids, this.wildcards, this.copies, this.scripts, this.replies]) each.clear();
  }

  private async readPipelines(connection: Connection): Promise<number> {
    const paths = pathsToRead([...this.ids, ...this.wildcards]);
    const found = await Promise.all(paths.map((path) => connection.send('GET', path)));
    if (!found.every(({ body }, place) => this.replies.get(paths[place])?.equals(body))) {
      const copies = new Map(found.flatMap((reply) => [...copiesIn(reply)]));
      for (const id of new Set([...this.copies.keys(), ...copies.keys()])) this.keep(id, copies.get(id));
      this.replies = new Map(found.map(({ body }, place) => [paths[place], body]));
    }
    return found.reduce((sum, { body }) => sum + body.length, 0);
  }

  private keep(id: string, copy: ClusterCopy | undefined): void {
    const text = copy === undefined ? undefined : textOf(copy);
    if (!this.watches(id) || text === this.copies.get(id)?.text) return;
    if (copy === undefined || text === undefined) this.copies.delete(id);
    else this.copies.set(id, { copy, text });
    this.changed.push({ kind: 'pipeline', id });
  }

  private async readScripts(connection: Connection, ids: string[]): Promise<void> {
    const read = async (id: string) => {
      const json = await readScript(connection, id).catch((thrown) => {
        if (isForbidden(thrown)) return UNREAD;
        throw thrown;
      });
      if (this.scripts.has(id) && json === this.scripts.get(id)) return;
      this.scripts.set(id, json);
      this.changed.push({ kind: 'script', id });
    };
    await Promise.all(ids.map(read));
  }
}

function textOf(copy: ClusterCopy): string {
  return copy.kind === 'pipeline' ? writeJson([copy.skipsMarked, copy.definition]) : copy.kind;
}
