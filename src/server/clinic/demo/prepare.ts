import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { transaction } from '../../platform/db/transaction.ts';
import { register } from '../../security/accounts/register.ts';
import { renewDemoAccounts } from '../../security/host/demo-accounts.ts';
import type { Services } from '../../security/services.ts';
import { addGuardian } from '../guardians/store.ts';
import { today } from '../hours/days-off.ts';
import { isPublicHoliday } from '../hours/holidays.ts';
import { addDays, instantAt, weekdayOf } from '../hours/local-time.ts';
import { storeHours } from '../hours/store.ts';
import { replan } from '../slots/replan.ts';
import { addType } from '../visit-types/editing.ts';
import { addNote, addVisit } from './backdating.ts';
import { doctors, family, loginsToTry, office, patients, visitTypes } from './invented.ts';
import { accountOf, idOf, stageUntidyDay } from './untidy-day.ts';

/** That time on a doctor's first working day that is at least so many days from today, back or ahead. */
async function onWorkingDay(services: Services, weekly: HoursBlock[], days: number, time: string) {
  const { CLINIC_TIME_ZONE: zone } = services.config;
  for (let date = addDays(today(services), days); ; date = addDays(date, Math.sign(days))) {
    const works = weekly.some(({ weekday }) => weekday === weekdayOf(date));
    if (works && !(await isPublicHoliday(services.config, date))) return instantAt(date, time, zone, 'start');
  }
}

async function addChild(services: Services) {
  const child = await register(services, family.child(new Date(services.clock()).getUTCFullYear()));
  await addGuardian(services, child, await accountOf(services, family.guardian), await idOf(services, 'staff'));
  return child.id;
}

async function createClinic(services: Services) {
  for (const account of office) await register(services, account);
  const patientIds = [];
  const doctorIds = new Map<string, string>();
  for (const account of patients) patientIds.push((await register(services, account)).id);

  const childId = await addChild(services);

  for (const [d, { account, weekly, notes }] of doctors.entries()) {
    const { id } = await register(services, account);
    doctorIds.set(account.login, id);
    const at = (days: number, time: string) => onWorkingDay(services, weekly, days, time);
    for (const [p, patientId] of patientIds.slice(0, 6).entries()) {
      for (const [n, note] of notes.entries()) {
        if (d > 0 && (d + p) % 2 === 0) continue;
        const visit = await addVisit(services, id, patientId, await at(7 * n - 21 - 30 * d, `1${p}:00`));
        await addNote(services, visit, note);
      }
      if (d === p) await addVisit(services, id, patientId, await at(2 + d, '10:00'));
    }
    if (account.login === family.doctor) {
      await addNote(services, await addVisit(services, id, childId, await at(-35, '09:00')), family.note);
      await addVisit(services, id, childId, await at(9, '09:00'));
    }
    await storeHours(services.db, id, { weekly, upcoming: [] });
    await replan(services, id);
  }
  for (const { givenBy, ...type } of Object.values(visitTypes))
    await addType(services.db, { ...type, doctorIds: givenBy.flatMap((login) => doctorIds.get(login) ?? []) });
  // The confirmations of visits that are long over.
  await services.db.deleteFrom('outbox').execute();
}

/** Creates the clinic if it is not there, and gives the accounts to try new passwords that need no change. */
export async function prepareDemo(services: Services) {
  await transaction(services, async (services) => {
    if (!(await services.db.selectFrom('users').select('id').limit(1).executeTakeFirst())) await createClinic(services);
  });
  await stageUntidyDay(services);
  return renewDemoAccounts(services, loginsToTry);
}
