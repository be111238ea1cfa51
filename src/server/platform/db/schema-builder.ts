import { sql } from 'kysely';
import type { Config } from '../config/load.ts';
import { codeOf } from '../operator-error.ts';
import type { Db } from './tables.ts';

interface TableOptions {
  /** `id`, unless given. */
  primaryKey?: string[];
  unique?: string[][];
  indexes?: string[][];
  /** From a column to the table whose `id` it holds. */
  references?: Record<string, string>;
}

export type SchemaBuilder = ReturnType<typeof schemaBuilder>;
export type Migration = (schema: SchemaBuilder) => Promise<void>;

export const id = 'varchar(36) not null';
export const time = 'bigint not null';
export const integer = 'integer not null';
export const varchar = (length: number) => `varchar(${length}) not null`;
/** Up to 16 MB. MySQL's `text` stops at 64 kB. */
export const longText = 'mediumtext not null';
export const optional = (type: string) => type.replace(' not null', '');

const alreadyDone = /^ER_(TABLE_EXISTS_ERROR|DUP_FIELDNAME|DUP_KEYNAME)$/;
const list = (columns: string[]) => sql.join(columns.map((column) => sql.id(column)));

/**
 * MySQL commits each schema change by itself, so a migration can be cut short or overtaken by another
 * process. Every step here therefore counts as done when its result exists.
 */
export function schemaBuilder(db: Db, dialect: Config['dialect']) {
  const step = (statement: ReturnType<typeof sql>) =>
    statement.execute(db).catch((error: unknown) => {
      if (!alreadyDone.test(codeOf(error))) throw error;
    });

  const addIndex = (table: string, columns: string[], { unique = false, name = columns.join('_') } = {}) =>
    step(
      sql`create ${sql.raw(unique ? 'unique index' : 'index')} ${sql.id(`${table}_${name}`)}
        on ${sql.id(table)} (${list(columns)})`,
    );

  const addColumn = (table: string, column: string, type: string) =>
    step(sql`alter table ${sql.id(table)} add column ${sql.id(column)} ${sql.raw(type)}`);

  const serial =
    dialect === 'sqlite' ? 'integer primary key autoincrement' : 'bigint not null auto_increment primary key';

  async function addTable(table: string, columns: Record<string, string>, options: TableOptions = {}) {
    const parts = Object.entries(columns).map(([name, type]) => sql`${sql.id(name)} ${sql.raw(type)}`);
    if (columns.id !== serial) parts.push(sql`primary key (${list(options.primaryKey ?? ['id'])})`);
    for (const [column, target] of Object.entries(options.references ?? {})) {
      parts.push(sql`foreign key (${sql.id(column)}) references ${sql.id(target)} (id)`);
    }
    // MySQL ignores case unless told otherwise, which ids and tokens cannot afford.
    const mysqlStorage = 'engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin';
    const storage = dialect === 'mysql' ? mysqlStorage : options.primaryKey ? 'without rowid' : '';
    await step(sql`create table if not exists ${sql.id(table)} (${sql.join(parts)}) ${sql.raw(storage)}`);
    for (const unique of options.unique ?? []) await addIndex(table, unique, { unique: true });
    for (const index of options.indexes ?? []) await addIndex(table, index);
  }

  return { db, serial, addTable, addColumn, addIndex };
}
