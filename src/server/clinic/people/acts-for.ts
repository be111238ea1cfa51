import type { Actor } from '../../security/rules/actor.ts';
import { allOf, condition } from '../../security/rules/rule.ts';
import { patient } from './rules.ts';

// Who is calling is one thing, and whose record it is another. Rules and queries join the two through this file.
// Only routes under `/me`, and a booking that names no patient, take the caller for the patient.

/** The patients in whose name the caller acts. */
export const patientsOf = (actor: Actor) => (actor.role === 'patient' ? [actor.id] : []);

/** The caller acts for the patient to whom the resource belongs. */
export const actsFor = <Resource>(patientIdOf: (resource: Resource) => string, words = 'their own') =>
  allOf(
    patient,
    condition<Resource>(words, (resource, { actor }) => patientsOf(actor).includes(patientIdOf(resource))),
  );

/** The same, where the resource is the patient's account. */
export const actsForThem = actsFor<{ id: string }>(({ id }) => id);
