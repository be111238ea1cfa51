import { admin, confirmed, member, recentIfBound } from '../rules/common-rules.ts';
import { allOf } from '../rules/rule.ts';

export const auditPolicy = {
  readTrail: admin,
  exportTrail: allOf(admin, recentIfBound),
  reveal: allOf(admin, confirmed),
  readOwnAccessLog: member,
};
