import type { UserChanges } from '../../../contract/api/accounts.ts';
import { holdsRole } from '../../../contract/roles.ts';
import type { Db } from '../../platform/db/tables.ts';
import { takeTurn } from '../../platform/db/transaction.ts';
import { ApiError } from '../../platform/http/api-error.ts';
import type { SignedInCall } from '../access/call.ts';
import { voidPasswordLinks } from '../passwords/store.ts';
import { endSessionsOf } from '../sessions/store.ts';
import { assertNamed, noteRenaming } from './names.ts';
import { notify } from './notices.ts';
import { settleBirthDate } from './register.ts';
import { searchNameOf } from './search-index.ts';
import { settleSpecialty } from './specialties.ts';
import {
  type Account,
  assertPeselFreeUnderOldKeys,
  columnsFor,
  explainDuplicate,
  holdAccount,
  masksWith,
  peselOf,
} from './store.ts';

const isAdministrator = (account: Account) => account.active === 1 && holdsRole(account.roles, 'admin');

/** Nobody can demote themselves, but two administrators could demote each other at once. */
async function assertAnotherAdministrator(db: Db, leavingId: string) {
  await takeTurn(db, 'administrators');
  const others = db.selectFrom('users').select('id').where('roles', 'in', masksWith('admin')).where('active', '=', 1);
  if (!(await others.where('id', '!=', leavingId).executeTakeFirst())) throw new ApiError('last_admin');
}

async function followUp(call: SignedInCall, before: Account, after: Account) {
  const { db } = call;
  await noteRenaming(db, before, after, call.now);

  // Each request checks these itself. Deleting the rows keeps a session from coming back if the change is undone.
  if (!after.active || after.login !== before.login) await endSessionsOf(db, before.id);
  const sessions = await db.selectFrom('sessions').select(['id', 'role']).where('userId', '=', before.id).execute();
  const orphans = sessions.filter(({ role }) => !holdsRole(after.roles, role)).map(({ id }) => id);
  if (orphans.length) await db.deleteFrom('sessions').where('id', 'in', orphans).execute();

  if (after.email !== before.email || !after.active) await voidPasswordLinks(db, before.id);
  if (after.email !== before.email) await notify(call, before, 'emailChanged');
  if (after.login !== before.login) await notify(call, before, 'loginChanged', after.login);
}

/** `checked` is the account as the access rule saw it. */
export async function changeAccount(call: SignedInCall, checked: Account, changes: UserChanges) {
  const { db, now } = call;
  const before = await holdAccount(db, checked);

  const pesel = changes.pesel === undefined ? peselOf(call, before) : changes.pesel;
  const touchesBirthDate = changes.birthDate !== undefined || changes.pesel;
  const birthDate = touchesBirthDate ? settleBirthDate(now, { pesel, birthDate: changes.birthDate }) : before.birthDate;
  assertNamed({ ...before, ...changes });
  const specialty =
    changes.specialty === undefined ? before.specialty : await settleSpecialty(db, changes.specialty, before.specialty);
  await assertPeselFreeUnderOldKeys(call, changes.pesel, before.id);
  const columns = {
    ...columnsFor(call, before.id, { ...changes, birthDate, specialty }),
    searchName: searchNameOf({ ...before, ...changes }),
  };
  const after = { ...before, ...columns };

  if (isAdministrator(before) && !isAdministrator(after)) await assertAnotherAdministrator(db, before.id);
  await db.updateTable('users').set(columns).where('id', '=', before.id).execute().catch(explainDuplicate);
  await followUp(call, before, after);
  return after;
}
