import { ApiError } from '../../platform/api-error.ts';
import { hour, minute } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { findAccountByLogin } from '../../security/accounts/store.ts';
import type { Services } from '../../security/services.ts';
import { addDaysOff } from '../hours/days-off.ts';
import { dayOf, timeOf } from '../hours/local-time.ts';
import type { Span } from '../hours/spans.ts';
import { saveDraft } from '../notes/drafts.ts';
import { replan } from '../slots/replan.ts';
import { readType } from '../visit-types/store.ts';
import { cancelVisit } from '../visits/booking.ts';
import { enterVisit } from '../visits/unscheduled.ts';
import { finishing, updateVisit } from '../visits/writing.ts';
import { joinWaitlist } from '../waitlist/joining.ts';
import { addNote, addVisit, backAt, openSlot, slotLength } from './backdating.ts';
import { mishaps, noteOfTheDay, type Scene, untidyDay, visitTypes } from './invented.ts';

/** Turns a scene's minutes into a time. */
type Timing = (minutes: number) => number;

export async function accountOf({ db }: Services, login: string) {
  const account = await findAccountByLogin(db, login);
  if (!account) throw new ApiError('not_found');
  return account;
}

export const idOf = async (services: Services, login: string) => (await accountOf(services, login)).id;

async function typeOf({ db }: Services, { type }: Scene) {
  const named = db.selectFrom('visit_types').select('id').where('retired', '=', 0);
  const row = type && (await named.where('name', '=', visitTypes[type].name).executeTakeFirst());
  return row && readType(db, row.id);
}

async function play(services: Services, doctor: string, room: string, scene: Scene, time: Timing) {
  const { db } = services;
  const [doctorId, patientId] = [await idOf(services, doctor), await idOf(services, scene.patient)];
  const details = { room, type: await typeOf(services, scene), reason: scene.reason };
  let visit = await addVisit(services, doctorId, patientId, time(scene.at), details);
  if (scene.arrives !== undefined)
    visit = await updateVisit(db, visit, { status: 'arrived', arrivedAt: time(scene.arrives) });
  if (scene.end === 'no-show') await updateVisit(db, visit, { status: 'no_show' });
  if (scene.end === 'no note') await updateVisit(db, visit, finishing(visit, visit.endsAt + slotLength));
  if (scene.end === 'draft') await saveDraft(services, visit, { text: noteOfTheDay, baseVersion: 0 });
  if (scene.end === 'note') await addNote(services, visit, noteOfTheDay);
}

async function fallIll(services: Services, { startsAt, endsAt }: Span) {
  const zone = services.config.CLINIC_TIME_ZONE;
  const doctorId = await idOf(services, mishaps.ill);
  const days = { from: dayOf(startsAt, zone), to: dayOf(endsAt, zone) };
  await addDaysOff(services, doctorId, { ...days, fromTime: timeOf(startsAt, zone) });
  await replan(services, doctorId);
}

async function walkIn(services: Services, time: Timing) {
  const { patient, doctor } = mishaps.walkIn;
  const entry = { patientId: await idOf(services, patient), doctorId: await idOf(services, doctor), minutes: 15 };
  await enterVisit(backAt(services, time(0)), entry, 'staff');
}

async function cancelForThoseWaiting(services: Services, time: Timing) {
  const { patient, at, doctor, waiting } = mishaps.cancellation;
  const doctorId = await idOf(services, doctor);
  const visit = await addVisit(services, doctorId, await idOf(services, patient), time(at));
  const wish = { doctorId, weekdays: [1, 2, 3, 4, 5, 6, 7], fromTime: '00:00', toTime: '24:00' };
  for (const login of waiting) await joinWaitlist(services, await idOf(services, login), wish, {});
  await cancelVisit(services, visit, 'patient');
}

/** The clinic is in the middle of its work at this very hour. Its slots are opened by hand, which a holiday allows. */
export async function stageUntidyDay(services: Services) {
  const { db, clock } = services;
  const present = Math.floor(clock() / slotLength) * slotLength;
  const time: Timing = (minutes) => present + minutes * minute;
  const span = { startsAt: time(-100), endsAt: time(180) };
  const lately = db
    .selectFrom('visits')
    .select('id')
    .where('arrivedAt', '>', present - 5 * hour);
  if (await lately.executeTakeFirst()) return;

  // A visitor may have put something else at that time, or changed an account.
  const attempt = (step: (services: Services) => Promise<unknown>) =>
    transaction(services, step).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
    });

  for (const { doctor, room, scenes } of untidyDay) {
    const doctorId = (await findAccountByLogin(db, doctor))?.id;
    if (!doctorId) continue;
    const free = db.deleteFrom('slots').where('doctorId', '=', doctorId).where('state', '=', 'free');
    await free.where('endsAt', '>', span.startsAt).where('startsAt', '<', span.endsAt).execute();
    for (const scene of scenes) await attempt((services) => play(services, doctor, room, scene, time));
    if (doctor === mishaps.cancellation.doctor) await attempt((services) => cancelForThoseWaiting(services, time));
    for (let startsAt = present; startsAt < span.endsAt; startsAt += slotLength)
      await attempt((services) => openSlot(services, doctorId, startsAt, room));
  }
  await attempt((services) => walkIn(services, time));
  await attempt((services) => fallIll(services, { ...span, startsAt: present }));
  // The confirmations of visits that have begun, each of which would be logged as an error.
  await db.deleteFrom('outbox').where('expiresAt', '<=', clock()).execute();
}
