import { admin, confirmed } from '../../security/rules/common-rules.ts';
import { allOf, anyOf } from '../../security/rules/rule.ts';
import { actsForThem } from '../people/acts-for.ts';
import { readsWholeRecord, type SeenAccount, theirDoctor } from '../visits/care.ts';

export const disclosurePolicy = {
  release: anyOf<SeenAccount>(theirDoctor, readsWholeRecord),
  listOwn: actsForThem,
  /** It ties patients to doctors, as revealing an entry of the trail does, and lands in their logs likewise. */
  readRegister: allOf(admin, confirmed),
};
