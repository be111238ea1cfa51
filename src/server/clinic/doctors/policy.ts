import { signedIn } from '../../security/rules/common-rules.ts';
import { allOf, anyOf, condition } from '../../security/rules/rule.ts';
import { anyDoctor, staff } from '../people/rules.ts';

const themselves = condition<{ id: string }>('their own', ({ id }, { actor }) => id === actor.id, 'forbidden');

export const doctorPolicy = {
  list: signedIn,
  /** Slots, hours and leave. */
  manageTime: anyOf(allOf(anyDoctor, themselves), staff),
};
