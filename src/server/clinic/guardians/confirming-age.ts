import { ApiError } from '../../platform/api-error.ts';
import { lock, tookEffect } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AccountExtras } from '../../security/accounts/extras.ts';
import { hasOwnPassword } from '../../security/accounts/former-contacts.ts';
import { handoversOf, week } from '../../security/accounts/handovers.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { earliest, longAgo } from '../people/age.ts';
import { recordSince } from '../record/age.ts';

// Reception links guardians only to children, and also edits dates of birth. This file keeps the two apart.

async function isInUse(platform: Platform, account: Account) {
  // A reset at the desk must not make an account look unused.
  if (hasOwnPassword(account) || account.passwordVersion > 0) return true;
  const visits = platform.db.selectFrom('visits').select('id').where('patientId', '=', account.id);
  const past = visits.where('status', '!=', 'cancelled').where('endsAt', '<=', platform.clock());
  return !!(await past.limit(1).executeTakeFirst()) || (await recordSince(platform, account.id)) !== undefined;
}

/** Someone with no date of birth may be an adult, which matters once they have a record or use their account. */
export const bornNoLaterThan = async (platform: Platform, account: Account) =>
  earliest(account.bornNoLaterThan, account.birthDate ?? ((await isInUse(platform, account)) ? longAgo : null));

export const rememberingAge =
  (columnsFor: AccountExtras['columnsFor']): AccountExtras['columnsFor'] =>
  async (platform, changes, before) => {
    const columns = await columnsFor(platform, changes, before);
    const isCorrected = columns.birthDate !== undefined && columns.birthDate !== before.birthDate;
    const stored = isCorrected && before.createdAt !== undefined && (await findAccount(platform.db, before.id));
    return stored ? { ...columns, bornNoLaterThan: await bornNoLaterThan(platform, stored) } : columns;
  };

/** Whether the caller edited this account, or got their own in the past week from someone who did. */
async function hadAHandIn({ db, actor, now }: SignedInCall, patientId: string) {
  const givers = (await handoversOf(db, actor.id)).filter(({ at }) => at > now - week).map(({ byId }) => byId);
  const edits = db
    .selectFrom('audit_entries')
    .select('id')
    .where('subjectId', '=', patientId)
    .where('action', 'in', ['account.changed', 'account.merged'])
    .where('actorId', 'in', [actor.id, ...givers]);
  return (await edits.limit(1).execute()).length > 0;
}

export async function confirmAge(call: SignedInCall, patientId: string, birthDate: string) {
  const { db, actor } = call;
  await lock(db, patientId);
  // A doctor who works alone has written all that a guardian would read.
  const withOthers = db
    .selectFrom('visits')
    .select('id')
    .where('patientId', '=', patientId)
    .where('doctorId', '!=', actor.id);
  if ((await withOthers.limit(1).execute()).length && (await hadAHandIn(call, patientId)))
    throw new ApiError('not_independent');
  const confirming = db.updateTable('users').set({ bornNoLaterThan: null }).where('id', '=', patientId);
  if (!(await tookEffect(confirming.where('birthDate', '=', birthDate)))) throw new ApiError('changed_meanwhile');
}
