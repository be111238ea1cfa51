import { Command } from 'commander';
import { domain } from '../clinic/domain.ts';
import { loadConfig } from '../platform/config/load.ts';
import { ensureFirstAdmin } from '../security/host/first-admin.ts';
import { serve } from './serve.ts';

export const startCommand = new Command('start')
  .summary('run the clinic')
  .description(
    'Run the clinic until SIGTERM or Ctrl+C. The first start creates the data folder (CLINIC_DATA_DIR, by default ' +
      './data), the secrets, a certificate, the database and the account "admin", whose password it prints once.',
  )
  .action(() =>
    serve(loadConfig(domain.settings, process.env), async (services) => {
      const password = await ensureFirstAdmin(services);
      if (!password) return [];
      const shown = services.config.CLINIC_ADMIN_PASSWORD ? 'the value of CLINIC_ADMIN_PASSWORD' : password;
      return [
        '',
        'The first administrator (shown only this once):',
        '  Login: admin',
        `  Initial password: ${shown}`,
        '',
      ];
    }),
  );
