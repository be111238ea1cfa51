import { isMember } from '../../security/accounts/policy.ts';
import { allOf, inRole, type Situation, setting } from '../../security/rules/rule.ts';

export const patient = inRole('patient');
export const doctor = inRole('doctor');
export const staff = inRole('staff');
export const bookingDoctor = allOf(
  doctor,
  setting('with `CLINIC_DOCTORS_BOOK`', (config) => config.CLINIC_DOCTORS_BOOK),
);

export const isPatient = isMember;

/** A doctor, a specialty, a room or a type of visit can give away an illness. Reception sees them once it has asked. */
export const isMasked = ({ actor, config }: Situation) => actor.role === 'staff' && config.CLINIC_MASK_DOCTOR;
