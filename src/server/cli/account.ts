import { Command } from 'commander';
import { recoverAccount } from '../security/host/recover.ts';
import { withExistingClinic } from './existing-clinic.ts';

export const accountCommand = new Command('account').description('get a locked-out administrator back in');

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
