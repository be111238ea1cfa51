import { randomUUID } from 'node:crypto';
import { memberRole } from '../../../contract/domain/roles.ts';
import { holdsRole } from '../../../contract/roles.ts';
import type { Way } from '../../../contract/security/second-person.ts';
import { day } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { updateAccount } from './store.ts';
import type { Account, Handover } from './tables.ts';

// Every way into an account that someone else gives is noted here, whether or not the second-person rule is on.

export const week = 7 * day;

export const handoversOf = (db: Db, userId: string) =>
  db.selectFrom('handovers').selectAll().where('userId', '=', userId).orderBy('at').execute();

const changeHandovers = (db: Db, userId: string) => db.updateTable('handovers').where('userId', '=', userId);

export const newHandover = (userId: string, byId: string, way: Way, at: number, standing: Handover['standing']) =>
  ({ id: randomUUID(), userId, byId, way, at, standing, confirmedAt: null, replacedAt: null }) satisfies Handover;

/** An account of staff whose owner has never chosen a password, and so has never done anything. */
async function isUnused(db: Db, account: Account, way: Way) {
  if (holdsRole(account.roles, memberRole)) return false;
  const ways = [...(await handoversOf(db, account.id)).map((earlier) => earlier.way), way];
  return ways.includes('registration') && ways.filter((it) => it === 'password').length === account.passwordVersion;
}

const holdBack = async (platform: Platform, account: Account, since: number) =>
  account.unconfirmedSince === null ? updateAccount(platform, account.id, { unconfirmedSince: since }) : account;

/** Call it once the change has been made. Returns the account as it is then. */
export async function noteHandover(platform: Platform, account: Account, byId: string, way: Way) {
  const { db, config, clock } = platform;
  if (byId === account.id) return account;
  // These give nobody a secret. They are noted for who may confirm for whom.
  const opensNothing = way === 'roles' || way === 'reactivation' || way === 'link';
  const exempt = opensNothing || (await isUnused(db, account, way));
  const handover = newHandover(
    account.id,
    byId,
    way,
    clock(),
    !config.CLINIC_SECOND_PERSON ? 'rule_off' : exempt ? 'exempt' : 'binding',
  );
  await db.insertInto('handovers').values(handover).execute();
  return handover.standing === 'binding' ? holdBack(platform, account, handover.at) : account;
}

/** What was exempt for want of a record is so no longer, once the account can have one. */
export async function bindExemptHandovers(platform: Platform, account: Account) {
  const { db, config } = platform;
  const open = (await handoversOf(db, account.id)).filter((it) => it.standing === 'exempt' && it.confirmedAt === null);
  const first = open.find(({ way }) => way !== 'roles' && way !== 'reactivation');
  if (!first || !config.CLINIC_SECOND_PERSON) return account;
  const ids = open.map(({ id }) => id);
  await changeHandovers(db, account.id).set({ standing: 'binding' }).where('id', 'in', ids).execute();
  return holdBack(platform, account, platform.clock());
}

export const replaceHandovers = ({ db, clock }: Platform, userId: string, ways: Way[]) =>
  changeHandovers(db, userId)
    .set({ replacedAt: clock() })
    .where('way', 'in', ways)
    .where('replacedAt', 'is', null)
    .execute();

export const waysToPassword: Way[] = ['registration', 'password', 'link'];

/** Whoever handed out an initial password could be the one who uses it, so no earlier confirmation covers that. */
export async function noteInitialPasswordUsed(platform: Platform, account: Account) {
  const given = (await handoversOf(platform.db, account.id)).findLast(({ way }) => waysToPassword.includes(way));
  if (given?.standing !== 'binding' || given.replacedAt !== null) return;
  await changeHandovers(platform.db, account.id).set({ confirmedAt: null }).where('id', '=', given.id).execute();
  await holdBack(platform, account, given.at);
}

/** Returns whether the link had gone to an address that staff had put in place and nobody has confirmed. */
export async function noteLinkUsed(platform: Platform, account: Account) {
  const given = (await handoversOf(platform.db, account.id)).findLast(({ way }) => way === 'email');
  if (!given || given.confirmedAt !== null || given.replacedAt !== null) return false;
  await noteHandover(platform, account, given.byId, 'link');
  return true;
}

export async function confirmHandovers(platform: Platform, userId: string) {
  const { db, clock } = platform;
  await changeHandovers(db, userId).set({ confirmedAt: clock() }).where('confirmedAt', 'is', null).execute();
  return updateAccount(platform, userId, { unconfirmedSince: null });
}

export interface Span {
  from: number;
  until: number;
}

/**
 * When the account may have been in other hands. Without the rule nobody confirms, so after a week a password that
 * is still in use is taken for its owner's. If it is replaced by a reset or a link, the whole of its time is in doubt.
 */
export async function doubtfulSpans(db: Db, userId: string): Promise<Span[]> {
  const spans = (await handoversOf(db, userId))
    .filter(({ way }) => way === 'password' || way === 'link')
    .map(({ at, confirmedAt, replacedAt }) => {
      const ends = [confirmedAt, replacedAt].filter((end) => end !== null);
      return { from: at, until: ends.length ? Math.min(...ends) : at + week };
    });
  // Reset after reset must neither outgrow a query nor push the first one out of it.
  const older = spans.splice(0, Math.max(0, spans.length - 50));
  return older[0] ? [{ from: older[0].from, until: Math.max(...older.map(({ until }) => until)) }, ...spans] : spans;
}
