import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the range that the kernel gives to outgoing connections, one of which could take a port meanwhile.
const firstPort = 12_000;
const [workers, portsEach] = [32, 625];

/** A port may stay unused for a while after it is picked, so each worker has its own, and goes through them in turn. */
export function portsOfWorker(worker) {
  let turn = randomInt(portsEach);
  return () => firstPort + (worker % workers) * portsEach + (turn++ % portsEach);
}

const nextPort = portsOfWorker(Number(process.env.VITEST_POOL_ID ?? process.env.TEST_PARALLEL_INDEX ?? 0));

export async function freePort() {
  for (;;) {
    const port = nextPort();
    const probe = createServer().listen(port, '127.0.0.1');
    if (await once(probe, 'listening').catch(() => false)) {
      await once(probe.close(), 'close');
      return port;
    }
  }
}
