import { recentIfBound } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, whenever } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { patient } from '../people/rules.ts';
import { readsWholeRecord, type SeenAccount, theirDoctor } from '../visits/care.ts';

type Copy = SeenAccount & { visitId?: string | undefined };

export const recordPolicy = {
  exportOwn: allOf(patient, recentIfBound),
  copy: allOf<Copy>(
    anyOf<Copy>(actsForThem, theirDoctor, readsWholeRecord),
    whenever<Copy>('more than one visit', ({ visitId }) => !visitId, recentIfBound),
  ),
};
