import { hour } from '../../platform/clock.ts';
import { tookEffect, transaction } from '../../platform/db/transaction.ts';
import type { Job } from '../../platform/jobs.ts';
import { mailboxOf } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import { findAccount, withMerged } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { isUnder } from '../people/age.ts';
import { type Guardianship, guardianships, isNamed } from '../people/guardianships.ts';
import { tellOfGuardianship } from './messages.ts';
import { milestonesOf, nextNotice, setEnd } from './store.ts';

/** A link for the password would let a parent in as the child, which no 18th birthday would end. */
export async function mayGetLinks(platform: Platform, account: Account) {
  const { db, config, clock } = platform;
  const parents = await db
    .selectFrom('guardianships')
    .innerJoin('users', 'users.id', 'guardianId')
    .select(['guardianEmail', 'email', 'patientId', 'endsAt'])
    .where('patientId', 'in', await withMerged(db, account.id))
    .whereRef('byId', '!=', 'patientId')
    .execute();
  const now = clock();
  const hasGuardian = parents.some(({ patientId, endsAt }) => patientId === account.id && (endsAt ?? 0) > now);
  if (hasGuardian && isUnder(16, account, { config, now })) return false;
  const mailboxes = parents.flatMap(({ guardianEmail, email }) =>
    [guardianEmail, email].map((it) => it && mailboxOf(it)),
  );
  return !mailboxes.includes(mailboxOf(account.email ?? ''));
}

/** A mailbox that a parent has shared with their child stays theirs when they move their own account to another. */
export const followGuardianEmail: AfterAccountChange = async ({ db }, before, after) => {
  if (!before.guardianSince || !before.email || before.email === after.email) return;
  const links = db
    .selectFrom('guardianships')
    .innerJoin('users', 'users.id', 'patientId')
    .select(['guardianships.id', 'email']);
  for (const { id, email } of await links
    .where('guardianId', '=', before.id)
    .whereRef('byId', '!=', 'patientId')
    .execute())
    if (mailboxOf(email ?? '') === mailboxOf(before.email))
      await db.updateTable('guardianships').set({ guardianEmail: email }).where('id', '=', id).execute();
};

/** A corrected date of birth can bring the end nearer, and never puts it off. */
export const followBirthDate: AfterAccountChange = async (services, before, after) => {
  if (before.birthDate === after.birthDate) return;
  const { ofAge } = milestonesOf(services, after);
  for (const link of await guardianships(services, { patientId: after.id })) {
    if (!isNamed(link) && ofAge < (link.endsAt ?? 0))
      await setEnd(services, link, ofAge, nextNotice(services, after) ?? services.clock());
  }
};

async function giveNotice(platform: Platform, link: Guardianship) {
  const { db, clock } = platform;
  const child = await findAccount(db, link.patientId);
  const isOver = (link.endsAt ?? 0) <= clock();
  const noticeAt = child && !isOver ? Math.min(nextNotice(platform, child) ?? 0, link.endsAt ?? 0) : null;
  const claim = db.updateTable('guardianships').set({ noticeAt }).where('id', '=', link.id);
  if (!child || !(await tookEffect(claim.where('noticeAt', '=', link.noticeAt)))) return;
  const coming = clock() < milestonesOf(platform, child).nearlyOfAge && noticeAt !== link.endsAt ? 'sixteen' : 'ending';
  await tellOfGuardianship(platform, link, isOver ? 'ofAge' : coming);
}

/** Only the messages wait for this job. The right itself ends by the clock. */
export const noticeComingOfAge: Job = {
  name: 'tell of coming of age',
  pause: hour,
  async run(platform) {
    const due = platform.db.selectFrom('guardianships').selectAll().where('noticeAt', '<=', platform.clock());
    for (const link of await due.limit(200).execute()) await transaction(platform, (it) => giveNotice(it, link));
  },
};
