import { admin, itsOwner, signedIn } from '../access/common-rules.ts';
import { anyOf } from '../access/rule.ts';

export const sessionPolicy = {
  useOwn: signedIn,
  listAll: admin,
  end: anyOf(itsOwner, admin),
};
