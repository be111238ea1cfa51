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
  ({
    id: randomUUID(),
    userId,
    byId,
    way,
    toId: null,
    at,
    standing,
    confirmedAt: null,
    replacedAt: null,
  }) satisfies Handover;

/** These hand out no secret. They are noted for who may confirm for whom. */
const givesNoSecret = (way: Way) => way === 'roles' || way === 'reactivation';

/** An account of staff whose owner has never chosen a password, and so has never done anything. */
async function isUnused(db: Db, account: Account, way: Way) {
  if (holdsRole(account.roles, memberRole)) return false;
  const ways = [...(await handoversOf(db, account.id)).map((earlier) => earlier.way), way];
  // The version counts every password after the first, so any beyond those that staff gave was the owner's.
  return ways.includes('registration') && ways.filter((it) => it === 'password').length === account.passwordVersion;
}

const holdBack = async (platform: Platform, account: Account, since: number) =>
  account.unconfirmedSince === null ? updateAccount(platform, account.id, { unconfirmedSince: since }) : account;

async function addHandover(
  platform: Platform,
  account: Account,
  byId: string,
  way: Way,
  isExempt: boolean,
  toId: string | null = null,
) {
  const { db, config, clock } = platform;
  const standing = !config.CLINIC_SECOND_PERSON ? 'rule_off' : isExempt ? 'exempt' : 'binding';
  const handover = { ...newHandover(account.id, byId, way, clock(), standing), toId };
  await db.insertInto('handovers').values(handover).execute();
  return standing === 'binding' ? holdBack(platform, account, handover.at) : account;
}

/** Call it once the change has been made. Returns the account as it is then. */
export async function noteHandover(platform: Platform, account: Account, byId: string, way: Way) {
  if (byId === account.id) return account;
  return addHandover(platform, account, byId, way, givesNoSecret(way) || (await isUnused(platform.db, account, way)));
}

/** Someone else may now act for the account's owner, from their own account. */
export const noteProxy = (platform: Platform, account: Account, byId: string, toId: string) =>
  addHandover(platform, account, byId, 'proxy', false, toId);

/** What awaits confirmation on one account has come to open another, so its givers cannot confirm that one either. */
export async function inheritHandovers({ db }: Platform, userId: string, fromId: string, ways: Way[]) {
  for (const handover of await handoversOf(db, fromId))
    if (handover.standing === 'binding' && stands(handover) && ways.includes(handover.way))
      await db
        .insertInto('handovers')
        .values({ ...handover, id: randomUUID(), userId })
        .execute();
}

/** The handovers of secrets under the rule that nobody has confirmed, whether or not they made the account wait. */
const unvouchedFor = async (db: Db, userId: string) =>
  (await handoversOf(db, userId)).filter(
    ({ standing, confirmedAt, way }) => standing !== 'rule_off' && confirmedAt === null && !givesNoSecret(way),
  );

/** Since when someone other than its owner may have been in an account that is waiting. */
export async function inDoubtSince(db: Db, { id, unconfirmedSince }: Account) {
  if (unconfirmedSince === null) return undefined;
  return Math.min(unconfirmedSince, ...(await unvouchedFor(db, id)).slice(0, 1).map(({ at }) => at));
}

/** What was exempt for want of a record is so no longer, once the account can have one. */
export async function bindExemptHandovers(platform: Platform, account: Account) {
  const { db, config, clock } = platform;
  if (!config.CLINIC_SECOND_PERSON || (await unvouchedFor(db, account.id)).length === 0) return account;
  await changeHandovers(db, account.id)
    .set({ standing: 'binding' })
    .where('standing', '=', 'exempt')
    .where('confirmedAt', 'is', null)
    .execute();
  return holdBack(platform, account, clock());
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

/** After registration, by a reset or through a link. */
const setsPassword = ({ way }: Handover) => way === 'password' || way === 'link';

const stands = ({ confirmedAt, replacedAt }: Handover) => confirmedAt === null && replacedAt === null;

/** Since when the account has had a password that came from staff and that nobody has vouched for, if it has. */
export async function givenPasswordSince(db: Db, userId: string) {
  const given = (await handoversOf(db, userId)).findLast(({ way }) => waysToPassword.includes(way));
  return given && stands(given) ? given.at : undefined;
}

/**
 * Whoever holds a password that staff gave may be its giver, and so an address that they enter may be the giver's.
 * Returns whether that password is a recent one.
 */
export async function noteOwnAddress(platform: Platform, account: Account) {
  const given = (await handoversOf(platform.db, account.id)).findLast(setsPassword);
  if (!given || !stands(given)) return false;
  const handover = newHandover(account.id, given.byId, 'email', platform.clock(), 'rule_off');
  await platform.db.insertInto('handovers').values(handover).execute();
  return handover.at - given.at < week;
}

/**
 * Returns the account as it is then, if the link had gone to an address that staff gave and nobody has confirmed.
 * One that was exempt while the account was new is so no longer once it replaces a password that was in use.
 */
export async function noteLinkUsed(platform: Platform, account: Account, replacedOwnPassword: boolean) {
  const given = (await handoversOf(platform.db, account.id)).findLast(({ way }) => way === 'email');
  if (!given || !stands(given)) return undefined;
  return addHandover(platform, account, given.byId, 'link', !(given.standing === 'exempt' && replacedOwnPassword));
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
  const spans = (await handoversOf(db, userId)).filter(setsPassword).map(({ at, confirmedAt, replacedAt }) => {
    const ends = [confirmedAt, replacedAt].filter((end) => end !== null);
    return { from: at, until: ends.length ? Math.min(...ends) : at + week };
  });
  // Reset after reset must neither outgrow a query nor push the first one out of it.
  const older = spans.splice(0, Math.max(0, spans.length - 50));
  return older[0] ? [{ from: older[0].from, until: Math.max(...older.map(({ until }) => until)) }, ...spans] : spans;
}
