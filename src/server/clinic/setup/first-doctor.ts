import type { Received } from '../../../contract/api.ts';
import { roleBits } from '../../../contract/domain/roles.ts';
import { everyRole, rolesIn } from '../../../contract/roles.ts';
import { ApiError } from '../../platform/api-error.ts';
import { changeAccount } from '../../security/accounts/change.ts';
import type { StoredPassword } from '../../security/accounts/initial-password.ts';
import { registerOther } from '../../security/accounts/register.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { lastArchive } from '../../security/audit/archiving.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { changeHours } from '../hours/changes.ts';
import { replanAround } from '../slots/replan.ts';

type NewDoctor = Received<'POST /setup/doctor', 'body'>;

const staffMasks = Array.from({ length: everyRole }, (_, index) => index + 1).filter(
  (mask) => mask !== roleBits.patient,
);

/** The trail remembers a colleague whose roles have been taken away. Once part of it is archived, nobody can tell. */
async function hasHadColleague({ db, actor }: SignedInCall) {
  const present = db.selectFrom('users').select('id').where('roles', 'in', staffMasks).where('id', '!=', actor.id);
  const former = db
    .selectFrom('audit_entries')
    .select('id')
    .where('actorId', '!=', actor.id)
    .where('actorRole', '!=', 'patient');
  if (await lastArchive(db)) return true;
  return Boolean((await present.limit(1).executeTakeFirst()) ?? (await former.limit(1).executeTakeFirst()));
}

/** Nobody gives themselves a role, but for the one who has never had a colleague to ask. */
async function takeEveryRole(call: SignedInCall, profile: Omit<NewDoctor, 'weekly' | 'self'>) {
  const account = await findAccount(call.db, call.actor.id);
  if (!account || (await hasHadColleague(call))) throw new ApiError('not_alone');
  return changeAccount(call, account, {
    ...profile,
    roles: [...new Set([...rolesIn(account.roles), 'doctor', 'staff'] as const)],
  });
}

export async function addDoctor(
  call: SignedInCall,
  { weekly, self, ...profile }: NewDoctor,
  password?: StoredPassword,
) {
  const account = await (self
    ? takeEveryRole(call, profile)
    : registerOther(call, { ...profile, roles: ['doctor'] }, password));
  await changeHours(call, account.id, { weekly });
  await replanAround(call, account.id);
  return account;
}
