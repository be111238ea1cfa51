import { Command } from 'commander';
import { OperatorError } from '../platform/operator-error.ts';
import { describeAccount, describeForgeries, repairAccount } from '../security/host/forgeries.ts';
import { confirmAccount, recoverAccount } from '../security/host/recover.ts';
import { withExistingClinic } from './existing-clinic.ts';

export const accountCommand = new Command('account').description('recover, confirm or check accounts from the host');

accountCommand
  .command('recover')
  .description(
    'Give an account a new initial password, lift its sign-in waits and end its sessions. ' +
      'The owner is told by mail, and the audit trail records it.',
  )
  .argument('<login>')
  .option('--remove-factors', 'also remove its authenticator app, passkeys and recovery codes')
  .action(async (login: string, { removeFactors = false }: { removeFactors?: boolean }) => {
    const { slip, keepsFactor } = await withExistingClinic((services) =>
      recoverAccount(services, login, removeFactors),
    );
    console.log(`Initial password: ${slip.initialPassword}\nIt works until ${slip.initialPasswordExpiresAt}.`);
    if (keepsFactor) console.log('The account keeps its second factor. If that is lost too, add --remove-factors.');
  });

accountCommand
  .command('confirm')
  .description(
    'Stand in for the second person. Ask the owner first whether they chose the password and own the address.',
  )
  .argument('<login>')
  .action(async (login: string) => {
    const wasWaiting = await withExistingClinic((services) => confirmAccount(services, login));
    console.log(wasWaiting ? 'Confirmed. The account opens its records again.' : 'The account awaits no confirmation.');
  });

accountCommand
  .command('verify')
  .description('List the accounts, passkeys, recovery codes and links that were written past the server.')
  .action(async () => {
    const forgeries = await withExistingClinic(describeForgeries);
    console.log(forgeries.join('\n') || 'Every account and credential is as a server wrote it.');
    if (forgeries.length)
      throw new OperatorError('Correct any wrong role or address in the database, then run "account repair".');
  });

accountCommand
  .command('repair')
  .description('Delete the forged credentials of an account, and accept its roles and address as "verify" shows them.')
  .argument('<login>')
  .action(async (login: string) => {
    const { account, lostPassword } = await withExistingClinic((services) => repairAccount(services, login));
    console.log(`Accepted: ${describeAccount(account)}`);
    if (lostPassword) console.log('It has no password now. "account recover" gives it one.');
  });
