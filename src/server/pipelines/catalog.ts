import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { EntryKey } from '../../registry/entry.js';
import type { Registry } from '../../registry/registry.js';
import type { Flavor } from '../../rest/connection.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import type { PlacedChange, Placement } from '../../threads/placement.js';
import { type Held, holdingOf, isLeftToCluster, scriptInForce, UNREAD } from './holding.js';
import { Mirror, type Names } from './mirror.js';
import { withOpenSearchMeaning } from './opensearch-differences.js';
import { type Decision, decide, type Facts } from './placement.js';
import { Proofs } from './proofs.js';
import type { TakeoverRules } from './takeover-rules.js';

export interface CatalogOptions {
  registry: Registry;
  takeover: TakeoverRules | undefined;
  geoipFolders: string[];
  warn(message: string): void;
}

/** `isNews` is false when pipelines have only been placed for the first time. */
type Listener = (changes: PlacedChange[], isNews: boolean) => void;

/** The one set of pipelines and scripts in force: the registry's and the cluster's together, as the workers get it. */
export class Catalog implements Facts {
  flavor: Flavor = 'embedded';
  readonly takeover: TakeoverRules | undefined;
  readonly mirror = new Mirror();
  readonly proofs: Proofs;
  private readonly registry: Registry;
  private readonly holdings = new Map<string, Held>();
  /** Only of the pipelines that a request has needed. */
  private readonly placed = new Map<string, { placement: Placement; json: string | undefined }>();
  /** When the registry's entry changed, for as long as the mirror has not been read since. */
  private readonly newerThanMirror = new Map<string, number>();
  private readonly databaseVersions = new Map<string, string>();
  private readonly listeners: Listener[] = [];
  private hasAnyAlone: boolean | undefined;

  constructor(
    private readonly options: CatalogOptions,
    proofs?: Proofs,
  ) {
    const { registry, warn } = options;
    this.registry = registry;
    this.takeover = options.takeover;
    this.proofs = proofs ?? new Proofs(registry, (id) => this.announce([{ kind: 'difference', id }]), warn);
  }

  /** One that decides alike, with a mirror of its own. Reading all pipelines into this one would make writes follow all. */
  twin(): Catalog {
    return new Catalog(this.options, this.proofs);
  }

