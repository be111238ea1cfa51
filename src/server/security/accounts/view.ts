import { accountActions, type User } from '../../../contract/api/accounts.ts';
import { rolesIn } from '../../../contract/roles.ts';
import type { SignedInCall } from '../access/call.ts';
import { actionsOn } from '../access/rule.ts';
import type { SessionRow } from '../sessions/store.ts';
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

export const userView = (call: SignedInCall, account: SeenAccount): User => ({
  ...profileOf(account),
  pesel: peselOf(call, account),
  licenceNumber: account.licenceNumber ?? undefined,
  hasPassword: account.passwordHash !== null,
  actions: actionsOn(accountActions, accountPolicy, call, account),
});
