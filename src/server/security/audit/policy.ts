import type { Account } from '../accounts/tables.ts';
import { admin, confirmed, member, recentIfBound, themselves } from '../rules/common-rules.ts';
import { allOf, type Rule } from '../rules/rule.ts';

export const auditPolicy = {
  readTrail: admin,
  exportTrail: allOf(admin, recentIfBound),
  reveal: allOf(admin, confirmed),
  readOwnAccessLog: member,
  readAccessLog: (actsFor: Rule<Account> = themselves) => allOf<Account>(member, actsFor),
};
