import { rolesIn } from '../../../contract/roles.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { generatePassword } from '../accounts/initial-password.ts';
import { findAccountByLogin } from '../accounts/store.ts';
import { forgetFailures } from '../attempts/attempts.ts';
import { removeAllFactors } from '../factors/store.ts';
import { storePassword } from '../passwords/store.ts';
import type { Services } from '../services.ts';

/** Gives a demo's accounts new passwords that need no change, and undoes whatever would keep a visitor out. */
export async function renewDemoAccounts(services: Services, logins: string[]) {
  const accounts = [];
  for (const login of logins) {
    const account = await findAccountByLogin(services.db, login);
    if (!account) continue;
    const password = generatePassword(services);
    const passwordHash = await services.hasher.hash(password, true);
    await transaction(services, async (services) => {
      await storePassword(services, account, { passwordHash, passwordExpiresAt: null });
      await removeAllFactors(services, account.id);
      await forgetFailures(services, login);
    });
    accounts.push({ login, password, roles: rolesIn(account.roles) });
  }
  return accounts;
}
