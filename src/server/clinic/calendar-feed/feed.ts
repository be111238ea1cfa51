import ical from 'ical-generator';
import { holdsRole } from '../../../contract/roles.ts';
import { day, hour, second } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import type { Platform } from '../../platform/platform.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import type { Account } from '../../security/accounts/tables.ts';

const summaries = { en: 'Visit', pl: 'Wizyta' };

export const revokeFeed = (db: Db, doctorId: string) =>
  db.deleteFrom('calendar_feeds').where('id', '=', doctorId).execute();

export const revokeFormerDoctorsFeed: AfterAccountChange = async ({ db }, _, { id, active, roles }) => {
  if (!active || !holdsRole(roles, 'doctor')) await revokeFeed(db, id);
};

/** Times and nothing else. Even an event's id is not the visit's, which the patient's own calendar holds. */
export async function feedOf(platform: Platform, doctor: Pick<Account, 'id' | 'language'>) {
  const { db, keys, clock, config } = platform;
  const visits = await db
    .selectFrom('visits')
    .select(['id', 'startsAt', 'endsAt'])
    .where('doctorId', '=', doctor.id)
    .where('startsAt', '>', clock() - 7 * day)
    .where('status', '!=', 'cancelled')
    .where('displacedBy', 'is', null)
    .orderBy('startsAt')
    .execute();
  const calendar = ical({
    name: config.CLINIC_NAME,
    ttl: hour / second,
    prodId: { company: 'Virtual Clinic', product: 'Visits' },
  });
  const [summary, stamp] = [summaries[languageOf(platform, doctor)], new Date(clock())];
  for (const { id, startsAt, endsAt } of visits)
    calendar.createEvent({
      id: keys.mac('index', `feed ${id}`),
      start: new Date(startsAt),
      end: new Date(endsAt),
      summary,
      stamp,
    });
  return `${calendar.toString()}\r\n`;
}
