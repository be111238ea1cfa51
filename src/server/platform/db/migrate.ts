import type { Clock } from '../clock.ts';
import type { Config } from '../config/load.ts';
import { OperatorError } from '../operator-error.ts';
import { unlessDuplicate } from './errors.ts';
import { platform } from './migrations/001-platform.ts';
import { security } from './migrations/002-security.ts';
import { clinic } from './migrations/003-clinic.ts';
import { people } from './migrations/004-people.ts';
import { auditNonces } from './migrations/005-audit-nonces.ts';
import { imports } from './migrations/006-imports.ts';
import { visitReferences } from './migrations/007-visit-references.ts';
import { type Migration, schemaBuilder, time, varchar } from './schema-builder.ts';
import type { Db } from './tables.ts';
import { transaction } from './transaction.ts';

/** A released migration is never edited: add another. */
export const migrations: Record<string, Migration> = {
  '001-platform': platform,
  '002-security': security,
  '003-clinic': clinic,
  '004-people': people,
  '005-audit-nonces': auditNonces,
  '006-imports': imports,
  '007-visit-references': visitReferences,
};

export const tablesIn = async (db: Db) => (await db.introspection.getTables()).map(({ name }) => name);

export async function migrationsIn(db: Db) {
  if (!(await tablesIn(db)).includes('migrations')) return [];
  return (await db.selectFrom('migrations').select('name').orderBy('name').execute()).map(({ name }) => name);
}

async function pendingIn(db: Db, wanted: string[]) {
  const applied = await migrationsIn(db);
  const unknown = applied.find((name) => !(name in migrations));
  if (unknown) {
    throw new OperatorError(`The database is from a newer release (migration ${unknown}); install that release.`);
  }
  return Object.entries(migrations).filter(([name]) => wanted.includes(name) && !applied.includes(name));
}

/** A restore passes `wanted`, to load its rows into the schema that they were saved from. */
export async function migrate(db: Db, dialect: Config['dialect'], clock: Clock, wanted = Object.keys(migrations)) {
  if ((await pendingIn(db, wanted)).length === 0) return;
  const apply = async ({ db }: { db: Db }) => {
    const schema = schemaBuilder(db, dialect);
    await schema.addTable('migrations', { name: varchar(100), appliedAt: time }, { primaryKey: ['name'] });
    for (const [name, migration] of await pendingIn(db, wanted)) {
      await migration(schema);
      await transaction({ db }, ({ db }) =>
        unlessDuplicate(db.insertInto('migrations').values({ name, appliedAt: clock() }).execute()),
      );
    }
  };
  await (dialect === 'sqlite' ? transaction({ db }, apply) : apply({ db }));
}
