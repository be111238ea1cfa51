import type { Account } from '../../security/accounts/tables.ts';
import { recentIfBound } from '../../security/rules/common-rules.ts';
import { allOf, condition, type Rule, refusalOf } from '../../security/rules/rule.ts';
import { isPatient, notMerged, onlyPatient, staff, unmasking } from '../people/rules.ts';

export type Pair = Account & { duplicate: Account };

const ofBoth = (rule: Rule<Account>): Rule<Pair> => ({
  ...rule,
  refusal: (situation, pair) => refusalOf(rule, situation, pair) ?? refusalOf(rule, situation, pair.duplicate),
});

const two = condition<Pair>('if they are two accounts', ({ id, duplicate }) => id !== duplicate.id, 'forbidden');
const staysOpen = condition<Pair>(
  'unless only the duplicate is active',
  ({ active, diedOn, duplicate }) => active >= duplicate.active || !!diedOn,
  'account_inactive',
);
const patients = allOf<Pair>(unmasking, ofBoth(isPatient), ofBoth(onlyPatient), two);
const preview = allOf<Pair>(patients, ofBoth(notMerged), staysOpen);

export const mergePolicy = {
  list: allOf(staff, isPatient),
  preview,
  merge: allOf<Pair>(preview, recentIfBound),
  undo: allOf<Pair>(patients, notMerged, recentIfBound),
};
