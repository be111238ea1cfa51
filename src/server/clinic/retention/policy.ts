import type { Account } from '../../security/accounts/tables.ts';
import { admin, confirmed, recentSignIn } from '../../security/rules/common-rules.ts';
import { allOf } from '../../security/rules/rule.ts';
import { notMerged, onlyPatient } from '../people/rules.ts';

export const retentionPolicy = {
  count: admin,
  erase: allOf<Account>(admin, confirmed, onlyPatient, notMerged, recentSignIn),
};
