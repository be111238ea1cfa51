import { admin, signedIn } from '../access/common-rules.ts';
import { anyOf, condition } from '../access/rule.ts';

const itsOwner = condition<{ userId: string }>('their own', ({ userId }, { actor }) => userId === actor.id);

export const sessionPolicy = {
  useOwn: signedIn,
  listAll: admin,
  end: anyOf(itsOwner, admin),
};
