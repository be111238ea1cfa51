import { rolesIn } from '../../../contract/roles.ts';
import { type User, userActions } from '../../../contract/security/accounts.ts';
import type { Config } from '../../platform/config/load.ts';
import { mapPage, type Page } from '../../platform/db/paging.ts';
import { type Actor, domainColumns } from '../rules/actor.ts';
import type { SignedInCall } from '../rules/call.ts';
import { awaitsConfirmation } from '../rules/common-rules.ts';
import { actionsOn } from '../rules/rule.ts';
import { channelsOf, contactProblemsOf } from './contacts.ts';
import { formerNamesOf } from './names.ts';
import { accountPolicy } from './policy.ts';
import type { Account } from './tables.ts';

function domainFieldsOf(account: Account | Actor) {
  const fields: Record<string, unknown> = {};
  for (const column of domainColumns) fields[column] = account[column] ?? undefined;
  return fields;
}

export const profileOf = (config: Config, account: Account | Actor) => ({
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
  hasSecondFactor: account.hasSecondFactor === 1,
  confirmationPending: awaitsConfirmation(config, account) || undefined,
  ...domainFieldsOf(account),
});

/** Returns the function that turns one of these accounts into an answer. */
async function userViewFor(call: SignedInCall, accounts: Account[]) {
  const formerNamesBy = await formerNamesOf(
    call.db,
    accounts.map(({ id }) => id),
  );

  return (account: Account): User => {
    // A corrected accent or capital is no other name.
    const others = new Map(formerNamesBy(account.id).map((name) => [name.searchName, name]));
    others.delete(account.searchName);
    return {
      ...profileOf(call.config, account),
      formerNames: others.size ? [...others.values()].reverse() : undefined,
      ...call.domain.accounts.fieldsOf(call, account),
      mergedInto: account.mergedInto ?? undefined,
      hasPassword: account.passwordHash !== null,
      channels: channelsOf(account),
      emailVerified: account.emailVerified === 1,
      contactProblems: contactProblemsOf(account),
      actions: actionsOn(userActions, accountPolicy, call, account),
    };
  };
}

export const userView = async (call: SignedInCall, account: Account) => (await userViewFor(call, [account]))(account);

export const userPage = async (call: SignedInCall, page: Page<Account>) =>
  mapPage(page, await userViewFor(call, page.items));
