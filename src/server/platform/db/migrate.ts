import type { Clock } from '../clock.ts';
import type { Config } from '../config/load.ts';
import { OperatorError } from '../operator-error.ts';
import { unlessDuplicate } from './errors.ts';
import type { Schema } from './schema.ts';
import type { SchemaBuilder } from './schema-builder.ts';
import { schemaBuilder, time, varchar } from './schema-builder.ts';
import type { Db } from './tables.ts';
import { transaction } from './transaction.ts';

export const tablesIn = async (db: Db) => (await db.introspection.getTables()).map(({ name }) => name);

export async function migrationsIn(db: Db) {
  if (!(await tablesIn(db)).includes('migrations')) return [];
  return (await db.selectFrom('migrations').select('name').orderBy('name').execute()).map(({ name }) => name);
}

async function pendingIn(db: Db, { migrations }: Schema, wanted: string[]) {
  const applied = await migrationsIn(db);
  const unknown = applied.find((name) => !(name in migrations));
  if (unknown) {
    throw new OperatorError(`The database is from a newer release (migration ${unknown}); install that release.`);
  }
  return Object.entries(migrations).filter(([name]) => wanted.includes(name) && !applied.includes(name));
}

/** A table that no feature declares would be missing from every backup. */
const onlyDeclaredTables = (builder: SchemaBuilder, { backupFates }: Schema): SchemaBuilder => ({
  ...builder,
  addTable(table, ...definition) {
    if (!Object.hasOwn(backupFates, table)) throw new Error(`No feature lists ${table} among its tables`);
    return builder.addTable(table, ...definition);
  },
});

/** A restore passes `wanted`, to load its rows into the schema that they were saved from. */
export async function migrate(
  db: Db,
  dialect: Config['dialect'],
  clock: Clock,
  schema: Schema,
  wanted = Object.keys(schema.migrations),
) {
  if ((await pendingIn(db, schema, wanted)).length === 0) return;
  const apply = async ({ db }: { db: Db }) => {
    const builder = onlyDeclaredTables(schemaBuilder(db, dialect), schema);
    await builder.addTable('migrations', { name: varchar(100), appliedAt: time }, { primaryKey: ['name'] });
    for (const [name, migration] of await pendingIn(db, schema, wanted)) {
      await migration(builder);
      await transaction({ db }, ({ db }) =>
        unlessDuplicate(db.insertInto('migrations').values({ name, appliedAt: clock() }).execute()),
      );
    }
  };
  await (dialect === 'sqlite' ? transaction({ db }, apply) : apply({ db }));
}
