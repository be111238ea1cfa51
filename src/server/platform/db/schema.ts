import { mergeDeclared } from '../merge-declared.ts';
import type { Migration } from './schema-builder.ts';
import type { Encrypted } from './tables.ts';

export interface EncryptedColumn<Bound = string> {
  /** `table.column` */
  name: string;
  /**
   * The columns that say whose the value is. A ciphertext opens only beside the values that it was written with,
   * so it can be moved neither to another row nor, with its row, to another owner. This list can never change.
   */
  boundTo: readonly ['id', ...Bound[]];
  /** A column that holds the value's keyed hash, by which it is found. */
  indexedIn?: string;
}

/** The columns that a row's `signature` covers. Only a column that starts out null can be added later. */
export interface SignedTable<Column = string> {
  name: string;
  covers: readonly ['id', ...Column[]];
  /** The column that names the account which the row opens. */
  owner: Column;
}

type SignedIn<Row> = 'signature' extends keyof Row ? { signed: SignedTable<keyof Row> } : { signed?: never };

/** `fresh` tables are filled by the migrations; `dropped` ones hold sessions and other short-lived credentials. */
export type BackupFate = 'kept' | 'fresh' | 'dropped';

type EncryptedIn<Row> = {
  [Column in keyof Row]: NonNullable<Row[Column]> extends Encrypted ? Column : never;
}[keyof Row] &
  string;

/** What has to be said of each of these tables. List one after those that it refers to. */
export type TablesOf<Rows> = {
  [Table in keyof Rows & string]: { backup: BackupFate } & SignedIn<Rows[Table]> &
    ([EncryptedIn<Rows[Table]>] extends [never]
      ? { encrypted?: never }
      : {
          encrypted: {
            [Column in EncryptedIn<Rows[Table]>]: EncryptedColumn<keyof Rows[Table]> & { name: `${Table}.${Column}` };
          };
        });
};

/** What one feature keeps in the database. */
export interface Storage {
  /** They run in the order of their names. A released one is never edited: add another. */
  migrations: Record<string, Migration>;
  tables: Record<string, { backup: BackupFate; encrypted?: Record<string, EncryptedColumn>; signed?: SignedTable }>;
}

/** What all of them keep. Migrations, backups and key rotation work from it. */
export interface Schema {
  migrations: Record<string, Migration>;
  backupFates: Record<string, BackupFate>;
  encryptedColumns: EncryptedColumn[];
  signedTables: SignedTable[];
}

export function schemaOf(parts: Storage[]): Schema {
  const migrations = parts.flatMap((part) => Object.entries(part.migrations));
  const tables = parts.flatMap((part) => Object.entries(part.tables));
  return {
    migrations: mergeDeclared(migrations.sort(([a], [b]) => (a < b ? -1 : 1))),
    backupFates: mergeDeclared(tables.map(([name, { backup }]) => [name, backup])),
    encryptedColumns: tables.flatMap(([, { encrypted = {} }]) => Object.values(encrypted)),
    signedTables: tables.flatMap(([, { signed }]) => signed ?? []),
  };
}

export const tablesThatAre = ({ backupFates }: Schema, fate: BackupFate) =>
  Object.keys(backupFates).filter((table) => backupFates[table] === fate);
