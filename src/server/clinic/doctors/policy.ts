import { doctor, signedIn, staff } from '../../security/access/common-rules.ts';
import { allOf, anyOf, condition } from '../../security/access/rule.ts';

const themselves = condition<{ id: string }>('their own', ({ id }, { actor }) => id === actor.id, 'forbidden');

export const doctorPolicy = {
  list: signedIn,
  /** Slots, hours and leave. */
  manageTime: anyOf(allOf(doctor, themselves), staff),
};
