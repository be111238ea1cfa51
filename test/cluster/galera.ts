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

const loopbackAddress = async () => `127.0.0.1:${await freePort()}`;

async function nodeOptions(address, addresses) {
  const tuning = [`gmcast.listen_addr=tcp://${address}`, `ist.recv_addr=${await loopbackAddress()}`, 'gcache.size=32M'];
  return {
    user,
    'wsrep-on': 'ON',
    'wsrep-provider': provider,
    'wsrep-provider-options': tuning.join(';'),
    // An empty list founds the cluster.
    'wsrep-cluster-address': `gcomm://${address === addresses[0] ? '' : addresses.join(',')}`,
    'wsrep-node-address': address,
    'wsrep-sst-method': 'rsync',
    'wsrep-sst-receive-address': await loopbackAddress(),
    'binlog-format': 'ROW',
    'innodb-autoinc-lock-mode': 2,
    'innodb-log-file-size': '16M',
  };
}

/** Three MariaDB Galera nodes on loopback, each with a `url`. `stop` ends them and removes their files. */
export async function startGalera() {
  if (!provider || !['mariadbd', 'rsync', 'lsof'].every(isInstalled)) {
    throw new Error('Install MariaDB and Galera first (Debian: apt install mariadb-server galera-4 rsync lsof).');
  }
  const folder = mkdtempSync(join(tmpdir(), 'clinic-galera-'));
  const addresses = [await loopbackAddress(), await loopbackAddress(), await loopbackAddress()];
  // The founder is installed afresh. The others get an empty data folder, which it fills.
  for (const path of ['node-0', 'node-1/data', 'node-2/data']) mkdirSync(join(folder, path), { recursive: true });
  execFileSync('chown', ['-R', user, folder]);
  const nodes = [];
  async function stop() {
    await Promise.all(nodes.map((node) => node.stop('SIGKILL')));
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    for (const address of addresses) {
      const node = await startMariaDb(join(folder, `node-${nodes.length}`), await nodeOptions(address, addresses));
      nodes.push(node);
      await node.printed(/Synchronized with group, ready for connections/);
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { nodes, stop };
}
