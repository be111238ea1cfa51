#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { isOutage } from '../platform/db/errors.ts';
import { codeOf, OperatorError } from '../platform/operator-error.ts';
import { version } from '../platform/version.ts';
import { accountCommand } from './account.ts';
import { auditCommand } from './audit.ts';
import { backupCommand } from './backup.ts';
import { checkCommand } from './check.ts';
import { domainCommands } from './clinic/commands.ts';
import { demoCommand } from './demo.ts';
import { firewallCommand } from './firewall.ts';
import { keysCommand } from './keys.ts';
import { restoreCommand } from './restore.ts';
import { startCommand } from './start.ts';

// Left to itself, V8 lets the heap grow to four times what is in use before it collects. An import gets there.
setFlagsFromString('--heap-growing-percent=50');

const program = new Command('virtual-clinic')
  .description('A self-hosted clinic. Settings come from CLINIC_* variables, then from config.env in the data folder.')
  .version(version);

for (const command of [
  startCommand,
  demoCommand,
  ...domainCommands,
  checkCommand,
  backupCommand,
  restoreCommand,
  keysCommand,
  auditCommand,
  accountCommand,
  firewallCommand,
]) {
  program.addCommand(command);
}

try {
  await program.parseAsync();
} catch (error) {
  if (isOutage(error)) console.error(`The database failed (${codeOf(error)}); check that it runs and has free space.`);
  else console.error(error instanceof OperatorError ? error.message : error);
  process.exit(1);
}
