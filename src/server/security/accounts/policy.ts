import type { NewUser, UserChanges } from '../../../contract/api/accounts.ts';
import { holdsRole, maskOf, roleBits } from '../../../contract/roles.ts';
import { admin, doctor, recentSignIn, staff, themselves } from '../access/common-rules.ts';
import { allOf, anyOf, condition, ifVisible, whenever } from '../access/rule.ts';
import type { Account } from './store.ts';

/** `inTheirCare`: the caller is a doctor, and this person has or had a visit with them. */
export type SeenAccount = Account & { inTheirCare?: boolean };
type Edit = SeenAccount & { changes: UserChanges };

const onlyPatient = ({ roles }: { roles: number }) => roles === roleBits.patient;

export const isPatient = condition<Account>('of a patient', ({ roles }) => holdsRole(roles, 'patient'));
export const inTheirCare = condition<SeenAccount>('of someone with a visit of theirs', (it) => it.inTheirCare === true);
export const isActive = condition<Pick<Account, 'active'>>(
  'if the account is active',
  ({ active }) => active === 1,
  'account_inactive',
);
const patientAndNothingElse = condition('of a patient with no other role', onlyPatient, 'forbidden');
const someoneElse = condition<Account>('not their own', ({ id }, { actor }) => id !== actor.id, 'forbidden');
const hasEmail = condition<Account>('if it has an e-mail address', ({ email }) => email !== null, 'email_missing');
const hasFactor = condition<Account>('if it has a second factor', (it) => it.hasSecondFactor === 1, 'factor_missing');

const read = anyOf<SeenAccount>(themselves, allOf(doctor, inTheirCare), allOf(staff, isPatient), admin);
const manage = ifVisible(read, anyOf(allOf(staff, patientAndNothingElse), admin));
const editContact = ifVisible(read, anyOf(themselves, manage));
const changeAccess = allOf(admin, someoneElse);
const resetFactors = allOf(changeAccess, hasFactor);

/** Whatever is not listed here counts as identity, so a new field starts out closed. */
const contactFields = ['email', 'phone', 'language'];
const touchesIdentity = ({ changes }: Edit) => Object.keys(changes).some((field) => !contactFields.includes(field));
const touchesAccess = ({ changes }: Edit) => changes.roles !== undefined || changes.active !== undefined;
const changesRolesOrEmail = ({ changes, roles, email }: Edit) =>
  (changes.roles !== undefined && maskOf(changes.roles) !== roles) ||
  (changes.email !== undefined && changes.email !== email);

const beyondPatient = (user: NewUser) => !onlyPatient({ roles: maskOf(user.roles) });

export const accountPolicy = {
  read,
  search: anyOf(staff, admin),
  register: allOf<NewUser>(
    anyOf(staff, admin),
    whenever('roles other than patient', beyondPatient, allOf(admin, recentSignIn)),
    whenever<NewUser>('an inactive account', (user) => user.active === false, admin),
  ),
  edit: allOf<Edit>(
    editContact,
    whenever<Edit>('names and other identity fields', touchesIdentity, ifVisible(read, manage)),
    whenever<Edit>('roles or deactivation', touchesAccess, changeAccess),
    whenever<Edit>('new roles or a new e-mail address', changesRolesOrEmail, recentSignIn),
  ),
  resetPasswordNow: allOf<SeenAccount>(
    manage,
    whenever<Account>('an account with a role other than patient', (it) => !onlyPatient(it), recentSignIn),
  ),
  resetFactorsNow: allOf(resetFactors, recentSignIn),

  // The `actions` of a User leave out the recent sign-in, which the page can ask for on the way.
  editContact,
  editIdentity: manage,
  changeAccess,
  resetPassword: manage,
  invite: allOf(manage, isActive, hasEmail),
  resetFactors,
  endSessions: anyOf(themselves, admin),
};
