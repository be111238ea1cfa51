import { sql } from 'kysely';
import { minute } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { Span } from '../hours/spans.ts';

export const totalLength = sql<number>`sum(${sql.ref('endsAt')} - ${sql.ref('startsAt')})`.as('length');

export const inMinutes = (length: number | string) => Math.round(Number(length) / minute);

/** Of each doctor's free slots that start within a span. */
export async function unusedMinutesIn(db: Db, { startsAt, endsAt }: Span) {
  const rows = await db
    .selectFrom('slots')
    .select(['doctorId', totalLength])
    .where('state', '=', 'free')
    .where('withdrawnBy', 'is', null)
    .where('startsAt', '>=', startsAt)
    .where('startsAt', '<', endsAt)
    .groupBy('doctorId')
    .execute();
  return rows.map(({ doctorId, length }) => ({ doctorId, minutes: inMinutes(length) }));
}
