import { randomBytes } from 'node:crypto';
import { createConnection } from 'mysql2/promise';

/** A MySQL or MariaDB server on which tests may create databases, such as mysql://root@127.0.0.1:3306. */
export const databaseServer = process.env.TEST_DATABASE_URL;

async function run(server, statement) {
  const connection = await createConnection(server);
  await connection.query(statement);
  await connection.end();
}

/** An empty database on that server. Without a server, `url` is undefined and the clinic uses SQLite. */
export async function emptyDatabase(server = databaseServer) {
  if (!server) return { url: undefined, drop: async () => {} };
  const name = `clinic_test_${randomBytes(6).toString('hex')}`;
  await run(server, `create database ${name}`);
  return { url: new URL(`/${name}`, server).href, drop: () => run(server, `drop database ${name}`) };
}
