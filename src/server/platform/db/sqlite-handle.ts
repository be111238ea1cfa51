import type Sqlite from 'better-sqlite3';
import type { CompiledQuery, QueryResult } from 'kysely';
import type { LookupQuery } from './lookup.ts';
import { Database } from './sqlite-binding.ts';

const cachedStatements = 300;

type Read = (parameters: readonly unknown[]) => unknown[];

/** The binding hands over values one by one, at a price. As one JSON text, a wide row takes a third of the time. */
function readerOfPackedRows(database: Sqlite.Database, sql: string): Read {
  const names = database
    .prepare(sql)
    .columns()
    .map(({ name }) => name);
  const packing = `select json_array(${names.map((name) => `"${name}"`)}) from (${sql})`;
  const statement = database.prepare<[readonly unknown[]], string>(packing).pluck();
  // Parsed, so that V8 gives it and its copies a fixed layout.
  const blank: Record<string, unknown> = JSON.parse(`{${names.map((name) => `"${name}":null`)}}`);

  function unpack(text: string) {
    const [row, values] = [{ ...blank }, JSON.parse(text) as unknown[]];
    names.forEach((name, place) => {
      if (values[place] !== null) row[name] = values[place];
    });
    return row;
  }

  return (parameters) => statement.all(parameters).map(unpack);
}

/** One open connection, which keeps its statements prepared. */
export class Handle {
  readonly database: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();
  readonly #lookups = new Map<string, Read>();

  constructor(path: string, options: Sqlite.Options) {
    this.database = new Database(path, options);
  }

  prepare(sql: string) {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size >= cachedStatements) this.#statements.clear();
      statement = this.database.prepare(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }

  execute<Row>({ sql, parameters, isLookup }: CompiledQuery & Partial<LookupQuery>): QueryResult<Row> {
    if (isLookup) {
      const read = this.#lookups.get(sql) ?? readerOfPackedRows(this.database, sql);
      this.#lookups.set(sql, read);
      return { rows: read(parameters) as Row[] };
    }
    const statement = this.prepare(sql);
    if (statement.reader) return { rows: statement.all(parameters) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }
}
