import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';

/** For a visit that has neither a type nor a slot to take its length from. */
export const usualMinutes = 15;

export interface Entering {
  patientId: string;
  doctors: Doctor[];
  type?: VisitType;
  onEntered(visit: Visit): void;
}
