import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { freePort } from './port.ts';
import { LoggedProcess } from './server.ts';

// Debian keeps the server in a folder that only root's PATH has.
const searched = [...process.env.PATH.split(delimiter), '/usr/sbin'];
const env = { ...process.env, PATH: searched.join(delimiter) };

export const isInstalled = (program) => searched.some((folder) => existsSync(join(folder, program)));

/**
 * A MariaDB server of our own, on loopback, with its files in `folder`. It reads no configuration file.
 * One in a network `namespace` is reached through its socket.
 */
export async function startMariaDb(folder, { user = userInfo().username, namespace, port, ...options } = {}) {
  const data = join(folder, 'data');
  const common = ['--no-defaults', `--datadir=${data}`, `--user=${user}`];
  if (!existsSync(data)) {
    mkdirSync(folder, { recursive: true });
    const installation = [...common, '--auth-root-authentication-method=normal', '--skip-test-db'];
    execFileSync('mariadb-install-db', installation, { env, stdio: 'pipe' });
  }
  port ??= await freePort();
  const all = { port, 'bind-address': '127.0.0.1', socket: join(folder, 'socket'), ...options };
  const args = [...common, ...Object.entries(all).map(([name, value]) => `--${name}=${value}`)];
  const [command, ...rest] = [...(namespace ? ['ip', 'netns', 'exec', namespace] : []), 'mariadbd', ...args];
  const server = new LoggedProcess(command, rest, join(folder, 'mariadb.log'), env);
  await server.printed(new RegExp(`ready for connections.*\\n.*port: ${port}`));
  const url = `mysql://root@127.0.0.1:${port}${namespace ? `/?socketPath=${all.socket}` : ''}`;
  return Object.assign(server, { url, port });
}
