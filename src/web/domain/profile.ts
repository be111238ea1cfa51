import type { Doctor } from '../../contract/clinic/doctors.ts';
import { specialtyKey } from '../../contract/clinic/specialty.ts';
import type { ProfileField } from '../seam.ts';
import { bySpecialty } from './specialties.ts';

const knownSpecialties = (doctors: Doctor[], typed: string) =>
  bySpecialty(doctors)
    .flatMap(({ specialty }) => specialty ?? [])
    .filter((name) => specialtyKey(name).includes(specialtyKey(typed)));

export const profileFields: ProfileField[] = [
  {
    name: 'pesel',
    label: { en: 'PESEL', pl: 'PESEL' },
    hint: { en: 'It gives the date of birth too.', pl: 'Zawiera też datę urodzenia.' },
    inputMode: 'numeric',
    error: 'pesel_taken',
    identifies: true,
  },
  {
    name: 'specialty',
    role: 'doctor',
    label: { en: 'Specialty', pl: 'Specjalizacja' },
    inLists: true,
    suggestions: { from: 'GET /doctors', pick: knownSpecialties },
  },
  { name: 'title', role: 'doctor', label: { en: 'Professional title', pl: 'Tytuł zawodowy' } },
  { name: 'licenceNumber', role: 'doctor', label: { en: 'Licence number', pl: 'Numer PWZ' }, inputMode: 'numeric' },
];
