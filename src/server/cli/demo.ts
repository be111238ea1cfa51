import { join } from 'node:path';
import { Command } from 'commander';
import { demoSettings } from '../clinic/demo/invented.ts';
import { prepareDemo } from '../clinic/demo/prepare.ts';
import { domain } from '../clinic/domain.ts';
import { loadConfig } from '../platform/config/load.ts';
import { transaction } from '../platform/db/transaction.ts';
import type { Services } from '../security/services.ts';
import { changeSettings, followSettings } from '../security/settings/stored.ts';
import { serve } from './serve.ts';

/** Whatever the environment says of a real clinic's storage, keys and messages, the demo must not touch them. */
const demoEnvironment = ({ CLINIC_DATA_DIR: dataDir, ...environment } = process.env) => ({
  CLINIC_LOG_LEVEL: 'warn',
  ...environment,
  CLINIC_DATA_DIR: dataDir ? join(dataDir, 'demo') : './demo-data',
  CLINIC_DATABASE_URL: undefined,
  CLINIC_KEYS_FILE: undefined,
  CLINIC_JWT_SECRET: undefined,
  CLINIC_SMTP_URL: undefined,
  CLINIC_SMS_URL: undefined,
});

/** Stored as the settings page would store them, so that a visitor can try that page. */
async function nameDemo(services: Services) {
  if (await services.db.selectFrom('settings').select('id').executeTakeFirst()) return;
  const open = Object.entries(demoSettings).filter(([name]) => !services.config.setByHost.includes(name));
  await transaction(services, (services) => changeSettings(services, Object.fromEntries(open)));
  await followSettings(services);
}

export const demoCommand = new Command('demo')
  .summary('run an invented clinic to look around in')
  .description(
    'Run an invented clinic, and print new passwords for its accounts. It lives in ./demo-data, or in demo/ under ' +
      'CLINIC_DATA_DIR if that is set, and never uses CLINIC_DATABASE_URL, CLINIC_SMTP_URL or CLINIC_SMS_URL.',
  )
  .action(() =>
    serve(loadConfig(domain.settings, demoEnvironment(), { demo: true }), async (services) => {
      await nameDemo(services);
      const row = (...cells: string[]) =>
        `  ${cells
          .map((cell) => cell.padEnd(16))
          .join('')
          .trimEnd()}`;
      const accounts = (await prepareDemo(services)).map(({ login, password, roles }) =>
        row(login, password, roles.join(', ')),
      );
      return [
        '',
        'Every person and record in this demo is invented.',
        '',
        row('Login', 'Password', 'Roles'),
        ...accounts,
        '',
      ];
    }),
  );
