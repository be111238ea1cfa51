import { memberRole, roleBits } from '../../../contract/domain/roles.ts';
import { holdsRole, maskOf } from '../../../contract/roles.ts';
import type { NewUser, UserChanges } from '../../../contract/security/accounts.ts';
import { admin, desk, recentIfBound, recentSignIn, themselves } from '../rules/common-rules.ts';
import { allOf, anyOf, condition, ifVisible, type Rule, setting, whenever } from '../rules/rule.ts';
import type { Account } from './tables.ts';

type Edit = Account & { changes: UserChanges };

const onlyMember = ({ roles }: { roles: number }) => roles === roleBits[memberRole];

export const isMember = condition<Account>(`of a ${memberRole}`, ({ roles }) => holdsRole(roles, memberRole));
export const isActive = condition<Pick<Account, 'active'>>(
  'if the account is active',
  ({ active }) => active === 1,
  'account_inactive',
);
const memberAndNothingElse = condition(`of a ${memberRole} with no other role`, onlyMember, 'forbidden');
const someoneElse = condition<Account>('not their own', ({ id }, { actor }) => id !== actor.id, 'forbidden');
const hasEmail = condition<Account>('if it has an e-mail address', ({ email }) => email !== null, 'email_missing');
const unverified = condition<Account>(
  'that is not verified',
  ({ emailVerified }) => !emailVerified,
  'changed_meanwhile',
);
const unreached = condition<Account>(
  'after a failed message',
  (it) => it.contactFailedAt !== null,
  'changed_meanwhile',
);
const hasFactor = condition<Account>('if it has a second factor', (it) => it.hasSecondFactor === 1, 'factor_missing');
/** For the `actions` only: the domain refuses the change itself, with a code of its own. */
const stillEditable = condition<Account>('unless merged', ({ mergedInto }) => !mergedInto);

const read = anyOf<Account>(themselves, allOf(desk, isMember), admin);
const manage = ifVisible(read, anyOf(allOf(desk, memberAndNothingElse), admin));
const editContact = anyOf(themselves, manage);
const changeAccess = allOf(admin, someoneElse);
const resetPassword = allOf(
  manage,
  setting('unless `CLINIC_RESET_BY_LINK_ONLY`', (config) => !config.CLINIC_RESET_BY_LINK_ONLY),
);
const endSessions = anyOf<Account>(themselves, admin);
const resetFactors = allOf(changeAccess, hasFactor);

/** Whatever is not listed here counts as identity, so a new field starts out closed. */
const contactFields = ['email', 'phone', 'language', 'channels'];
const touchesIdentity = ({ changes }: Edit) => Object.keys(changes).some((field) => !contactFields.includes(field));
const touchesAccess = ({ changes }: Edit) => changes.roles !== undefined || changes.active !== undefined;
const changesRolesOrEmail = ({ changes, roles, email }: Edit) =>
  (changes.roles !== undefined && maskOf(changes.roles) !== roles) ||
  (changes.email !== undefined && changes.email !== email);
const reactivatesEmployee = (edit: Edit) => edit.changes.active === true && !edit.active && !onlyMember(edit);

const beyondMember = (user: NewUser) => !onlyMember({ roles: maskOf(user.roles) });

/** The rules that depend on who else the domain lets read a profile. */
export function profilePolicy(alsoReadBy: Rule<Account>) {
  const visible = anyOf(read, alsoReadBy);
  return {
    read: visible,
    edit: allOf<Edit>(
      ifVisible(visible, editContact),
      whenever<Edit>('names and other identity fields', touchesIdentity, ifVisible(visible, manage)),
      whenever<Edit>('roles or deactivation', touchesAccess, changeAccess),
      whenever<Edit>('new roles or a new e-mail address', changesRolesOrEmail, recentSignIn),
      whenever<Edit>(`reactivating more than a ${memberRole}`, reactivatesEmployee, recentSignIn),
    ),
  };
}

export const accountPolicy = {
  search: anyOf(desk, admin),
  register: allOf<NewUser>(
    anyOf(desk, admin),
    whenever(`roles other than ${memberRole}`, beyondMember, allOf(admin, recentSignIn)),
    whenever<NewUser>('an inactive account', (user) => user.active === false, admin),
  ),
  resetPasswordNow: allOf<Account>(
    resetPassword,
    recentIfBound,
    whenever<Account>(`an account with a role other than ${memberRole}`, (it) => !onlyMember(it), recentSignIn),
  ),
  resetFactorsNow: allOf(resetFactors, recentSignIn),
  endSessionsNow: allOf(endSessions, recentIfBound),

  // The `actions` of a User leave out the recent sign-in, which the page can ask for on the way.
  editContact: allOf(editContact, stillEditable),
  editIdentity: allOf(manage, stillEditable),
  changeAccess: allOf(changeAccess, stillEditable),
  resetPassword,
  invite: allOf(manage, isActive, hasEmail),
  resetFactors,
  endSessions,
  verifyEmail: allOf(editContact, isActive, hasEmail, unverified),
  dismissContactProblems: allOf(anyOf<Account>(allOf(desk, isMember), admin), unreached),
};
