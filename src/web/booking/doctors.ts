import type { Doctor } from '../../contract/api/slots.ts';

/** Whose free times are wanted. With neither, anybody's. */
export interface Wanted {
  doctorId?: string;
  specialty?: string;
}

/** In alphabetical order, and last the doctors who have no specialty. */
export function bySpecialty(doctors: Doctor[]) {
  const named = [...new Set(doctors.flatMap(({ specialty }) => specialty ?? []))].sort((a, b) =>
    a.localeCompare(b, 'pl'),
  );
  return [...named, null]
    .map((specialty) => ({ specialty, doctors: doctors.filter((doctor) => doctor.specialty === specialty) }))
    .filter((group) => group.doctors.length > 0);
}
