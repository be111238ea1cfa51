import { sql } from 'kysely';
import { tablesIn } from '../../src/server/platform/db/migrate.ts';

/** Every row of every table, as sorted lines of JSON. */
export async function dump(db) {
  const tables = {};
  for (const table of await tablesIn(db)) {
    tables[table] = (await db.selectFrom(table).selectAll().execute()).map((row) => JSON.stringify(row)).sort();
  }
  return tables;
}

const schemaQueries = {
  sqlite: ['select sql from sqlite_master'],
  mysql: [
    `select table_name, column_name, ordinal_position, data_type, character_maximum_length, is_nullable, column_default,
      collation_name, extra from information_schema.columns where table_schema = database()`,
    `select table_name, index_name, non_unique, seq_in_index, column_name
      from information_schema.statistics where table_schema = database()`,
    `select table_name, column_name, referenced_table_name, referenced_column_name
      from information_schema.key_column_usage where table_schema = database()`,
  ],
};

export async function schemaOf(db, dialect) {
  const lines = [];
  for (const query of [...schemaQueries[dialect], 'select id from locks']) {
    const { rows } = await sql.raw(query).execute(db);
    lines.push(...rows.map((row) => Object.values(row).join(' ').replace(/\s+/g, ' ')));
  }
  return lines.sort();
}
