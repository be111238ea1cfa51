import { join } from 'node:path';
import { expectNothingLost } from '../crash/nothing-lost.ts';
import { openPractice } from '../crash/practice.ts';

export function urlAt(node, { url }) {
  const { host, search } = new URL(node.url);
  return Object.assign(new URL(url), { host, search }).href;
}

/** An app server on each node. As on separate machines, they share only the JWT secret and the key file. */
export async function openCluster(galera, settings = {}) {
  const shared = { CLINIC_JWT_SECRET: Buffer.alloc(32, 'test').toString('base64') };
  const practice = await openPractice({ ...shared, ...settings }, { databaseServer: galera.nodes[0].url });
  const { dataDir, database } = practice.clinic;
  const servers = await Promise.all(
    galera.nodes.map((node, index) =>
      practice.start({
        CLINIC_DATA_DIR: join(dataDir, `server-${index}`),
        CLINIC_KEYS_FILE: join(dataDir, 'keys.json'),
        CLINIC_DATABASE_URL: urlAt(node, database),
      }),
    ),
  );
  const onEach = (ask) => Promise.all(servers.map(ask));
  return { ...practice, servers, onEach };
}

export async function expectNothingLostOnAnyNode(galera, cluster, traffic) {
  await cluster.onEach((server) => server.stop());
  for (const node of galera.nodes)
    await expectNothingLost(cluster, traffic, { CLINIC_DATABASE_URL: urlAt(node, cluster.clinic.database) });
}
