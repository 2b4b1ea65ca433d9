import type { Index } from './catalog.js';
import type { Database } from './database.js';

/** Elasticsearch's `index.gc_deletes`: for so long, a deleted document's version still counts. */
const REMEMBER_DELETES_MILLIS = 60_000;
const ROWS_PER_READ = 500;
const SELECT = 'SELECT row, id, version, seq_no, routing, source FROM documents';

export interface Revision {
  id: string;
  version: bigint;
  routing: string | undefined;
  /** `undefined` for a deletion. */
  source: Buffer | undefined;
}

export interface StoredDocument extends Revision {
  /** Stays the same when the document is replaced. */
  row: number;
  seqNo: number;
}

export interface LiveDocument extends StoredDocument {
  source: Buffer;
}

type Row = [row: number, id: string, version: string, seqNo: number, routing: string, source: Buffer | null];

function documentOf([row, id, version, seqNo, routing, source]: Row): StoredDocument {
  return {
    row,
    id: JSON.parse(id),
    version: BigInt(version),
    seqNo,
    routing: JSON.parse(routing) ?? undefined,
    source: source ?? undefined,
  };
}

export function isLive(document: StoredDocument | undefined): document is LiveDocument {
  return document?.source !== undefined;
}

/** The table of documents. */
export class Documents {
  constructor(private readonly database: Database) {}

  /** The document, or its recent deletion. */
  latest(index: Index, id: string): StoredDocument | undefined {
    const row = this.database.row<Row>(
      `${SELECT} WHERE index_uuid = ? AND id = ? AND (deleted_at IS NULL OR deleted_at > ?)`,
      index.uuid,
      JSON.stringify(id),
      Date.now() - REMEMBER_DELETES_MILLIS,
    );
    return row && documentOf(row);
  }

  atRow(rowNumber: number): StoredDocument | undefined {
    const row = this.database.row<Row>(`${SELECT} WHERE row = ?`, rowNumber);
    return row && documentOf(row);
  }

  /** Returns the sequence number of this change. */
  save(index: Index, { id, version, routing, source }: Revision): number {
    return this.database.number(
      `INSERT INTO documents (index_uuid, id, version, routing, deleted_at, source, seq_no)
       VALUES (?1, ?2, ?3, ?4, ?5, ?6, coalesce((SELECT max(seq_no) FROM documents WHERE index_uuid = ?1) + 1, 0))
       ON CONFLICT (index_uuid, id) DO UPDATE
       SET version = ?3, routing = ?4, deleted_at = ?5, source = ?6, seq_no = excluded.seq_no
       RETURNING seq_no`,
      index.uuid,
      JSON.stringify(id),
      String(version),
      JSON.stringify(routing ?? null),
      source === undefined ? Date.now() : null,
      source ?? null,
    );
  }

  /** Oldest change first. */
  *scan(index: Index): Generator<LiveDocument> {
    const sql = `${SELECT} WHERE index_uuid = ? AND seq_no > ? ORDER BY seq_no LIMIT ${ROWS_PER_READ}`;
    let after: number | undefined = -1;
    while (after !== undefined) {
      const page: StoredDocument[] = this.database.rows<Row>(sql, index.uuid, after).map(documentOf);
      yield* page.filter(isLive);
      after = page[ROWS_PER_READ - 1]?.seqNo;
    }
  }

  count(index: Index): number {
    return this.database.number(
      'SELECT count(*) FROM documents WHERE index_uuid = ? AND deleted_at IS NULL',
      index.uuid,
    );
  }

  sourceBytes(index: Index): number {
    return this.database.number('SELECT total(length(source)) FROM documents WHERE index_uuid = ?', index.uuid);
  }

  deleteAll(index: Index): void {
    this.database.run('DELETE FROM documents WHERE index_uuid = ?', index.uuid);
  }
}
