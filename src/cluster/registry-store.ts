import type { JavaMap, Value } from '../java/values.js';
import { decodeEntry, type Entry, type EntryKey, encodeEntry, nameOf, type RegistryStore } from '../registry/entry.js';
import { bodyOf, type Connection, requireSuccess } from '../rest/connection.js';
import { textAt, valueAt } from '../rest/json-access.js';
import { readPage, scroll } from '../rest/scroll.js';

const INDEX_DEFINITION = {
  settings: {
    number_of_shards: 1,
    auto_expand_replicas: '0-2',
    hidden: true,
    // Whatever a catch-all template says.
    default_pipeline: '_none',
    final_pipeline: '_none',
  },
  mappings: { dynamic: false, properties: { revision: { type: 'long' } } },
};

/** Every write raises one entry's revision, so this sum changes whenever anything has. */
const SUM_OF_REVISIONS = { size: 0, aggs: { revisions: { sum: { field: 'revision' } } } };
const READ_AT_ONCE = 200;

/** Keeps each entry as a document, so that several instances share them. */
export class ClusterRegistryStore implements RegistryStore {
  private readonly path: string;
  private readonly revisions = new Map<string, Value | undefined>();
  private sumOfRevisions = 0;

  constructor(
    private readonly connect: () => Promise<Connection>,
    private readonly index: string,
  ) {
    this.path = `/${encodeURIComponent(index)}`;
  }

  async changes(): Promise<Entry[]> {
    const connection = await this.connect();
    const reply = await connection.send(
      'POST',
      `${this.path}/_search?allow_partial_search_results=false`,
      SUM_OF_REVISIONS,
    );
    if (reply.status === 404) return [];
    if (Number(valueAt(bodyOf(reply), 'aggregations', 'revisions', 'value')) === this.sumOfRevisions) return [];

    const all = await this.search(connection, { _source: ['revision'], size: 5000 });
    const names = all.filter(({ name, source }) => this.revisions.get(name) !== valueAt(source, 'revision'));
    const documents = [];
    for (let from = 0; from < names.length; from += READ_AT_ONCE) {
      const values = names.slice(from, from + READ_AT_ONCE).map(({ name }) => name);
      documents.push(...(await this.search(connection, { query: { ids: { values } }, size: READ_AT_ONCE })));
    }
    const entries = documents.map(({ name, source }) => this.decode(name, source));
    for (const { name, source } of documents) this.revisions.set(name, valueAt(source, 'revision'));
    // Of what was read, not the sum above: these searches may have met a replica that lags.
    this.sumOfRevisions = all.reduce((sum, { name }) => sum + Number(this.revisions.get(name)), 0);
    return entries;
  }

  async update(key: EntryKey, change: (stored: Entry | undefined) => Entry | undefined): Promise<Entry | undefined> {
    const connection = await this.connect();
    const path = this.pathOf(key);
    for (;;) {
      const found = await connection.find(path);
      const stored = found && this.decode(nameOf(key), found._source);
      const entry = change(stored);
      if (entry === undefined) return stored;
      if (found === undefined) await this.createIndex(connection);
      const guard = found ? `if_seq_no=${found._seq_no}&if_primary_term=${found._primary_term}` : 'op_type=create';
      const document = { revision: entry.versions[0].revision, entry: encodeEntry(entry) };
      const reply = await connection.send('PUT', `${path}?refresh=true&${guard}`, document);
      // A conflict means that another instance came first: the change is made again, on top of theirs.
      if (reply.status === 409) continue;
      requireSuccess(reply);
      return entry;
    }
  }

  async read(key: EntryKey): Promise<Entry | undefined> {
    const found = await (await this.connect()).find(this.pathOf(key));
    return found && this.decode(nameOf(key), found._source);
  }

  private pathOf(key: EntryKey): string {
    return `${this.path}/_doc/${nameOf(key)}`;
  }

  private decode(name: string, source: Value | undefined): Entry {
    return decodeEntry(textAt(source, 'entry') ?? '', `document [${name}] of index [${this.index}]`);
  }

  private async search(connection: Connection, body: JavaMap) {
    const found: { name: string; source: Value | undefined }[] = [];
    for await (const { hits } of scroll(connection, { indices: this.index, body }, readPage)) {
      found.push(...hits.map((hit) => ({ name: textAt(hit, '_id') ?? '', source: valueAt(hit, '_source') })));
    }
    return found;
  }

  private async createIndex(connection: Connection): Promise<void> {
    if ((await connection.send('HEAD', this.path)).status === 200) return;
    const reply = await connection.send('PUT', this.path, INDEX_DEFINITION);
    if (!reply.body.includes('resource_already_exists_exception')) requireSuccess(reply);
  }
}