  onChange(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** For a new worker. */
  everything(): PlacedChange[] {
    return [
      ...this.registry.list().filter(({ kind, id }) => kind !== 'pipeline' || !this.placed.has(id)),
      ...this.mirror.watchedScripts().map((id) => ({ kind: 'script', id }) as const),
      ...[...this.placed.keys()].map((id) => ({ kind: 'pipeline', id }) as const),
    ].flatMap((key) => this.changeOf(key));
  }

  /** Whether there is any pipeline that the cluster cannot run, and that a redirected document could meet. */
  get holdsAnyAlone(): boolean {
    this.hasAnyAlone ??= this.registry.list('pipeline').some((item) => !isLeftToCluster(item));
    return this.hasAnyAlone;
  }

  held(id: string): Held {
    const known = this.holdings.get(id);
    if (known !== undefined) return known;
    const found = holdingOf(this.registry.get('pipeline', id), this.mirror.pipeline(id), this.newerThanMirror.has(id));
    if (typeof found !== 'object') return found;
    const isOpenSearchs = found.kind === 'taken' && this.flavor === 'opensearch';
    const held = isOpenSearchs ? { ...found, json: withOpenSearchMeaning(found.json) } : found;
    this.holdings.set(id, held);
    return held;
  }

  matching(wildcard: string): string[] {
    const known = new Set([...this.registry.list('pipeline').map(({ id }) => id), ...this.mirror.heldIds()]);
    return [...known].filter((id) => matchesWildcard(wildcard, id)).sort();
  }

  script(id: string) {
    const [item, copy] = [this.registry.get('script', id), this.mirror.script(id)];
    const json = scriptInForce(item, copy);
    const isUnread = copy === UNREAD && item?.refusal === undefined;
    return { json, isUnread, isOursAlone: json !== undefined && !isUnread && json !== copy };
  }

  databaseVersion = (name: string): string => {
    const version = this.databaseVersions.get(name) ?? this.readDatabaseVersion(name);
    this.databaseVersions.set(name, version);
    return version;
  };

  hasDatabase(name: string): boolean {
    return this.readDatabaseVersion(name) !== '';
  }

  proof(id: string, digest: string) {
    return this.proofs.of(id, digest);
  }

  decide(id: string): Decision {
    return decide(id, this);
  }

  placedIds(): string[] {
    return [...this.placed.keys()];
  }

  placementOf(id: string): Placement | undefined {
    return this.placed.get(id)?.placement;
  }

  /** What the mirror must still be given to watch, for these pipelines and all that they call. */
  unwatched(patterns: Iterable<string>, scriptIds: string[] = []): Names {
    const reached = new Set(patterns);
    const scripts = new Set(scriptIds);
    for (const pattern of reached) {
      for (const id of pattern.includes('*') ? this.matching(pattern) : []) reached.add(id);
      const held = this.held(pattern);
      if (typeof held !== 'object') continue;
      for (const called of held.references.calls) reached.add(called);
      for (const script of held.references.scripts) scripts.add(script);
    }
    return {
      pipelines: [...reached].filter((pattern) => !this.mirror.watches(pattern)),
      scripts: [...scripts].filter((id) => !this.mirror.watchesScript(id)),
    };
  }

  takeInRegistryChange({ kind, id }: EntryKey): void {
    if (kind === 'pipeline') this.newerThanMirror.set(id, performance.now());
    this.announce([{ kind, id }]);
  }

  /** Has the mirror read `patterns`, and tells the workers what has changed. */
  async takeInReading<Result>(patterns: string[], read: (mirror: Mirror) => Promise<Result>): Promise<Result> {
    const startedAt = performance.now();
    const confirmed: EntryKey[] = [];
    try {
      const result = await read(this.mirror);
      for (const [id, changedAt] of this.newerThanMirror) {
        if (changedAt > startedAt || !patterns.some((pattern) => matchesWildcard(pattern, id))) continue;
        this.newerThanMirror.delete(id);
        if (this.mirror.watches(id)) confirmed.push({ kind: 'pipeline', id });
      }
      return result;
    } finally {
      this.announce([...confirmed, ...this.mirror.takeChanges()]);
    }
  }

  /** Tells the workers where these pipelines run, now and whenever that changes. */
  place(patterns: string[]): void {
    const ids = patterns.flatMap((pattern) => (pattern.includes('*') ? [pattern, ...this.matching(pattern)] : pattern));
    const isKnown = (id: string) => this.mirror.watches(id) || this.held(id) !== 'unknown';
    this.announce(
      [],
      ids.filter((id) => !this.placed.has(id) && isKnown(id)),
    );
  }

  /** A pipeline that was proven with one database says nothing about the next. */
  checkDatabases(): void {
    const changed = [...this.databaseVersions].filter(([name, version]) => version !== this.readDatabaseVersion(name));
    for (const [name] of changed) this.databaseVersions.delete(name);
    if (changed.length > 0) this.announce([], [...this.placed.keys()]);
  }

  private announce(changed: EntryKey[], wanted: string[] = []): void {
    if (changed.length + wanted.length === 0) return;
    const changedIds = changed.filter(({ kind }) => kind === 'pipeline').map(({ id }) => id);
    // A wildcard that is now watched tells that the cluster lacks whatever it did not find.
    if (changedIds.some((id) => id.includes('*'))) this.holdings.clear();
    for (const id of changedIds) this.holdings.delete(id);
    this.hasAnyAlone = undefined;

    const due = new Set([...wanted, ...[...this.placed.keys()].filter((id) => this.dependsOn(id, changed))]);
    const unplaced = changed.filter(({ kind, id }) => kind !== 'pipeline' || !this.placed.has(id));
    let isNews = false;
    const replaced: EntryKey[] = [];
    for (const id of due) {
      const before = this.placed.get(id);
      const after = this.placeOne(id);
      if (isDeepStrictEqual(before, after)) continue;
      for (const called of after.placement.reaches) if (!this.placed.has(called)) due.add(called);
      isNews ||= before !== undefined;
      replaced.push({ kind: 'pipeline', id });
    }
    const changes = [...unplaced, ...replaced].flatMap((key) => this.changeOf(key));
    for (const listener of this.listeners) listener(changes, isNews);
  }

  /** Lets go of all that was read from the cluster. What is still in use is read again when it is next needed. */
  forgetCluster(): void {
    this.mirror.clear();
    this.announce(this.mirror.takeChanges());
    for (const id of this.placed.keys()) if (this.held(id) === 'unknown') this.placed.delete(id);
  }

  private placeOne(id: string) {
    const { why: _why, ...decision } = this.decide(id);
    const { pipelines, scripts } = this.unwatched([id]);
    const held = this.held(id);
    const placed = {
      placement: { ...decision, isFollowed: pipelines.length + scripts.length === 0 },
      json: typeof held === 'object' ? held.json : undefined,
    };
    this.placed.set(id, placed);
    return placed;
  }

  private dependsOn(id: string, changed: EntryKey[]): boolean {
    const chain = [id, ...(this.placementOf(id)?.reaches ?? [])];
    const references = chain.flatMap((link) => {
      const held = this.held(link);
      return typeof held === 'object' ? held.references : [];
    });
    return changed.some(({ kind, id: changedId }) => {
      if (kind === 'script') return references.some(({ scripts }) => scripts.includes(changedId));
      if (kind === 'difference') return changedId === id;
      const isCalled = references.some(({ calls }) => calls.some((name) => matchesWildcard(name, changedId)));
      return kind === 'pipeline' && (isCalled || chain.some((link) => matchesWildcard(changedId, link)));
    });
  }

  private changeOf({ kind, id }: EntryKey): PlacedChange | [] {
    if (kind === 'difference') return [];
    const placed = kind === 'pipeline' ? this.placed.get(id) : undefined;
    if (placed === undefined && kind !== 'script') return { kind, id, content: this.registry.get(kind, id) };
    const json = placed === undefined ? this.script(id).json : placed.json;
    return { kind, id, content: json === undefined ? undefined : { json }, placement: placed?.placement };
  }

  /** By size and not by time, so that instances which each downloaded the same file agree. */
  private readDatabaseVersion(name: string): string {
    const sizeIn = (folder: string) => {
      try {
        return statSync(join(folder, name)).size;
      } catch {
        return [];
      }
    };
    return this.options.geoipFolders.flatMap(sizeIn).join();
  }
}
