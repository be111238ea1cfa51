import { holdsRole } from '../../../contract/roles.ts';
import { isActive } from '../../security/accounts/policy.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { recentIfBound, themselves } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition, ifVisible, type Situation } from '../../security/rules/rule.ts';
import { actsForThem, booksForThem } from '../people/acts-for.ts';
import { isUnder, oldestReading } from '../people/age.ts';
import { anyPatient, isPatient, onlyPatient, patient, staff, unmasking } from '../people/rules.ts';
import { readsWholeRecord, type SeenAccount, stillTheirs, theirDoctor } from '../visits/care.ts';

type Pair = SeenAccount & { guardian: Account | undefined };
type Link = SeenAccount & { guardianId: string };

export const isAgeUnconfirmed = (account: Account, situation: Situation) =>
  isUnder(18, account, situation) && !isUnder(18, oldestReading(account), situation);

const minor = condition<Account>('under 18', (it, situation) => isUnder(18, it, situation), 'not_a_minor');
const adult = condition<Account>('as an adult', (it, situation) => !isUnder(18, it, situation), 'not_an_adult');
const alwaysMinor = condition<Account>(
  'who was never on file as an adult',
  (it, situation) => !isAgeUnconfirmed(it, situation),
  'age_unconfirmed',
);
const fitGuardian = allOf<Pair>(
  condition('to an active patient', ({ guardian }) => guardian?.active === 1 && holdsRole(guardian.roles, 'patient')),
  condition(
    'other than the caller',
    ({ id, guardian }, { actor }) => guardian?.id !== id && guardian?.id !== actor.id,
    'forbidden',
  ),
  condition('who is an adult', ({ guardian }, situation) => !isUnder(18, guardian ?? {}, situation), 'not_an_adult'),
);

const atTheDesk = allOf<SeenAccount>(staff, isPatient);
const link = allOf<SeenAccount>(atTheDesk, unmasking, minor, alwaysMinor, onlyPatient, isActive);
const name = allOf<SeenAccount>(patient, ifVisible(booksForThem, themselves), adult);
const resigning = condition<Link>('to resign', ({ guardianId }, { actor }) => guardianId === actor.id, 'forbidden');

export const guardianPolicy = {
  listDependants: anyPatient,
  list: anyOf<SeenAccount>(actsForThem, atTheDesk, theirDoctor, readsWholeRecord),
  link,
  name,
  add: allOf<Pair>(anyOf(link, name), fitGuardian, recentIfBound),
  remove: anyOf<Link>(atTheDesk, allOf(patient, themselves, adult), allOf(booksForThem, resigning)),
  confirmAge: allOf<SeenAccount>(
    theirDoctor,
    stillTheirs,
    condition('if once on file as an adult', isAgeUnconfirmed, 'nothing_to_confirm'),
  ),
};
