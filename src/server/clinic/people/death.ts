import { roleBits } from '../../../contract/domain/roles.ts';
import { holdsRole, maskOf } from '../../../contract/roles.ts';
import type { UserChanges } from '../../../contract/security/accounts.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { assertBorn } from '../../security/accounts/register.ts';
import type { Account } from '../../security/accounts/tables.ts';

/** A date of death deactivates the account for as long as it stands. `birthDate` is the one after the change. */
export function deathColumns(
  now: number,
  changes: UserChanges,
  before: Partial<Account>,
  birthDate: string | null | undefined,
): Partial<Account> {
  const { diedOn = before.diedOn, active } = changes;
  const roles = changes.roles ? maskOf(changes.roles) : (before.roles ?? 0);
  if (!diedOn) {
    if (!before.diedOn) return {};
    // Access for staff is an administrator's to give back.
    const reopens = active ?? (before.activeBeforeDeath === 1 && roles === roleBits.patient);
    return { diedOn: null, activeBeforeDeath: null, active: reopens ? 1 : 0 };
  }
  if (active) throw new ApiError('patient_died');
  if (changes.diedOn && !holdsRole(roles, 'patient')) throw invalidField('diedOn', 'invalid');
  assertBorn(now, changes.diedOn, 'diedOn');
  if (birthDate && diedOn < birthDate) throw invalidField('diedOn', 'before_birth');
  const wasActive = before.diedOn ? before.activeBeforeDeath : (before.active ?? 1);
  return { diedOn, active: 0, activeBeforeDeath: active === false ? 0 : (wasActive ?? 0) };
}
