import cluster from 'node:cluster';
import { once } from 'node:events';
import { createApp } from '../app.ts';
import { second } from '../platform/clock.ts';
import type { Config } from '../platform/config/load.ts';
import { assertCanListen } from '../platform/http/listen.ts';
import { OperatorError } from '../platform/operator-error.ts';
import type { Services } from '../security/services.ts';

const shutdownPatience = 25 * second;

function onStop(stop: () => Promise<unknown>) {
  let stopping = false;
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.on(signal, () => {
      if (stopping) return;
      stopping = true;
      setTimeout(() => process.exit(1), shutdownPatience).unref();
      void stop().then(() => process.exit(0));
    });
  }
}

async function superviseWorkers({ config, log }: Services) {
  let stopping = false;
  const living = () =>
    Object.values(cluster.workers ?? {}).flatMap((worker) => (worker && !worker.isDead() ? worker : []));
  onStop(() => {
    stopping = true;
    return Promise.all(living().map((worker) => worker.process.kill('SIGTERM') && once(worker, 'exit')));
  });
  const started = Array.from({ length: config.CLINIC_WORKERS }, () => once(cluster.fork(), 'listening'));
  const failed = await Promise.race([
    Promise.all(started).then(() => false),
    once(cluster, 'exit').then(() => !stopping),
  ]);
  if (failed) throw new OperatorError('A worker stopped while starting; its message is above.');
  cluster.on('exit', (_, code, signal) => {
    if (stopping) return;
    log.error({ code, signal }, 'worker stopped');
    setTimeout(() => stopping || cluster.fork(), second);
  });
}

/** `setUp` runs once, in the first process, and returns what to tell the operator. */
export async function serve(config: Config, setUp: (services: Services) => Promise<string[]>) {
  if (cluster.isPrimary) await assertCanListen(config);
  const app = await createApp(config);
  if (cluster.isPrimary) {
    for (const warning of config.warnings) console.warn(`Warning: ${warning}`);
    // Printed at once: if what follows fails, an initial password would otherwise be lost.
    for (const line of await setUp(app.services)) console.log(line);
    await app.prepareJobs();
  }
  if (cluster.isPrimary && config.CLINIC_WORKERS > 1) {
    await app.close();
    await superviseWorkers(app.services);
  } else {
    onStop(() => {
      app.services.log.info('stopping');
      return app.close();
    });
    await app.listen();
    app.startJobs();
  }
  if (cluster.isWorker) return;
  console.log(`${config.CLINIC_NAME} is running at ${config.publicUrl.origin}`);
  if (!config.CLINIC_TLS_CERT_FILE)
    console.log('Its certificate is self-signed, so a browser will ask you to accept it.');
}
