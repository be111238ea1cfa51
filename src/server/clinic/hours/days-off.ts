import { randomUUID } from 'node:crypto';
import { takeTurn } from '../../platform/db/transaction.ts';
import { invalidField } from '../../platform/http/api-error.ts';
import type { Platform } from '../../platform/platform.ts';
import { masksWith } from '../../security/accounts/store.ts';
import { dayOf } from './local-time.ts';
import { doctorTurn, replan } from './replan.ts';

// Leave belongs to a doctor. A closure is the same thing for everyone, and has no doctor.

export const today = ({ clock, config }: Platform) => dayOf(clock(), config.CLINIC_TIME_ZONE);

async function replanAround(platform: Platform, doctorId: string | null) {
  const { db } = platform;
  const everyone = db.selectFrom('users').select('id').where('roles', 'in', masksWith('doctor'));
  const ids = doctorId ? [doctorId] : (await everyone.execute()).map(({ id }) => id);
  // Taken together, the turns cannot deadlock with another closure's.
  if (ids.length > 1) await takeTurn(db, ...ids.map(doctorTurn));
  for (const id of ids) await replan(platform, id);
}

export async function addDaysOff(
  platform: Platform,
  doctorId: string | null,
  { from, to }: { from: string; to: string },
) {
  if (to < today(platform)) throw invalidField('to', 'in_the_past');
  const id = randomUUID();
  await platform.db.insertInto('days_off').values({ id, doctorId, firstDay: from, lastDay: to }).execute();
  await replanAround(platform, doctorId);
  return { id, from, to };
}

export async function removeDaysOff(platform: Platform, doctorId: string | null, id: string) {
  await platform.db.deleteFrom('days_off').where('id', '=', id).execute();
  await replanAround(platform, doctorId);
}
