import { memberRole } from '../../../contract/domain/roles.ts';
import { holdsRole } from '../../../contract/roles.ts';
import type { Platform } from '../../platform/platform.ts';
import { hasOwnPassword, rememberContacts, warnEveryContact } from './former-contacts.ts';
import { bindExemptHandovers, noteHandover, noteOwnAddress, replaceHandovers } from './handovers.ts';
import { notify } from './notices.ts';
import { masksWith } from './store.ts';
import type { Account } from './tables.ts';

export const isAdministrator = (account: Account) => account.active === 1 && holdsRole(account.roles, 'admin');

export const otherAdministrators = ({ db }: Platform, id: string) =>
  db
    .selectFrom('users')
    .selectAll()
    .where('roles', 'in', masksWith('admin'))
    .where('active', '=', 1)
    .where('id', '!=', id);

export async function announceAdministrator(platform: Platform, account: Account) {
  for (const other of await otherAdministrators(platform, account.id).execute())
    await notify(platform, other, 'newAdministrator', account.login);
}

/** Notes what a change of an account has handed out, and tells of it. Returns the account as it is then. */
export async function followChangedAccess(platform: Platform, before: Account, after: Account, byId: string) {
  const hasNewEmail = after.emailKey !== before.emailKey;
  if (hasNewEmail) await replaceHandovers(platform, after.id, ['email']);
  if (byId === after.id) {
    if (hasNewEmail && (await noteOwnAddress(platform, after))) await rememberContacts(platform, before, after);
    return after;
  }

  let account = after;
  await rememberContacts(platform, before, after);
  if (hasNewEmail && after.email) {
    account = await noteHandover(platform, account, byId, 'email');
    await warnEveryContact(platform, account, 'accessGiven', {
      except: [before.email, after.email],
      onlyFormer: !hasOwnPassword(account),
    });
  }
  if (after.active > before.active) {
    await noteHandover(platform, account, byId, 'reactivation');
    await notify(platform, account, 'reactivated');
  }
  const gained = after.roles & ~before.roles;
  if (gained) {
    await noteHandover(platform, account, byId, 'roles');
    await notify(platform, account, 'rolesChanged');
  }
  if (isAdministrator(after) && !isAdministrator(before)) await announceAdministrator(platform, account);
  return holdsRole(gained, memberRole) ? bindExemptHandovers(platform, account) : account;
}
