import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { isInstalled, startMariaDb } from '../support/mariadb.ts';
import { freePort } from '../support/port.ts';

const provider = ['/usr/lib/galera', '/usr/lib64/galera-4', '/usr/lib64/galera']
  .map((folder) => join(folder, 'libgalera_smm.so'))
  .find(existsSync);

// An rsync that root starts drops its rights, and then cannot write the files of a joining node.
const user = process.getuid() === 0 ? 'mysql' : userInfo().username;

const onLoopback = Array(3).fill({ ip: '127.0.0.1' });

/** Far below Galera's 2 GB, so that a test can outgrow it. */
export const largestTransaction = 16 * 1024 * 1024;

async function nodeOptions({ ip, namespace }) {
  const [address, catchingUp, copying] = [await freePort(), await freePort(), await freePort()].map(
    (port) => `${ip}:${port}`,
  );
  return {
    user,
    namespace,
    port: await freePort(),
    'wsrep-on': 'ON',
    'wsrep-provider': provider,
    'wsrep-provider-options': `gmcast.listen_addr=tcp://${address};ist.recv_addr=${catchingUp};gcache.size=32M`,
    'wsrep-node-address': address,
    'wsrep-sst-method': 'rsync',
    'wsrep-sst-receive-address': copying,
    'wsrep-max-ws-size': largestTransaction,
    'binlog-format': 'ROW',
    'innodb-autoinc-lock-mode': 2,
    'innodb-log-file-size': '16M',
  };
}

/** Three MariaDB Galera nodes, each with a `url`. `stop` ends them and removes their files. */
export async function startGalera(hosts = onLoopback) {
  if (!provider || !['mariadbd', 'rsync', 'lsof'].every(isInstalled)) {
    throw new Error('Install MariaDB and Galera first (Debian: apt install mariadb-server galera-4 rsync lsof).');
  }
  const folder = mkdtempSync(join(tmpdir(), 'clinic-galera-'));
  const options = await Promise.all(hosts.map(nodeOptions));
  const members = options.map((node) => node['wsrep-node-address']).join(',');
  // The founder is installed afresh. The others get an empty data folder, which it fills.
  for (const path of ['node-0', 'node-1/data', 'node-2/data']) mkdirSync(join(folder, path), { recursive: true });
  execFileSync('chown', ['-R', user, folder]);
  const nodes = [];

  async function startNode(index) {
    // An empty list founds the cluster.
    const cluster = { 'wsrep-cluster-address': `gcomm://${nodes.length ? members : ''}` };
    nodes[index] = await startMariaDb(join(folder, `node-${index}`), { ...options[index], ...cluster });
    await nodes[index].printed(/Synchronized with group, ready for connections/);
  }

  async function stop() {
    await Promise.all(nodes.map((node) => node.stop('SIGKILL')));
    rmSync(folder, { recursive: true, force: true });
  }

  try {
    for (const index of hosts.keys()) await startNode(index);
  } catch (error) {
    await stop();
    throw error;
  }
  return { nodes, startNode, stop };
}
