import type { Alert, TrafficHour } from '../../../contract/api/monitoring.ts';
import type { Received } from '../../../contract/api.ts';
import { hour, instant } from '../../platform/clock.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';
import type { CounterName } from './counters.ts';

export async function listAlerts(db: Db, { kind, dismissed, ...paging }: Received<'GET /alerts', 'query'>) {
  let alerts = db
    .selectFrom('alerts')
    .leftJoin('users', 'users.id', 'alerts.userId')
    .selectAll('alerts')
    .select(['login', 'firstName', 'lastName']);
  if (kind) alerts = alerts.where('kind', '=', kind);
  if (dismissed !== undefined) alerts = alerts.where('dismissedAt', dismissed ? 'is not' : 'is', null);
  return mapPage(
    await pageOf(alerts, paging, ['at', 'alerts.id'], 'desc'),
    ({ id, at, kind, userId, login, firstName, lastName, address, dismissedAt }): Alert => ({
      id,
      at: instant(at),
      kind,
      user: userId && login ? { id: userId, login, firstName: firstName ?? '', lastName: lastName ?? '' } : undefined,
      address: address ?? undefined,
      dismissed: dismissedAt !== null,
    }),
  );
}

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
