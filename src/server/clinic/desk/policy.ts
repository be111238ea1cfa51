import { staff, unmasking } from '../people/rules.ts';
import { visitPolicy } from '../visits/policy.ts';

export const deskPolicy = {
  readDay: staff,
  revealDay: unmasking,
  seeRebookings: staff,
  revealRebookings: unmasking,
  markTold: visitPolicy.markTold,
};
