import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { freePort } from './port.ts';

/** Stands between a server and its database, so that a test can break the line and leave the database alone. */
export async function startRelay(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let hanging = false;

  function forward(from, to) {
    sockets.add(from);
    from.setNoDelay();
    from.on('data', (bytes) => hanging || to.write(bytes));
    from.on('error', () => {});
    from.on('close', () => {
      sockets.delete(from);
      if (!hanging) to.destroy();
    });
  }

  // Half-open, as a machine that hangs does not answer a goodbye either.
  const relay = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(Number(target.port || 3306), target.hostname);
    near.on('end', () => hanging || near.destroy());
    forward(near, far);
    forward(far, near);
  });
  const port = await freePort();

  function dropConnections() {
    for (const socket of sockets) socket.destroy();
  }

  const controls = {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${port}` }).href,
    /** As when the database's process dies. */
    refuse() {
      relay.close();
      dropConnections();
    },
    /** As when its machine freezes: connections stay open, and nothing comes back. */
    hang() {
      hanging = true;
    },
    async mend() {
      dropConnections();
      hanging = false;
      if (!relay.listening) await once(relay.listen(port, '127.0.0.1'), 'listening');
    },
  };
  onTestFinished(controls.refuse);
  await controls.mend();
  return controls;
}
