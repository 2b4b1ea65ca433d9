import { type ClusterSettings, Collection, type DataStream, type Index, type Template } from './catalog.js';
import { Database } from './database.js';
import { Documents } from './documents.js';
import { newId } from './ids.js';
import { Scrolls } from './search/scrolls.js';

/** Everything that a request may read or change. */
export class Store {
  readonly uuid: string;
  readonly documents: Documents;
  readonly indices: Collection<Index>;
  readonly dataStreams: Collection<DataStream>;
  readonly indexTemplates: Collection<Template>;
  readonly componentTemplates: Collection<Template>;
  readonly legacyTemplates: Collection<Template>;
  readonly clusterSettings: Collection<ClusterSettings>;
  readonly scrolls = new Scrolls();
  private readonly database: Database;
  private undoLog: (() => void)[] = [];

  constructor(dataDir: string) {
    this.database = new Database(dataDir);
    this.documents = new Documents(this.database);
    this.indices = this.collection('index');
    this.dataStreams = this.collection('data_stream');
    this.indexTemplates = this.collection('index_template');
    this.componentTemplates = this.collection('component_template');
    this.legacyTemplates = this.collection('legacy_template');
    this.clusterSettings = this.collection('cluster_settings');
    const identity = this.collection('identity');
    this.uuid = (identity.list()[0] ?? identity.put({ name: newId() })).name;
  }

  /** All of the work is kept, on disk and in memory, or none of it. */
  transaction<Result>(work: () => Result): Result {
    this.undoLog = [];
    try {
      return this.database.transaction(work);
    } catch (error) {
      for (const undo of this.undoLog.reverse()) undo();
      throw error;
    }
  }

  close(): void {
    this.database.close();
  }

  private collection<Entry extends { name: string }>(kind: string): Collection<Entry> {
    return new Collection(this.database, kind, (undo) => this.undoLog.push(undo));
  }
}
