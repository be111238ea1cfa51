import type { SignedInCall } from '../../security/access/call.ts';
import type { SeenAccount } from '../../security/accounts/policy.ts';
import { findAccount } from '../../security/accounts/store.ts';

/** An account, with whether the calling doctor has or had a visit with its owner. */
export async function findSeenAccount({ db, actor }: SignedInCall, id: string): Promise<SeenAccount | undefined> {
  const account = await findAccount(db, id);
  if (!account || actor.role !== 'doctor') return account;
  const visits = db.selectFrom('visits').select('id').where('patientId', '=', id).where('doctorId', '=', actor.id);
  return { ...account, inTheirCare: Boolean(await visits.limit(1).executeTakeFirst()) };
}

/** The steps that the clinic's routes under `/users/:id` share. */
export const onePerson = {
  load: (call: SignedInCall & { params: { id: string } }) => findSeenAccount(call, call.params.id),
  about: (account: SeenAccount) => account.id,
};
