import type { ExpressionBuilder } from 'kysely';
import type { Tables } from '../../platform/db/tables.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { allOf, condition } from '../../security/rules/rule.ts';
import { isOpenToCaller } from '../people/grants.ts';
import { doctor } from '../people/rules.ts';

/** `inTheirCare`: the caller is a doctor, and this person has or had a visit with them. */
export type SeenAccount = Account & { inTheirCare?: boolean; hasLiveVisit?: boolean } & Opened;

/** The caller is a doctor to whom the patient's whole record is open. */
export type Opened = { recordIsOpen?: boolean };

/** One that was entered by mistake, and withdrawn, ties nobody to a doctor. */
const notWithdrawn = (visit: ExpressionBuilder<Tables, 'visits'>) =>
  visit('status', '!=', 'cancelled').or('endsAt', '>', visit.ref('bookedAt'));

export const theirDoctor = allOf(
  doctor,
  condition<SeenAccount>('of someone with a visit of theirs', ({ inTheirCare }) => inTheirCare === true),
);

export const readsWholeRecord = allOf(
  doctor,
  condition<Opened>('where the whole record is open to them', ({ recordIsOpen }) => recordIsOpen === true),
);

export const stillTheirs = condition<SeenAccount>(
  'that is not cancelled',
  ({ hasLiveVisit }) => hasLiveVisit === true,
  'forbidden',
);

/** The SQL form of `theirDoctor`, and with them the patients whose records are open to the caller. */
export const accountsInCare = ({ db, actor }: SignedInCall, opened: string[]) =>
  db
    .selectFrom('users')
    .selectAll('users')
    .where((users) => {
      const visits = users
        .selectFrom('visits')
        .select('visits.id')
        .whereRef('patientId', '=', 'users.id')
        .where('doctorId', '=', actor.id)
        .where(notWithdrawn);
      return opened.length ? users.exists(visits).or('users.id', 'in', opened) : users.exists(visits);
    });

export async function findSeenAccount(call: SignedInCall, id: string): Promise<SeenAccount | undefined> {
  const { db, actor } = call;
  const account = await findAccount(db, id);
  if (!account || actor.role !== 'doctor') return account;
  const visits = db
    .selectFrom('visits')
    .select('status')
    .distinct()
    .where('patientId', '=', id)
    .where('doctorId', '=', actor.id);
  const statuses = await visits.where(notWithdrawn).execute();
  return {
    ...account,
    recordIsOpen: await isOpenToCaller(call, id),
    inTheirCare: statuses.length > 0,
    hasLiveVisit: statuses.some(({ status }) => status !== 'cancelled'),
  };
}

/** The steps that the clinic's routes under `/users/:id` share. */
export const onePerson = {
  load: (call: SignedInCall & { params: { id: string } }) => findSeenAccount(call, call.params.id),
  about: (account: SeenAccount) => account.id,
};
