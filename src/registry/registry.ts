import { illegalArgument } from '../java/exception.js';
import type { Content, Entry, EntryKey, Kind, RegistryStore, Version } from './entry.js';

export interface Item extends EntryKey, Content {
  createdAt: number;
  modifiedAt: number;
  /** Set on a pipeline of the `--pipelines` folder. */
  file?: string;
}

export interface Change extends EntryKey {
  /** None after a deletion. */
  content: Content | undefined;
}

const PIPELINE_VERSIONS_KEPT = 20;

const CONTENT_KEYS = ['json', 'runsOnCluster', 'onCluster', 'guardToken', 'refusal', 'isRestricted'] as const;

/** Without the versions that only note who holds the same definition now. */
const edits = (versions: Version[]) =>
  versions.filter(({ content }, place) => !content || content.json !== versions[place + 1]?.content?.json);

const textOf = ({ kind, id }: EntryKey) => `${kind}/${id}`;

/** Pipelines, scripts and enrich policies: the current ones in memory, their past in the store. */
export class Registry {
  private readonly saved = new Map<string, { revision: number; item: Item | undefined }>();
  /** These hide a saved pipeline of the same id. */
  private readonly fromFiles = new Map<string, Item>();
  private readonly listeners: ((change: Change) => void)[] = [];
  private lastUpdate: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: RegistryStore) {}

  get(kind: Kind, id: string): Item | undefined {
    const key = textOf({ kind, id });
    return this.fromFiles.get(key) ?? this.saved.get(key)?.item;
  }

  /** Without `kind`, everything. */
  list(kind?: Kind): Item[] {
    const visible = [...this.saved].flatMap(([key, { item }]) => (item && !this.fromFiles.has(key) ? item : []));
    return [...visible, ...this.fromFiles.values()].filter((item) => kind === undefined || item.kind === kind);
  }

  /** Listeners hear of a change before the one who made it does. */
  onChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  /** Takes in what the store holds and memory does not. */
  async refresh(): Promise<void> {
    for (const entry of await this.store.changes()) this.takeIn(entry);
  }

  /** Newest first. */
  async history(key: EntryKey): Promise<Version[]> {
    return edits((await this.store.read(key))?.versions ?? []);
  }

  /**
   * `change` is given what is saved at that moment, and returns the new content, or `undefined` to delete.
   * It may throw, and may be called again when another instance came first.
   */
  async update(key: EntryKey, caller: string, change: (current?: Content) => Content | undefined): Promise<void> {
    this.requireEditable(key);
    const update = this.lastUpdate.then(async () => {
      const entry = await this.store.update(key, (stored) => this.nextEntry(key, stored, caller, change));
      if (entry !== undefined) this.takeIn(entry);
    });
    this.lastUpdate = update.catch(() => {});
    await update;
  }

  requireEditable(key: EntryKey): void {
    const file = this.fromFiles.get(textOf(key))?.file;
    if (file !== undefined)
      throw illegalArgument(`pipeline [${key.id}] comes from the file [${file}]: change it there`);
  }

  setFilePipeline(id: string, from: { file: string; json: string } | undefined): void {
    const key = { kind: 'pipeline', id } as const;
    if (from === undefined) this.fromFiles.delete(textOf(key));
    else this.fromFiles.set(textOf(key), { ...key, ...from, createdAt: Date.now(), modifiedAt: Date.now() });
    this.announce(key);
  }

  private nextEntry(
    key: EntryKey,
    stored: Entry | undefined,
    caller: string,
    change: (current?: Content) => Content | undefined,
  ): Entry | undefined {
    const known = this.saved.get(textOf(key));
    const past = stored?.versions ?? [];
    const current = stored === undefined ? known?.item : past[0].content;
    const content = change(current);
    const isSame = CONTENT_KEYS.every((part) => content?.[part] === current?.[part]);
    if (isSame && (stored !== undefined || content === undefined)) return undefined;
    // Memory is ahead of a store that has been wiped, and other instances would ignore a lower revision.
    const revision = Math.max(past[0]?.revision ?? 0, known?.revision ?? 0) + 1;
    const time = Date.now();
    const version = { revision, time, caller, content };
    const kept = edits([version, ...past]).slice(0, key.kind === 'pipeline' ? PIPELINE_VERSIONS_KEPT : 0);
    return {
      kind: key.kind,
      id: key.id,
      createdAt: stored && current ? stored.createdAt : time,
      versions: kept[0] === version ? kept : [version, ...kept],
    };
  }

  private takeIn({ kind, id, createdAt, versions: [{ revision, time, content }] }: Entry): void {
    const key = textOf({ kind, id });
    if (revision <= (this.saved.get(key)?.revision ?? 0)) return;
    this.saved.set(key, { revision, item: content && { kind, id, createdAt, modifiedAt: time, ...content } });
    this.announce({ kind, id });
  }

  private announce({ kind, id }: EntryKey): void {
    for (const listener of this.listeners) listener({ kind, id, content: this.get(kind, id) });
  }
}
