import type { Received } from '../../../contract/api.ts';
import type { Alert } from '../../../contract/security/alerts.ts';
import { instant } from '../../platform/clock.ts';
import { mapPage, pageOf } from '../../platform/db/paging.ts';
import type { Db } from '../../platform/db/tables.ts';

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
