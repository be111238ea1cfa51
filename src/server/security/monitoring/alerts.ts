import { randomUUID } from 'node:crypto';
import type { AlertKind } from '../../../contract/api/monitoring.ts';
import { type AuditAction, patientDataActions } from '../../../contract/audit-actions.ts';
import type { Role } from '../../../contract/roles.ts';
import { hour } from '../../platform/clock.ts';
import { unlessDuplicate } from '../../platform/db/errors.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Entry } from '../audit/signed-texts.ts';

interface Suspicion {
  kind: AlertKind;
  userId?: string | undefined;
  address?: string | undefined;
  /** Who is watched, if that is neither the account nor the address. */
  name?: string;
}

/** There is one alert for each `watch`, however often it is raised. */
export async function raiseAlert({ db, clock, log }: Platform, suspicion: Suspicion, watch: string) {
  const { kind, userId = null, address = null } = suspicion;
  const insert = db.insertInto('alerts').values({ id: randomUUID(), watch, at: clock(), kind, userId, address });
  if (await unlessDuplicate(insert.execute())) log.warn({ alert: kind, user: userId, address }, 'alert raised');
}

/**
 * Raises an alert once `threshold` different things have been seen of one account or address within a clock
 * hour. The caller must be the only one watching that suspect, as the sealer and a settling sign-in are.
 */
export async function watch(platform: Platform, suspicion: Suspicion, things: string[], threshold: number) {
  const { db, clock } = platform;
  const at = clock();
  const suspect = suspicion.name ?? suspicion.userId ?? suspicion.address;
  const name = [suspicion.kind, threshold, suspect, Math.floor(at / hour)].join(' ');
  if (await db.selectFrom('alerts').select('id').where('watch', '=', name).executeTakeFirst()) return;
  const rows = await db.selectFrom('sightings').select('thing').where('watch', '=', name).execute();
  const seen = new Set(rows.map(({ thing }) => thing));
  const fresh = [...new Set(things)].filter((thing) => !seen.has(thing));
  if (seen.size + fresh.length >= threshold) return raiseAlert(platform, suspicion, name);
  if (fresh.length)
    await db
      .insertInto('sightings')
      .values(fresh.map((thing) => ({ watch: name, thing, at })))
      .execute();
}

const refusalsPerHour = 20;
/** Searching as one types lists many people for each one who is wanted. */
const listsPeople: AuditAction[] = ['account.listed', 'sessions.listed'];
const listedPerOpened = 40;
/** These show reception the doctor of many patients at once. A doctor's own schedule tells them nothing new. */
const revealsDoctors: AuditAction[] = ['schedule.read', 'rebookings.read'];
const revealedPerOpened = 4;
/** Whoever does these knew all that they enter. */
const bringsData: AuditAction[] = ['account.created', 'account.imported', 'account.filled_in'];
/** Whatever else shows in a patient's log counts in full, so a new action starts out watched. */
const opensRecord = patientDataActions.filter(
  (action) => ![listsPeople, revealsDoctors, bringsData].flat().includes(action),
);

/** Looks at each entry once, as it is sealed. */
export async function watchTrail(platform: Platform, entries: Entry[]) {
  const opened = platform.config.CLINIC_ALERT_PATIENTS_PER_HOUR;
  for (const userId of new Set(entries.flatMap(({ actorId }) => actorId ?? []))) {
    const own = entries.filter(({ actorId }) => actorId === userId);
    const others = (actions: AuditAction[], role?: Role) =>
      own
        .filter(({ action, actorRole }) => actions.includes(action) && (!role || actorRole === role))
        .flatMap(({ subjectId }) => (subjectId && subjectId !== userId ? subjectId : []));
    // A 409, such as a slot that has just gone, is an ordinary day's work.
    const refusals = own.filter(({ action, detail }) => action === 'request.refused' && /^40[34]/.test(detail ?? ''));
    const watches: [AlertKind, string[], number][] = [
      ['refused_requests', refusals.map(({ id }) => String(id)), refusalsPerHour],
      ['mass_record_access', others(opensRecord), opened],
      ['mass_record_access', others(revealsDoctors, 'staff'), opened * revealedPerOpened],
      ['mass_record_access', others(listsPeople), opened * listedPerOpened],
    ];
    const address = own.at(-1)?.address ?? undefined;
    for (const [kind, things, threshold] of watches) {
      if (things.length) await watch(platform, { kind, userId, address }, things, threshold);
    }
  }
}
