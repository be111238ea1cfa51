import { allOf, anyOf } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { readsWholeRecord, type SeenAccount, stillTheirs, theirDoctor } from '../visits/care.ts';

const treatingDoctor = allOf(theirDoctor, stillTheirs);

export const summaryPolicy = {
  read: anyOf<SeenAccount>(actsForThem, treatingDoctor, readsWholeRecord),
  write: treatingDoctor,
};
