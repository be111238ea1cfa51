import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Config } from '../config/load.ts';
import { codeOf, OperatorError } from '../operator-error.ts';

/** Given `localhost`, Fastify would open a second server, which a renewed certificate does not reach. */
export const listenAddress = ({ CLINIC_HOST: host, CLINIC_PORT: port }: Config) => ({
  host: host === 'localhost' ? '127.0.0.1' : host,
  port,
});

/** Checked first of all, so that a start which is bound to fail creates no password that nobody gets to see. */
export async function assertCanListen(config: Config) {
  const probe = createServer((socket) => socket.destroy());
  try {
    await once(probe.listen(listenAddress(config)), 'listening');
    await once(probe.close(), 'close');
  } catch (error) {
    const advice: Record<string, string> = {
      EADDRINUSE: `Port ${config.CLINIC_PORT} is in use; stop the program that uses it, or set CLINIC_PORT to another.`,
      EACCES: `This user may not listen on port ${config.CLINIC_PORT}; set CLINIC_PORT to 1024 or above.`,
    };
    throw new OperatorError(
      advice[codeOf(error)] ?? `Set CLINIC_HOST to an address of this machine (${codeOf(error)}).`,
    );
  }
}
