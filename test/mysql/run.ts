// Runs this folder's tests and the API tests on a real MySQL server. Arguments go to Vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { administer } from '../support/database.ts';
import { isMySql, startMySql } from './server.ts';

function refuse(reason) {
  console.error(
    `${reason} Set TEST_MYSQL_URL to an administrator's URL of a MySQL server that serves nothing else, ` +
      'or TEST_MYSQLD to the path of its mysqld.',
  );
  process.exit(1);
}

const { TEST_MYSQL_URL: givenUrl, TEST_MYSQLD: program = 'mysqld' } = process.env;
if (!givenUrl && !isMySql(program)) refuse(`${program} is missing, or is MariaDB.`);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const ownServer = givenUrl ? undefined : await startMySql(program);
const url = givenUrl || ownServer.url;

const [{ version }] = await administer(url, 'select version() as version');
if (/mariadb/i.test(version)) refuse(`The server is ${version}.`);
console.log(`MySQL ${version}`);

const vitest = spawn(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/mysql/vitest.config.ts', ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, TEST_DATABASE_URL: url } },
);
process.on('exit', () => vitest.kill());
const [code] = await once(vitest, 'exit');
await ownServer?.stop('SIGKILL');
process.exit(code ?? 1);
