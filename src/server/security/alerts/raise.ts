import { randomUUID } from 'node:crypto';
import type { AlertKind } from '../../../contract/security/alerts.ts';
import { hour } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Platform } from '../../platform/platform.ts';

interface Suspicion {
  kind: AlertKind;
  userId?: string | undefined;
  /** An IP address, or a network. */
  ip?: string | undefined;
  /** Who is watched, if that is neither the account nor the address. */
  name?: string;
}

/** There is one alert for each `watch`, however often it is raised. Returns whether this call made it. */
export async function raiseAlert({ db, clock, log }: Platform, suspicion: Suspicion, watch: string) {
  const { kind, userId = null, ip: address = null } = suspicion;
  const insert = db.insertInto('alerts').values({ id: randomUUID(), watch, at: clock(), kind, userId, address });
  const isNew = await unlessDuplicate(insert.execute());
  if (isNew) log.warn({ alert: kind, user: userId, address }, 'alert raised');
  return isNew;
}

/**
 * Raises an alert once `threshold` different things have been seen of one account or address within a clock
 * hour. The caller must be the only one watching that suspect, as the sealer and a settling sign-in are.
 */
export async function watch(platform: Platform, suspicion: Suspicion, things: string[], threshold: number) {
  const { db, clock } = platform;
  const at = clock();
  const suspect = suspicion.name ?? suspicion.userId ?? suspicion.ip;
  const name = [suspicion.kind, threshold, suspect, Math.floor(at / hour)].join(' ');
  if (await db.selectFrom('alerts').select('id').where('watch', '=', name).executeTakeFirst()) return;
  const rows = await db.selectFrom('sightings').select('thing').where('watch', '=', name).execute();
  const seen = new Set(rows.map(({ thing }) => thing));
  const fresh = [...new Set(things)].filter((thing) => !seen.has(thing));
  if (seen.size + fresh.length >= threshold) await raiseAlert(platform, suspicion, name);
  else if (fresh.length)
    await db
      .insertInto('sightings')
      .values(fresh.map((thing) => ({ watch: name, thing, at })))
      .execute();
}
