import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Libsql from 'libsql';

const FILE_NAME = 'store.sqlite';
const FORMAT_VERSION = 1;
/** "HdRc", in the file's header. */
const APPLICATION_ID = 0x48645263;

// Names and ids are stored as JSON strings, because the binding cuts text at a NUL and mends lone surrogates.
// A deleted document keeps its row, without a source, so that versions and sequence numbers go on counting.
const SCHEMA = `
  CREATE TABLE catalog (kind TEXT, name TEXT, definition TEXT NOT NULL, PRIMARY KEY (kind, name));
  CREATE TABLE documents (
    row INTEGER PRIMARY KEY AUTOINCREMENT, index_uuid TEXT NOT NULL, id TEXT NOT NULL, version TEXT NOT NULL,
    seq_no INTEGER NOT NULL, routing TEXT NOT NULL, deleted_at INTEGER, source BLOB, UNIQUE (index_uuid, id));
  CREATE INDEX documents_in_order ON documents (index_uuid, seq_no, deleted_at);
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};`;

type Parameter = string | number | Buffer | null;

export function sqliteCodeOf(error: unknown): string | undefined {
  return error instanceof Libsql.SqliteError ? error.code : undefined;
}

export function describeFailure(error: unknown): string {
  const code = sqliteCodeOf(error) ?? '';
  const message = error instanceof Error ? error.message : String(error);
  if (code.startsWith('SQLITE_BUSY')) return 'another instance is using it; give each instance its own --data folder';
  if (code === 'SQLITE_FULL') return 'the disk is full';
  if (code.startsWith('SQLITE_IOERR')) return `the disk is full or failing (${code})`;
  if (code === 'SQLITE_NOTADB' || code.startsWith('SQLITE_CORRUPT'))
    return `${FILE_NAME} is damaged (${message}); restore it from a backup or move it away`;
  return message;
}

/** The SQLite file, locked for this process alone. A transaction is on the disk when it returns. */
export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement<Parameter[][]>>();

  constructor(dataDir: string) {
    mkdirSync(dataDir, { recursive: true });
    this.connection = new Libsql(join(dataDir, FILE_NAME));
    // The operating system drops this lock with the process, so none is left behind by a crash.
    this.connection.exec('PRAGMA locking_mode = EXCLUSIVE');
    const isNew = this.number('SELECT count(*) FROM sqlite_schema') === 0;
    if (!isNew) this.checkFormat();
    // On macOS, an ordinary sync stops at the drive's cache.
    this.connection.exec('PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    if (isNew) this.transaction(() => this.connection.exec(SCHEMA));
  }

  private checkFormat(): void {
    if (this.number('PRAGMA application_id') !== APPLICATION_ID)
      throw new Error(`${FILE_NAME} is another program's database`);
    const version = this.number('PRAGMA user_version');
    if (version > FORMAT_VERSION)
      throw new Error(`${FILE_NAME} has format ${version} and this release reads ${FORMAT_VERSION}; upgrade Headrace`);
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.prepared(sql).run(parameters);
  }

  row<Row extends unknown[]>(sql: string, ...parameters: Parameter[]): Row | undefined {
    return this.prepared(sql).get(parameters) as Row | undefined;
  }

  rows<Row extends unknown[]>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.prepared(sql).all(parameters) as Row[];
  }

  number(sql: string, ...parameters: Parameter[]): number {
    return this.row<[number]>(sql, ...parameters)?.[0] ?? 0;
  }

  transaction<Result>(work: () => Result): Result {
    this.connection.exec('BEGIN');
    try {
      const result = work();
      this.connection.exec('COMMIT');
      return result;
    } finally {
      // SQLite rolls back by itself after some failures, a full disk among them.
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
    }
  }

  close(): void {
    this.connection.close();
  }

  private prepared(sql: string): Libsql.Statement<Parameter[][]> {
    let statement = this.statements.get(sql);
    if (statement === undefined) {
      statement = this.connection.prepare<Parameter[][]>(sql);
      if (statement.reader) statement.raw();
      this.statements.set(sql, statement);
    }
    return statement;
  }
}
