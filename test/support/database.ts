import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createConnection } from 'mysql2/promise';

/** An administrator's URL of a MySQL or MariaDB server for tests, such as mysql://root@127.0.0.1:3306. */
export const databaseServer = process.env.TEST_DATABASE_URL;

const operations = readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8');
const [, documentedGrants] = /^GRANT (.+) ON clinic\.\* TO/m.exec(operations);

export const namePrefix = () => `clinic_test_${process.env.TEST_RUN ?? ''}`;

/** Runs statements on one connection, and returns the rows of the last. */
export async function administer(url, ...statements) {
  const connection = await createConnection({ uri: url, allowPublicKeyRetrieval: true });
  try {
    let rows;
    for (const statement of statements) [rows] = await connection.query(statement);
    return rows;
  } finally {
    await connection.end();
  }
}

/**
 * An empty database on that server. `url` signs in as a clinic does: with a password, and only the grants of
 * docs/operations.md. `adminUrl` may do anything. Without a server, both are undefined and the clinic uses SQLite.
 */
export async function emptyDatabase(server = databaseServer) {
  if (!server) return { url: undefined, adminUrl: undefined, drop: async () => {} };
  const name = namePrefix() + randomBytes(6).toString('hex');
  const password = randomBytes(24).toString('hex');
  await administer(
    server,
    `create database ${name}`,
    `create user ${name} identified by '${password}'`,
    `grant ${documentedGrants} on ${name}.* to ${name}`,
  );
  const adminUrl = Object.assign(new URL(server), { pathname: name }).href;
  return {
    name,
    adminUrl,
    url: Object.assign(new URL(adminUrl), { username: name, password }).href,
    drop: () => administer(server, `drop database ${name}`, `drop user ${name}`),
  };
}
