import { admin, recentIfBound } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition, setting } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { readsWholeRecord, type SeenAccount, stillTheirs, theirDoctor } from '../visits/care.ts';

const isAllowed = setting('with `CLINIC_DOCTORS_OPEN_RECORDS`', (config) => config.CLINIC_DOCTORS_OPEN_RECORDS);
const toAnother = condition<{ id: string; doctorId: string }>(
  'not to themselves',
  // A guardian who is a doctor would otherwise outlast the guardianship.
  ({ id, doctorId }, { actor }) => id !== doctorId && actor.id !== doctorId,
  'forbidden',
);

export const recordGrantPolicy = {
  list: anyOf<SeenAccount>(actsForThem, theirDoctor, readsWholeRecord),
  grant: actsForThem,
  grantNow: allOf<SeenAccount & { doctorId: string }>(actsForThem, toAnother, recentIfBound),
  close: actsForThem,
  openForADay: allOf<SeenAccount>(isAllowed, theirDoctor, stillTheirs),
  oversee: admin,
};
