import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { administer } from '../support/database.ts';
import { freePort } from '../support/port.ts';
import { LoggedProcess } from '../support/server.ts';

/** MariaDB installs a `mysqld` too. */
export function isMySql(program) {
  const { status, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  return status === 0 && !/mariadb/i.test(stdout);
}

/** A new MySQL server on loopback. It reads no configuration file, and is gone with its files when this process ends. */
export async function startMySql(program) {
  const folder = mkdtempSync(join(tmpdir(), 'clinic-mysql-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const common = ['--no-defaults', `--datadir=${join(folder, 'data')}`, `--user=${userInfo().username}`];
  execFileSync(program, [...common, '--initialize-insecure'], { stdio: 'pipe' });
  const port = await freePort();
  const options = {
    port,
    'bind-address': '127.0.0.1',
    socket: join(folder, 'socket'),
    mysqlx: 'OFF',
    'secure-file-priv': 'NULL',
  };
  const args = [...common, ...Object.entries(options).map(([name, value]) => `--${name}=${value}`)];
  const server = new LoggedProcess(program, args, join(folder, 'mysql.log'));
  await server.printed(new RegExp(`ready for connections.*port: ${port}`));
  const password = randomBytes(24).toString('hex');
  await administer(`mysql://root@127.0.0.1:${port}`, `alter user current_user() identified by '${password}'`);
  return Object.assign(server, { url: `mysql://root:${password}@127.0.0.1:${port}` });
}
