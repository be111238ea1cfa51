import { LoginAttempt } from '../../../contract/security/accounts.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { isSigned } from '../../platform/keys/signed-rows.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import { warnEveryContact } from '../accounts/former-contacts.ts';
import { confirmHandovers } from '../accounts/handovers.ts';
import { makeInitialPassword } from '../accounts/initial-password.ts';
import { notify } from '../accounts/notices.ts';
import { findAccountByLogin } from '../accounts/store.ts';
import { signedAccount } from '../accounts/tables.ts';
import { forgetFailures } from '../attempts/attempts.ts';
import { record } from '../audit/record.ts';
import { removeAllFactors } from '../factors/store.ts';
import { resetPassword } from '../passwords/store.ts';
import type { Services } from '../services.ts';

async function activeAccountNamed({ db, keys }: Services, login: string) {
  const account = await findAccountByLogin(db, LoginAttempt.safeParse(login).data ?? '');
  if (!account?.active) throw new OperatorError(`No active account has the login "${login}"; check its spelling.`);
  if (!isSigned(keys, signedAccount, account))
    throw new OperatorError(`The account "${login}" has been altered in the database; run "account verify".`);
  return account;
}

/** The host as the second person. Returns whether the account was waiting for one. */
export const confirmAccount = (services: Services, login: string) =>
  transaction(services, async (services) => {
    const account = await activeAccountNamed(services, login);
    if (account.unconfirmedSince === null) return false;
    if (account.passwordExpiresAt !== null && account.passwordExpiresAt > services.clock())
      throw new OperatorError(`"${login}" still has an initial password; have its owner choose their own first.`);
    await confirmHandovers(services, account.id);
    await notify(services, account, 'accessConfirmed');
    await record(services, [
      { at: services.clock(), action: 'access.confirmed', subjectId: account.id, detail: 'by command' },
    ]);
    return true;
  });

/** The way back in for whoever controls the host. */
export async function recoverAccount(services: Services, login: string, removeFactors: boolean) {
  const account = await activeAccountNamed(services, login);
  const { stored, slip } = await makeInitialPassword(services);
  await transaction(services, async (services) => {
    const event = { at: services.clock(), subjectId: account.id, detail: 'by command' };
    await resetPassword(services, account, stored);
    await forgetFailures(services, account.login);
    await warnEveryContact(services, account, 'passwordReset');
    await record(services, [{ ...event, action: 'password.reset_at_desk' }]);
    if (!removeFactors || !account.hasSecondFactor) return;
    await removeAllFactors(services, account.id);
    await warnEveryContact(services, account, 'factorsReset');
    await record(services, [{ ...event, action: 'factors.reset' }]);
  });
  return { slip, keepsFactor: account.hasSecondFactor === 1 && !removeFactors };
}
