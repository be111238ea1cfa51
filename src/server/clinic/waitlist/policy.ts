import { isActive } from '../../security/accounts/policy.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { allOf, anyOf, condition, setting } from '../../security/rules/rule.ts';
import { booksFor, booksForThem } from '../people/acts-for.ts';
import { isPatient, staff, unmasking } from '../people/rules.ts';
import { isTakenUp } from '../visits/progress.ts';
import type { VisitRow } from '../visits/store.ts';
import type { EntryRow } from './store.ts';

/** The account of the patient, with what they ask for. */
type Wish = Account & { visit?: VisitRow; doctorId?: string };

const isOn = setting('unless `CLINIC_OFFER_MINUTES` is 0', (config) => config.CLINIC_OFFER_MINUTES > 0);
const forPatient = anyOf<Account>(booksForThem, allOf(staff, isPatient));
const visitIsTheirs = condition<Wish>('any visit being theirs', ({ id, visit }) => !visit || visit.patientId === id);
const visitIsComing = condition<Wish>(
  'and still to come',
  ({ visit }, { now }) => !visit || (visit.status !== 'cancelled' && visit.startsAt > now && !isTakenUp(visit)),
  'wrong_status',
);
const notOwnDoctor = condition<Wish>(
  'never with the patient as doctor',
  ({ id, doctorId }) => id !== doctorId,
  'forbidden',
);
const manage = anyOf(
  booksFor<EntryRow>(({ patientId }) => patientId),
  staff,
);
const offered = condition<EntryRow>('while a time is held', ({ slotId }) => slotId !== null, 'changed_meanwhile');

export const waitlistPolicy = {
  join: allOf<Wish>(forPatient, isOn, visitIsTheirs, visitIsComing, notOwnDoctor, isActive),
  readOfPatient: forPatient,
  readAll: staff,
  reveal: unmasking,
  decline: allOf(manage, offered),
  leave: manage,
};
