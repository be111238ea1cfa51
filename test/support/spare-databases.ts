import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { administer, databaseServer, namePrefix } from './database.ts';

// On a database server, migrating takes longer than most tests do. So a clinic leaves its tables, emptied, to the next.

const spares = [];

export const takeSpareDatabase = () => spares.pop();

/** All but the rows that a test could change, and that the next one must not inherit. */
async function stateOf({ adminUrl, name }) {
  const columns = await administer(
    adminUrl,
    `select table_name as tableName, column_name as part, column_type as kind
      from information_schema.columns where table_schema = database() order by 1, 2`,
  );
  return {
    columns,
    migrations: columns.length ? await administer(adminUrl, 'select name from migrations order by name') : [],
    grants: await administer(databaseServer, `show grants for ${name}`),
  };
}

async function isUntouched(database, state) {
  const [{ users }] = await administer(
    databaseServer,
    `select count(*) as users from information_schema.processlist where user = '${database.name}'`,
  );
  return users === 0 && isDeepStrictEqual(await stateOf(database), state);
}

/** For a database that has just been opened. Returns how to be done with it. */
export async function leavingItSpare(database) {
  if (!process.env.TEST_RUN || !database.name) return database.drop;
  const state = await stateOf(database);
  if (state.columns.length === 0) return database.drop;
  const tables = new Set(state.columns.map(({ tableName }) => tableName));
  for (const filledByMigrations of ['migrations', 'locks']) tables.delete(filledByMigrations);

  return async () => {
    if (!(await isUntouched(database, state))) return database.drop();
    const emptying = [...tables].map((table) => `delete from \`${table}\``);
    // Only truncating starts the entries' numbers afresh.
    await administer(
      database.adminUrl,
      'set foreign_key_checks = 0',
      'truncate audit_entries',
      'begin',
      ...emptying,
      'commit',
    );
    spares.push(database);
  };
}

/** Vitest's global set-up: it names the run, so that the spares of all its workers can be dropped at the end. */
export function setup() {
  if (!databaseServer) return undefined;
  process.env.TEST_RUN = randomBytes(3).toString('hex');
  return async () => {
    const left = await administer(databaseServer, `show databases like '${namePrefix()}%'`);
    for (const name of left.flatMap(Object.values))
      await administer(databaseServer, `drop database ${name}`, `drop user ${name}`);
  };
}
