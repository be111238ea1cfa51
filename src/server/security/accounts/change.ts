import { maskOf } from '../../../contract/roles.ts';
import type { ShownFields, UserChanges } from '../../../contract/security/accounts.ts';
import { spend } from '../../platform/allowances.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day } from '../../platform/clock.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { SignedInCall } from '../rules/call.ts';
import type { Services } from '../services.ts';
import { followChangedAccess, isAdministrator, otherAdministrators } from './changed-access.ts';
import { afterNewAddresses, divertsNews } from './contacts.ts';
import { mailEmailLink, voidEmailLinks } from './email-links.ts';
import { assertNamed, noteRenaming } from './names.ts';
import { notify } from './notices.ts';
import { assertBorn } from './register.ts';
import { searchNameOf } from './search-index.ts';
import { columnsFor, explainDuplicate, holdAccount, updateAccount } from './store.ts';
import type { Account } from './tables.ts';
import { userView } from './view.ts';

/** Nobody can demote themselves, but two administrators could demote each other at once. */
async function assertAnotherAdministrator(call: SignedInCall, leavingId: string) {
  await lock(call.db, 'administrators');
  if (!(await otherAdministrators(call, leavingId).executeTakeFirst())) throw new ApiError('last_admin');
}

/** How a higher feature follows a change, within its transaction. */
export type AfterAccountChange = (services: Services, before: Account, after: Account) => Promise<unknown>;

async function followUp(call: SignedInCall, before: Account, after: Account) {
  await noteRenaming(call.db, before, after, call.now);
  for (const follow of call.afterAccountChange) await follow(call, before, after);
  // Each address that was left may be a stranger's, so one account can warn only so many.
  const warnings = { name: `addresses left by ${before.id}`, limit: 20, period: day };
  if (after.email !== before.email && (await spend(call, warnings))) await notify(call, before, 'emailChanged');
  if (divertsNews(call.config, before, after)) await notify(call, before, 'newsDiverted');
  if (after.emailKey !== before.emailKey) {
    await voidEmailLinks(call.db, after.id);
    await mailEmailLink(call, after);
  }
  if (after.login !== before.login) await notify(call, before, 'loginChanged', after.login);
}

/** Compares with the caller's own view of the account, so that a guess tells nothing that a read would not. */
async function assertAsShown(call: SignedInCall, account: Account, { roles, ...fields }: ShownFields) {
  const view: Record<string, unknown> = await userView(call, account);
  const differs = Object.entries(fields).some(([field, shown]) => String(shown ?? '') !== String(view[field] ?? ''));
  if (differs || (roles && maskOf(roles) !== account.roles)) throw new ApiError('changed_meanwhile');
}

/** `checked` is the account as the access rule saw it. */
export async function changeAccount(call: SignedInCall, checked: Account, changes: UserChanges, shown?: ShownFields) {
  const { db, now } = call;
  const before = await holdAccount(db, checked);
  if (shown) await assertAsShown(call, before, shown);

  assertNamed({ ...before, ...changes });
  const domainColumns = await call.domain.accounts.columnsFor(call, changes, before);
  assertBorn(now, changes.birthDate);
  const given = { ...columnsFor(changes), ...domainColumns, searchName: searchNameOf({ ...before, ...changes }) };
  const columns = { ...given, ...afterNewAddresses(before, { ...before, ...given }) };

  if (isAdministrator(before) && !isAdministrator({ ...before, ...columns }))
    await assertAnotherAdministrator(call, before.id);
  const after = await updateAccount(call, before.id, columns).catch((error: unknown) => explainDuplicate(call, error));
  await followUp(call, before, after);
  return followChangedAccess(call, before, after, call.actor.id);
}
