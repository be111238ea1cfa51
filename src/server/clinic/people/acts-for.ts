import type { Actor } from '../../security/rules/actor.ts';
import { confirmed } from '../../security/rules/common-rules.ts';
import { allOf, condition, type Rule } from '../../security/rules/rule.ts';
import { anyPatient } from './rules.ts';

// Who is calling is one thing, and whose record it is another. Rules and queries join the two through this file.
// Only routes under `/me`, and a booking that names no patient, take the caller for the patient.

/** The patients in whose name the caller acts. */
export const patientsOf = ({ role, id, dependants = [] }: Actor) =>
  role === 'patient' ? [id, ...dependants.map(({ patient }) => patient.id)] : [];

/** The caller books for the patient to whom the resource belongs. That needs no second person. */
export const booksFor = <Resource>(patientIdOf: (resource: Resource) => string, words = "their own or a dependant's") =>
  allOf(
    anyPatient,
    condition<Resource>(words, (resource, { actor }) => patientsOf(actor).includes(patientIdOf(resource))),
  );

/** Neither the caller's account nor their link to that patient awaits a second person. */
export const confirmedFor = <Resource>(patientIdOf: (resource: Resource) => string): Rule<Resource> => ({
  ...confirmed,
  refusal(situation, resource) {
    const dependant = situation.actor.dependants?.find(({ patient }) => patient.id === patientIdOf(resource));
    return dependant?.pending ? 'confirmation_pending' : confirmed.refusal(situation, resource);
  },
});

/** The caller acts for that patient in everything. */
export const actsFor = <Resource>(patientIdOf: (resource: Resource) => string) =>
  allOf(booksFor(patientIdOf), confirmedFor(patientIdOf));

// The same, where the resource is the patient's account.
export const booksForThem = booksFor<{ id: string }>(({ id }) => id);
export const actsForThem = actsFor<{ id: string }>(({ id }) => id);
