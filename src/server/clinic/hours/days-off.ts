import { randomUUID } from 'node:crypto';
import type { NewDaysOff } from '../../../contract/clinic/hours.ts';
import { invalidField } from '../../platform/api-error.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Platform } from '../../platform/platform.ts';
import { dayOf } from './local-time.ts';

// Leave belongs to a doctor. A closure is the same thing for everyone, and has no doctor.

export const today = ({ clock, config }: Platform) => dayOf(clock(), config.CLINIC_TIME_ZONE);

export async function addDaysOff(
  platform: Platform,
  doctorId: string | null,
  { from, to, fromTime, toTime }: NewDaysOff,
) {
  if (to < today(platform)) throw invalidField('to', 'in_the_past');
  const id = randomUUID();
  await platform.db
    .insertInto('days_off')
    .values({ id, doctorId, firstDay: from, lastDay: to, fromTime, toTime })
    .execute();
  return { id, from, to, fromTime, toTime };
}

export const removeDaysOff = (db: Db, id: string) => db.deleteFrom('days_off').where('id', '=', id).execute();
