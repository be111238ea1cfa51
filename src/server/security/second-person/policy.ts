import { memberRole, roleBits } from '../../../contract/domain/roles.ts';
import { isActive } from '../accounts/policy.ts';
import type { Account, Handover } from '../accounts/tables.ts';
import { admin, awaitsConfirmation, confirmed, desk, employee } from '../rules/common-rules.ts';
import { allOf, anyOf, condition, type Rule } from '../rules/rule.ts';

/** An account, with what it awaits a second person for, and whether the caller could be that person. */
export type Case = Account & { open: Handover[]; callerIsIndependent: boolean };

const ofColleague = condition<Account>('of a colleague', ({ roles }) => roles !== roleBits[memberRole]);
const pending = condition<Account>(
  'if it is waiting',
  (it, { config }) => awaitsConfirmation(config, it),
  'nothing_to_confirm',
);
const independent = condition<Case>(
  'if they had no part in giving the access',
  (it) => it.callerIsIndependent,
  'not_independent',
);

export function secondPersonPolicy(alsoReadBy: Rule<Account>, alsoConfirmedBy: Rule<Account>) {
  const staffAnd = (others: Rule<Account>) =>
    allOf<Account>(employee, anyOf<Account>(ofColleague, desk, admin, others), confirmed);
  return {
    list: allOf(employee, confirmed),
    read: staffAnd(alsoReadBy),
    confirm: allOf<Case>(staffAnd(alsoConfirmedBy), pending, isActive, independent),
  };
}
