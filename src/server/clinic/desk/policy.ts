import { staff } from '../people/rules.ts';
import { visitPolicy } from '../visits/policy.ts';

export const deskPolicy = { readDay: staff, revealDay: staff, seeRebookings: staff, markTold: visitPolicy.markTold };
