import { isMember } from '../../security/accounts/policy.ts';
import { inRole } from '../../security/rules/rule.ts';

export const patient = inRole('patient');
export const doctor = inRole('doctor');
export const staff = inRole('staff');

export const isPatient = isMember;
