import type { TrafficHour } from '../../../contract/security/monitoring.ts';
import { hour, instant } from '../../platform/clock.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { CounterName } from './counters.ts';

export async function trafficByHour(db: Db, now: number, hours: number): Promise<TrafficHour[]> {
  const first = (Math.floor(now / hour) - hours + 1) * hour;
  const rows = await db.selectFrom('counters').selectAll().where('hourStart', '>=', first).execute();
  return Array.from({ length: hours }, (_, index) => {
    const start = first + index * hour;
    const total = (name: CounterName) => rows.find((row) => row.hourStart === start && row.name === name)?.total ?? 0;
    return {
      start: instant(start),
      requests: total('requests'),
      refusals: total('refusals'),
      signIns: total('sign_ins'),
      failedSignIns: total('failed_sign_ins'),
    };
  });
}
