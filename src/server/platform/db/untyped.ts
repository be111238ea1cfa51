import type { Kysely } from 'kysely';
import type { Db } from './tables.ts';

export type AnyRow = Record<string, string | number | null>;
export type UntypedDb = Kysely<Record<string, AnyRow>>;

/** For work that goes by a list of tables, as a backup and a key rotation do. */
export const untyped = (db: Db) => db as unknown as UntypedDb;
