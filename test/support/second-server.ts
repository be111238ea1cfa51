import { onTestFinished } from 'vitest';
import { createApp } from '../../src/server/app.ts';
import { domain } from '../../src/server/clinic/domain.ts';
import { loadConfig } from '../../src/server/platform/config/load.ts';
import { Client } from './client.ts';
import { freePort } from './port.ts';

/** Another server on a clinic's database and clock, for the calling test alone. */
export async function secondServer(clinic) {
  const port = await freePort();
  const config = loadConfig(domain.settings, { ...clinic.settings, CLINIC_PORT: String(port) });
  const app = await createApp(config, { clock: clinic.now, log: clinic.services.log });
  await app.listen();
  onTestFinished(() => app.close());
  return {
    app,
    visitor: () => new Client({ url: `https://localhost:${port}`, agent: clinic.agent }),
    runJob: (name) => app.jobs.find((job) => job.name === name).run(app.services, new AbortController().signal),
  };
}
