import { createHash, timingSafeEqual } from 'node:crypto';
import { second } from '../../platform/clock.ts';
import type { Call } from '../rules/call.ts';
import { openSessions } from '../sessions/store.ts';
import { allTime, counterHelp } from './counters.ts';

export function bearsMetricsToken({ config, requestHeaders }: Call) {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  const token = config.CLINIC_METRICS_TOKEN;
  return token !== undefined && timingSafeEqual(digest(requestHeaders.authorization ?? ''), digest(`Bearer ${token}`));
}

const metric = (type: 'counter' | 'gauge', name: string, help: string, value: number) =>
  `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${name} ${value}\n`;

/** All but the `process_` metrics are the whole clinic's, so it does not matter which process is asked. */
export async function metricsText(call: Call) {
  const { db, now, hasher } = call;
  await call.counters.flush(call);
  const totals = await db.selectFrom('counters').selectAll().where('hourStart', '=', allTime).execute();
  const count = db.fn.countAll<number>().as('count');
  const sessions = await openSessions(call).clearSelect().select(count).executeTakeFirstOrThrow();
  const alerts = await db.selectFrom('alerts').select(count).where('dismissedAt', 'is', null).executeTakeFirstOrThrow();
  const mail = await db.selectFrom('outbox').select(count).executeTakeFirstOrThrow();
  const unsealed = await db
    .selectFrom('audit_entries')
    .select('at')
    .where('sealId', 'is', null)
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();
  return [
    ...Object.entries(counterHelp).map(([name, help]) =>
      metric('counter', `clinic_${name}_total`, help, totals.find((row) => row.name === name)?.total ?? 0),
    ),
    metric('gauge', 'clinic_open_sessions', 'Sessions that have not ended', sessions.count),
    metric('gauge', 'clinic_open_alerts', 'Alerts that nobody has dismissed', alerts.count),
    metric('gauge', 'clinic_queued_mail', 'Messages not yet sent', mail.count),
    metric(
      'gauge',
      'clinic_unsealed_seconds',
      'Age of the oldest unsealed audit entry',
      (now - (unsealed?.at ?? now)) / second,
    ),
    metric('gauge', 'process_hashes_waiting', 'Passwords waiting to be hashed', hasher.queue.waiting),
    metric('gauge', 'process_resident_memory_bytes', 'Resident memory', process.memoryUsage.rss()),
  ].join('');
}
