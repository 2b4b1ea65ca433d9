/** What the store knows besides documents. It is read from memory and written through to the database. */
import { parseJson } from '../java/json-parse.js';
import { writeJson } from '../java/json-write.js';
import type { JavaMap } from '../java/values.js';
import type { Settings } from '../rest/settings.js';
import { matchesList } from '../rest/wildcards.js';
import type { Database } from './database.js';

/** What a template gives to an index. */
export interface IndexParts {
  settings: Settings;
  mappings: JavaMap;
  aliases: JavaMap;
}

export interface Index extends IndexParts {
  name: string;
  uuid: string;
  dataStream?: string;
}

export interface DataStream {
  name: string;
  template: string;
  /** Nothing rolls over here, so there is only ever one. */
  backingIndex: string;
  aliases: JavaMap;
}

export interface Template {
  name: string;
  patterns: string[];
  /** `priority`, or a legacy template's `order`. */
  rank: number;
  parts: IndexParts;
  /** The request's body. */
  given: JavaMap;
}

export interface ClusterSettings {
  name: 'persistent' | 'transient';
  settings: Settings;
}

export class Collection<Entry extends { name: string }> {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly database: Database,
    private readonly kind: string,
    private readonly onUndo: (undo: () => void) => void,
  ) {
    for (const [definition] of database.rows<[string]>('SELECT definition FROM catalog WHERE kind = ?', kind)) {
      const entry = parseJson(definition, { maxDepth: Number.POSITIVE_INFINITY }) as unknown as Entry;
      this.entries.set(entry.name, entry);
    }
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name);
  }

  /** By name. With an expression such as `a,b-*`, only those that fit it. */
  list(expression?: string): Entry[] {
    const found = [...this.entries.values()].filter(({ name }) => matchesList(expression, name));
    return found.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  put(entry: Entry): Entry {
    const name = JSON.stringify(entry.name);
    this.database.run('INSERT OR REPLACE INTO catalog VALUES (?, ?, ?)', this.kind, name, writeJson(entry));
    this.remember(entry.name);
    this.entries.set(entry.name, entry);
    return entry;
  }

  delete(name: string): void {
    this.database.run('DELETE FROM catalog WHERE kind = ? AND name = ?', this.kind, JSON.stringify(name));
    this.remember(name);
    this.entries.delete(name);
  }

  private remember(name: string): void {
    const before = this.entries.get(name);
    this.onUndo(() => (before === undefined ? this.entries.delete(name) : this.entries.set(name, before)));
  }
}
