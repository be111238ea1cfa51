import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isInstalled, startMariaDb } from '../support/mariadb.ts';
import { freePort } from '../support/port.ts';

const provider = ['/usr/lib/galera', '/usr/lib64/galera-4', '/usr/lib64/galera']
  .map((folder) => join(folder, 'libgalera_smm.so'))
  .find(existsSync);

const loopbackAddress = async () => `127.0.0.1:${await freePort()}`;

async function nodeOptions(address, addresses) {
  const tuning = [`gmcast.listen_addr=tcp://${address}`, `ist.recv_addr=${await loopbackAddress()}`, 'gcache.size=32M'];
  return {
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
