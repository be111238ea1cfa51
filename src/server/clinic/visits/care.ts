import type { ExpressionBuilder } from 'kysely';
import type { Tables } from '../../platform/db/tables.ts';
import { findAccount } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { allOf, condition } from '../../security/rules/rule.ts';
import { doctor } from '../people/rules.ts';

/** `inTheirCare`: the caller is a doctor, and this person has or had a visit with them. */
export type SeenAccount = Account & { inTheirCare?: boolean; hasLiveVisit?: boolean };

/** One that was entered by mistake, and withdrawn, ties nobody to a doctor. */
const notWithdrawn = (visit: ExpressionBuilder<Tables, 'visits'>) =>
  visit('status', '!=', 'cancelled').or('endsAt', '>', visit.ref('bookedAt'));

export const theirDoctor = allOf(
  doctor,
  condition<SeenAccount>('of someone with a visit of theirs', ({ inTheirCare }) => inTheirCare === true),
);

export const stillTheirs = condition<SeenAccount>(
  'that is not cancelled',
  ({ hasLiveVisit }) => hasLiveVisit === true,
  'forbidden',
);

/** The SQL form of `theirDoctor`. */
export const accountsInCare = ({ db, actor }: SignedInCall) =>
  db
    .selectFrom('users')
    .selectAll('users')
    .where(({ exists, selectFrom }) =>
      exists(
        selectFrom('visits')
          .select('visits.id')
          .whereRef('patientId', '=', 'users.id')
          .where('doctorId', '=', actor.id)
          .where(notWithdrawn),
      ),
    );

export async function findSeenAccount({ db, actor }: SignedInCall, id: string): Promise<SeenAccount | undefined> {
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
    inTheirCare: statuses.length > 0,
    hasLiveVisit: statuses.some(({ status }) => status !== 'cancelled'),
  };
}

/** The steps that the clinic's routes under `/users/:id` share. */
export const onePerson = {
  load: (call: SignedInCall & { params: { id: string } }) => findSeenAccount(call, call.params.id),
  about: (account: SeenAccount) => account.id,
};
