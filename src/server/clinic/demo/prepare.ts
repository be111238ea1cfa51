import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { ApiError } from '../../platform/api-error.ts';
import { day, minute } from '../../platform/clock.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { register } from '../../security/accounts/register.ts';
import { findAccountByLogin } from '../../security/accounts/store.ts';
import { record } from '../../security/audit/record.ts';
import { renewDemoAccounts } from '../../security/host/demo-accounts.ts';
import type { Services } from '../../security/services.ts';
import { today } from '../hours/days-off.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { addDays, dayOf, instantAt, weekdayOf } from '../hours/local-time.ts';
import { storeHours } from '../hours/store.ts';
import { appendVersion } from '../notes/store.ts';
import { addSlot } from '../slots/by-hand.ts';
import { replan } from '../slots/replan.ts';
import { bookVisit } from '../visits/booking.ts';
import { updateVisit } from '../visits/writing.ts';
import { doctors, loginsToTry, office, patients } from './invented.ts';

const visitLength = 20 * minute;

/** Goes through the product's own booking, with the clock set back to a day before the visit. */
async function addVisit(platform: Services, doctorId: string, patientId: string, startsAt: number, note?: string) {
  const bookedAt = Math.min(startsAt - day, platform.clock());
  const then = { ...platform, clock: () => bookedAt };
  const slot = await addSlot(then, doctorId, { startsAt, endsAt: startsAt + visitLength }, '2');
  const visit = await bookVisit(then, slot, patientId, 'staff');
  const event = { subjectId: patientId, resourceId: visit.id };
  await record(then, [{ ...event, at: bookedAt, action: 'visit.booked', actorId: patientId, actorRole: 'patient' }]);
  if (!note) return visit;
  const at = startsAt + visitLength;
  await appendVersion({ ...platform, clock: () => at }, visit, { text: `${note}\n\n(Dane zmyślone.)`, baseVersion: 0 });
  await record(then, [{ ...event, at, action: 'note.written', actorId: doctorId, actorRole: 'doctor' }]);
  return visit;
}

/** That time on a doctor's first working day that is at least so many days from today, back or ahead. */
async function onWorkingDay(platform: Services, weekly: HoursBlock[], days: number, time: string) {
  const { CLINIC_TIME_ZONE: zone } = platform.config;
  for (let date = addDays(today(platform), days); ; date = addDays(date, Math.sign(days))) {
    const works = weekly.some(({ weekday }) => weekday === weekdayOf(date));
    if (works && !(await isPublicHoliday(platform.config, date))) return instantAt(date, time, zone, 'start');
  }
}

async function createClinic(platform: Services) {
  for (const account of office) await register(platform, account);
  const patientIds = [];
  for (const account of patients) patientIds.push((await register(platform, account)).id);

  for (const [d, { account, weekly, notes }] of doctors.entries()) {
    const { id } = await register(platform, account);
    const at = (days: number, time: string) => onWorkingDay(platform, weekly, days, time);
    for (const [p, patientId] of patientIds.entries()) {
      for (const [n, note] of notes.entries()) {
        if (d === 0 || (d + p) % 2 === 1)
          await addVisit(platform, id, patientId, await at(7 * n - 21 - 30 * d, `1${p}:00`), note);
      }
      if (d === p) await addVisit(platform, id, patientId, await at(2 + d, '10:00'));
    }
    await storeHours(platform.db, id, { weekly, upcoming: [] });
    await replan(platform, id);
  }
  // The confirmations of visits that are long over.
  await platform.db.deleteFrom('outbox').execute();
}

/** On any day but a holiday, the doctor has patients around this very hour, and free slots after them. */
async function fillThisHour(platform: Services) {
  const { db, clock, config } = platform;
  const doctor = await findAccountByLogin(db, 'doctor');
  if (!doctor) return;
  const current = Math.floor(clock() / visitLength) * visitLength;
  const soon = db.deleteFrom('slots').where('doctorId', '=', doctor.id).where('state', '=', 'free');
  await soon
    .where('endsAt', '>', current - visitLength)
    .where('startsAt', '<', current + 8 * visitLength)
    .execute();
  for (let index = 0; index < 9; index++) {
    const startsAt = current + (index - 1) * visitLength;
    if (await isPublicHoliday(config, dayOf(startsAt, config.CLINIC_TIME_ZONE))) continue;
    const patient = await findAccountByLogin(db, patients[index + 1]?.login ?? '');
    if (!patient) await addSlot(platform, doctor.id, { startsAt, endsAt: startsAt + visitLength }, '2');
    const visit = patient && (await addVisit(platform, doctor.id, patient.id, startsAt));
    if (visit && index < 3) await updateVisit(db, visit, { status: 'arrived' });
  }
}

/** Creates the clinic if it is not there, and gives the accounts to try new passwords that need no change. */
export async function prepareDemo(services: Services) {
  await transaction(services, async (services) => {
    if (!(await services.db.selectFrom('users').select('id').limit(1).executeTakeFirst())) await createClinic(services);
  });
  await transaction(services, fillThisHour).catch((error: unknown) => {
    // An earlier start, or a visitor, has already put something at this hour.
    if (!(error instanceof ApiError)) throw error;
  });
  return renewDemoAccounts(services, loginsToTry);
}
