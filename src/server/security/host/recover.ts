import { LoginAttempt } from '../../../contract/security/accounts.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { OperatorError } from '../../platform/operator-error.ts';
import { makeInitialPassword } from '../accounts/initial-password.ts';
import { notify } from '../accounts/notices.ts';
import { findAccountByLogin } from '../accounts/store.ts';
import { forgetFailures } from '../attempts/attempts.ts';
import { record } from '../audit/record.ts';
import { removeAllFactors } from '../factors/store.ts';
import { storePassword } from '../passwords/store.ts';
import type { Services } from '../services.ts';

/** The way back in for whoever controls the host. */
export async function recoverAccount(services: Services, login: string, removeFactors: boolean) {
  const account = await findAccountByLogin(services.db, LoginAttempt.safeParse(login).data ?? '');
  if (!account?.active) throw new OperatorError(`No active account has the login "${login}"; check its spelling.`);
  const { stored, slip } = await makeInitialPassword(services);
  await transaction(services, async (services) => {
    const event = { at: services.clock(), subjectId: account.id, detail: 'by command' };
    await storePassword(services.db, account, stored);
    await forgetFailures(services, account.login);
    await notify(services, account, 'passwordReset');
    await record(services, [{ ...event, action: 'password.reset_at_desk' }]);
    if (!removeFactors || !account.hasSecondFactor) return;
    await removeAllFactors(services.db, account.id);
    await notify(services, account, 'factorsReset');
    await record(services, [{ ...event, action: 'factors.reset' }]);
  });
  return { slip, keepsFactor: account.hasSecondFactor === 1 && !removeFactors };
}
