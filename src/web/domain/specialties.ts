import type { Doctor } from '../../contract/clinic/doctors.ts';
import { specialtyKey } from '../../contract/clinic/specialty.ts';

const keyOf = ({ specialty }: Doctor) => specialty && specialtyKey(specialty);

/** One group however a specialty is spelt. In alphabetical order, and last the doctors who have none. */
export function bySpecialty(doctors: Doctor[]) {
  const spellings = doctors
    .flatMap(({ specialty }) => specialty ?? [])
    .sort((a, b) => a.localeCompare(b, 'pl', { caseFirst: 'upper' }));
  const named = spellings.filter(
    (name) => name === spellings.find((other) => specialtyKey(other) === specialtyKey(name)),
  );
  return [...new Set(named), null]
    .map((specialty) => ({
      specialty,
      doctors: doctors.filter((doctor) => keyOf(doctor) === (specialty && specialtyKey(specialty))),
    }))
    .filter((group) => group.doctors.length > 0);
}
