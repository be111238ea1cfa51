import { tablesIn } from '../../src/server/platform/db/migrate.ts';

/** Every row of every table, as sorted lines of JSON. */
export async function dump(db) {
  const tables = {};
  for (const table of await tablesIn(db)) {
    tables[table] = (await db.selectFrom(table).selectAll().execute()).map((row) => JSON.stringify(row)).sort();
  }
  return tables;
}
