import { accountActions, type User } from '../../../contract/api/accounts.ts';
import { rolesIn } from '../../../contract/roles.ts';
import { mapPage, type Page } from '../../platform/db/paging.ts';
import type { SignedInCall } from '../access/call.ts';
import { actionsOn } from '../access/rule.ts';
import type { SessionRow } from '../sessions/store.ts';
import { formerNamesOf } from './names.ts';
import { accountPolicy, type SeenAccount } from './policy.ts';
import { type Account, peselOf } from './store.ts';

/** What a session shows of its own account. A PESEL is given only by routes that are audited. */
export const profileOf = (account: Account | SessionRow) => ({
  id: account.id,
  login: account.login,
  firstName: account.firstName,
  lastName: account.lastName,
  roles: rolesIn(account.roles),
  active: account.active === 1,
  language: account.language ?? undefined,
  email: account.email ?? undefined,
  phone: account.phone ?? undefined,
  birthDate: account.birthDate ?? undefined,
  specialty: account.specialty ?? undefined,
  hasSecondFactor: account.hasSecondFactor === 1,
});

/** Returns the function that turns one of these accounts into an answer. */
async function userViewFor(call: SignedInCall, accounts: Account[]) {
  const formerNamesBy = await formerNamesOf(
    call.db,
    accounts.map(({ id }) => id),
  );

  return (account: SeenAccount): User => {
    // A corrected accent or capital is no other name.
    const others = new Map(formerNamesBy(account.id).map((name) => [name.searchName, name]));
    others.delete(account.searchName);
    return {
      ...profileOf(account),
      formerNames: others.size ? [...others.values()].reverse() : undefined,
      pesel: peselOf(call, account),
      licenceNumber: account.licenceNumber ?? undefined,
      hasPassword: account.passwordHash !== null,
      actions: actionsOn(accountActions, accountPolicy, call, account),
    };
  };
}

export const userView = async (call: SignedInCall, account: SeenAccount) =>
  (await userViewFor(call, [account]))(account);

export const userPage = async (call: SignedInCall, page: Page<Account>) =>
  mapPage(page, await userViewFor(call, page.items));
