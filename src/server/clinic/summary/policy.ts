import { allOf, anyOf, condition } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { doctor } from '../people/rules.ts';
import { readsWholeRecord, type SeenAccount, stillTheirs, theirDoctor } from '../visits/care.ts';

const treatingDoctor = allOf(theirDoctor, stillTheirs);

export type PatientOfFact = SeenAccount & { authorId: string };
const wroteIt = condition<PatientOfFact>('if they wrote it', ({ authorId }, { actor }) => authorId === actor.id);

export const summaryPolicy = {
  read: anyOf<SeenAccount>(actsForThem, treatingDoctor, readsWholeRecord),
  write: treatingDoctor,
  /** A mistake can be taken back after the visit has been cancelled. */
  retract: anyOf<PatientOfFact>(treatingDoctor, allOf(doctor, wroteIt)),
};
