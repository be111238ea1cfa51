import { roleBits } from '../../../contract/domain/roles.ts';
import { isMember } from '../../security/accounts/policy.ts';
import type { Account } from '../../security/accounts/tables.ts';
import { awaitsConfirmation, confirmed } from '../../security/rules/common-rules.ts';
import { allOf, condition, inRole, type Situation, setting } from '../../security/rules/rule.ts';

// The plain names keep out an account that awaits a second person, so that a new rule does so without thinking of it.
export const anyPatient = inRole('patient');
export const anyDoctor = inRole('doctor');
export const patient = allOf(anyPatient, confirmed);
export const doctor = allOf(anyDoctor, confirmed);

/** Reception opens nothing medical but by unmasking. */
export const staff = inRole('staff');
export const unmasking = allOf(staff, confirmed);

export const bookingDoctor = allOf(
  doctor,
  setting('with `CLINIC_DOCTORS_BOOK`', (config) => config.CLINIC_DOCTORS_BOOK),
);

export const isPatient = isMember;

export const onlyPatient = condition<Account>(
  'of a patient with no other role',
  ({ roles }) => roles === roleBits.patient,
  'forbidden',
);

export const notMerged = condition<Account>('unless merged', ({ mergedInto }) => !mergedInto, 'account_merged');

/** A doctor, a specialty, a room or a type of visit can give away an illness. Reception sees them once it has asked. */
export const isMasked = ({ actor, config }: Situation) =>
  actor.role === 'staff' && (config.CLINIC_MASK_DOCTOR || awaitsConfirmation(config, actor));
