import { randomUUID } from 'node:crypto';
import { writeJson } from '../java/json-write.js';
import { decodeEntry, type Entry, type EntryKey, encodeEntry, nameOf, type RegistryStore } from '../registry/entry.js';
import { type Connection, ErrorReply } from '../rest/connection.js';
import { textAt } from '../rest/json-access.js';
import { onceShardHasStarted, RegistryIndex, type StoredDocument } from './registry-index.js';
import { RegistryKey } from './registry-key.js';

const KEY_NAME = 'signing-key';
const ENTRY_NAME = /^[\w.-]+-[\da-f]{24}$/;
const NAMES_SHOWN = 5;

/**
 * Keeps each entry as a signed document, so that several instances share them. A document that someone else wrote is
 * set aside, and an entry that they replaced or deleted is put back.
 */
export class ClusterRegistryStore implements RegistryStore {
  private key: RegistryKey | undefined;
  private summary: string | undefined;
  /** By name, the version of each document that has been judged. */
  private readonly judged = new Map<string, string>();
  /** By name, the newest version of each entry, without its history. */
  private readonly newest = new Map<string, Entry>();
  /** The ids of the entries that had to be put back. */
  private readonly restored = new Set<string>();

  constructor(
    private readonly connect: () => Promise<Connection>,
    private readonly indexName: string,
    /** Tells the operator of documents that are not ours, or with `undefined` that there are none. */
    private readonly report: (problem: string | undefined) => void,
  ) {}

  /** Instances that start together meet an index that one of them has only just made. Later reads never wait. */
  changes(): Promise<Entry[]> {
    return this.key === undefined ? onceShardHasStarted(() => this.readChanges()) : this.readChanges();
  }

  private async readChanges(): Promise<Entry[]> {
    const index = await this.open();
    if (this.key !== undefined && [undefined, this.summary].includes(await index.summary())) return [];
    const key = await this.currentKey(index);
    const { documents, summary } = await index.list();
    const names = new Set(documents.map(({ name }) => name));
    const isNew = ({ name, condition }: StoredDocument) => ENTRY_NAME.test(name) && this.judged.get(name) !== condition;
    const changed = await index.readAll(documents.filter(isNew).map(({ name }) => name));

    const entries: Entry[] = [];
    const harmed = [...this.newest.keys()].filter((name) => !names.has(name));
    for (const document of changed) {
      const entry = this.entryIn(document, key);
      if (entry === undefined) harmed.push(document.name);
      else entries.push(this.remember(entry));
    }
    for (const name of harmed) await this.restore(name);

    for (const { name, condition } of changed) this.judged.set(name, condition);
    // The second search may have met a replica that lags behind the first.
    this.summary = documents.some(isNew) ? undefined : summary;
    const strays = [...names].filter((name) => name !== KEY_NAME && !this.newest.has(name));
    this.report(describeHarm(this.indexName, strays, [...this.restored]));
    return entries;
  }

  async update(
    entryKey: EntryKey,
    change: (stored: Entry | undefined) => Entry | undefined,
  ): Promise<Entry | undefined> {
    const index = await this.open();
    const name = nameOf(entryKey);
    for (;;) {
      const key = await this.currentKey(index);
      // Taken before the read, which would otherwise seem stale beside an entry that arrived meanwhile.
      const known = this.newest.get(name);
      const found = await index.read(name);
      const sound = found && this.entryIn(found, key, known);
      const stored = sound ?? known;
      const entry = change(stored) ?? (sound === undefined ? known : undefined);
      if (entry === undefined) return stored && this.remember(stored);
      if (found !== undefined && sound === undefined) await setAside(index, found);
      const text = encodeEntry(entry);
      const document = { revision: revisionOf(entry), entry: text, signature: key.sign(text) };
      // When another instance came first, the change is made again on top of theirs.
      if (!(await index.write(name, document, found))) continue;
      if (known !== undefined && sound === undefined) this.restored.add(entry.id);
      return this.remember(entry);
    }
  }

