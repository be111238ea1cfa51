import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { second } from '../clock.ts';
import { codeOf } from '../operator-error.ts';
import { Handle } from './sqlite-handle.ts';

// Kysely's own driver has one connection, prepares every statement anew, and blocks the event loop while
// another process writes. This one keeps reads flowing during a write and waits for its turn asynchronously.

const writeWait = 30 * second;

async function whenNotBusy<Result>(attempt: () => Result) {
  const deadline = performance.now() + writeWait;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
      await sleep(1 + Math.random() * 4);
    }
  }
}

interface File {
  path: string;
  reader: Handle;
  writer: Handle;
  /** Settles when the last transaction in this process's line has ended. */
  line: Promise<void>;
}

class Connection implements DatabaseConnection {
  readonly #file: File;
  #transaction?: { handle: Handle; release(): void };

  constructor(file: File) {
    this.#file = file;
  }

  async begin(readOnly: boolean) {
    const file = this.#file;
    if (readOnly) {
      const handle = new Handle(file.path, { readonly: true });
      this.#transaction = { handle, release: () => handle.database.close() };
      handle.prepare('begin').run();
      return;
    }
    const earlier = file.line;
    file.line = new Promise((release) => {
      this.#transaction = { handle: file.writer, release };
    });
    await earlier;
    try {
      await whenNotBusy(() => file.writer.prepare('begin immediate').run());
    } catch (error) {
      this.end('rollback');
      throw error;
    }
  }

  end(how: 'commit' | 'rollback') {
    if (!this.#transaction) return;
    const { handle, release } = this.#transaction;
    try {
      // After a full disk SQLite may have rolled back by itself. A commit must then fail.
      if (how === 'commit') handle.prepare('commit').run();
    } finally {
      this.#transaction = undefined;
      release();
      if (handle.database.open && handle.database.inTransaction) handle.prepare('rollback').run();
    }
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (this.#transaction) return this.#transaction.handle.execute(query);
    if (query.query.kind === 'SelectQueryNode') return this.#file.reader.execute(query);
    await this.begin(false);
    try {
      const result = this.#file.writer.execute<Row>(query);
      this.end('commit');
      return result;
    } finally {
      this.end('rollback');
    }
  }

  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    if (!this.#transaction) throw new Error('Stream inside a transaction');
    for (const row of this.#transaction.handle.prepare(sql).iterate(parameters)) yield { rows: [row as Row] };
  }
}

export async function sqliteDialect(path: string): Promise<Dialect> {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  createIfMissing(path);
  const writer = new Handle(path, { timeout: 0 });
  await whenNotBusy(() => writer.database.pragma('journal_mode = wal'));
  // An acknowledged write must outlive a power cut.
  writer.database.pragma('synchronous = full');
  writer.database.pragma(`journal_size_limit = ${64 * 1024 * 1024}`);
  const file: File = { path, writer, reader: new Handle(path, { readonly: true }), line: Promise.resolve() };
  return {
    createAdapter: () => new SqliteAdapter(),
    createQueryCompiler: () => new SqliteQueryCompiler(),
    createIntrospector: (db) => new SqliteIntrospector(db),
    createDriver: () => ({
      init: async () => {},
      acquireConnection: async () => new Connection(file),
      releaseConnection: async () => {},
      beginTransaction: (connection: Connection, { accessMode }) => connection.begin(accessMode === 'read only'),
      commitTransaction: async (connection: Connection) => connection.end('commit'),
      rollbackTransaction: async (connection: Connection) => connection.end('rollback'),
      destroy: async () => {
        await file.line;
        file.reader.database.close();
        writer.database.close();
      },
    }),
  };
}

/** SQLite would create the file readable by all. An existing one is not opened: closing it would drop its locks. */
function createIfMissing(path: string) {
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}
