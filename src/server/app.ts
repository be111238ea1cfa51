import { domain } from './clinic/domain.ts';
import type { Config } from './platform/config/load.ts';
import { schemaOf } from './platform/db/schema.ts';
import { loadTls, renewCertificate } from './platform/http/certificate.ts';
import { listenAddress } from './platform/http/listen.ts';
import { createServer } from './platform/http/server.ts';
import { serveWebApp } from './platform/http/web-app.ts';
import { prepareJobs, startJobs } from './platform/jobs.ts';
import { openPlatform, type PlatformOptions } from './platform/platform.ts';
import { featuresAround } from './security/features.ts';
import { frontDoor } from './security/firewall/front-door.ts';
import { mountRoutes } from './security/gate/mount.ts';
import { observe } from './security/monitoring/observe.ts';
import { createServices } from './security/services.ts';

export const features = featuresAround(domain);
export const schema = schemaOf(features);

/** Opens the database, and brings it up to date. */
export async function openServices(config: Config, options?: PlatformOptions) {
  const platform = await openPlatform(config, schema, options);
  return createServices(platform, domain, features);
}

export async function createApp(config: Config, options?: PlatformOptions) {
  await domain.checkSettings(config);
  const services = await openServices(config, options);
  const tls = await loadTls(services);
  const server = createServer(services, tls, {
    admit: frontDoor(services),
    responded: (request, reply) => observe(services, request, reply),
  });
  mountRoutes(server, services, features);
  serveWebApp(server, services.clock, services.domain.devices);
  const jobs = [...features.flatMap(({ jobs }) => jobs), renewCertificate(server.server, tls)];
  let stopJobs = async () => {};

  return {
    services,
    jobs,
    prepareJobs: () => prepareJobs(services, jobs),
    listen: () => server.listen(listenAddress(services.config)),
    startJobs() {
      stopJobs = startJobs(services, jobs);
    },
    /** Finishes the requests under way first. */
    async close() {
      await server.close();
      await stopJobs();
      await services.strength.stop();
      await services.db.destroy();
    },
  };
}