  async read(entryKey: EntryKey): Promise<Entry | undefined> {
    const index = await this.open();
    const name = nameOf(entryKey);
    const known = this.newest.get(name);
    const found = await index.read(name);
    return (found && this.entryIn(found, await this.currentKey(index), known)) ?? known;
  }

  private async open(): Promise<RegistryIndex> {
    return new RegistryIndex(await this.connect(), this.indexName);
  }

  /** `undefined` for a document that is not ours, or that is an old one of ours, written again. */
  private entryIn(
    { name, source }: StoredDocument,
    key: RegistryKey,
    known = this.newest.get(name),
  ): Entry | undefined {
    const text = textAt(source, 'entry');
    if (text === undefined || !key.vouchesFor(text, textAt(source, 'signature'))) return undefined;
    const entry = decodeEntry(text, `document [${name}] of index [${this.indexName}]`);
    return nameOf(entry) === name && revisionOf(entry) >= revisionOf(known) ? entry : undefined;
  }

  private remember(entry: Entry): Entry {
    const name = nameOf(entry);
    if (revisionOf(entry) >= revisionOf(this.newest.get(name))) {
      this.newest.set(name, { ...entry, versions: entry.versions.slice(0, 1) });
    }
    return entry;
  }

  /** It writes only if the document is still wrong when it is read directly. */
  private async restore(name: string): Promise<void> {
    const known = this.newest.get(name);
    if (known !== undefined) await this.update(known, () => undefined);
  }

  /** Makes the key if there is none, and puts ours back if it was replaced. An index that was made anew has its own. */
  private async currentKey(index: RegistryIndex): Promise<RegistryKey> {
    for (;;) {
      const found = await index.read(KEY_NAME);
      const stored = RegistryKey.from(found?.source);
      if (stored !== undefined && (this.key === undefined || found?.isFirstVersion || this.key.equals(stored))) {
        if (!stored.equals(this.key)) this.judged.clear();
        this.key = stored;
        return stored;
      }
      const key = this.key ?? RegistryKey.inheriting(await entriesOfFirstRelease(index));
      try {
        if (found !== undefined) await setAside(index, found);
        if (!(await index.write(KEY_NAME, key.source, found))) continue;
      } catch (error) {
        // An instance that may only read serves what is there, and takes the key of the first one that may write.
        if (!(error instanceof ErrorReply) || error.reply.status !== 403) throw error;
      }
      this.key = key;
      return key;
    }
  }
}

function describeHarm(index: string, strays: string[], restored: string[]): string | undefined {
  if (strays.length + restored.length === 0) return undefined;
  const some = (names: string[]) =>
    `[${names.slice(0, NAMES_SHOWN).join(', ')}${names.length > NAMES_SHOWN ? ', …' : ''}]`;
  return [
    `someone else has written to the registry index [${index}], and should lose that right`,
    strays.length > 0 ? `documents that Headrace did not sign are set aside, and can be deleted: ${some(strays)}` : [],
    restored.length > 0 ? `entries were put back, without their history: ${some(restored)}` : [],
  ]
    .flat()
    .join('; ');
}

function revisionOf(entry: Entry | undefined): number {
  return entry?.versions[0].revision ?? 0;
}

/** Keeps a copy, as text, of a document that is about to be replaced. */
async function setAside(index: RegistryIndex, { name, source }: StoredDocument): Promise<void> {
  await index.write(`set-aside-${randomUUID()}`, { was: name, document: writeJson(source ?? null) }, undefined);
}

/** The unsigned entries that stand under their own names. */
async function entriesOfFirstRelease(index: RegistryIndex): Promise<string[]> {
  if ((await index.summary()) === undefined) return [];
  const names = (await index.list()).documents.map(({ name }) => name).filter((name) => ENTRY_NAME.test(name));
  return (await index.readAll(names)).flatMap(({ name, source }) => {
    const text = textAt(source, 'entry') ?? '';
    try {
      return nameOf(decodeEntry(text, name)) === name ? text : [];
    } catch {
      // Left out of the key, so it is reported as set aside.
      return [];
    }
  });
}
