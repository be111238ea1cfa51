import { minute } from '../../platform/clock.ts';
import type { Config } from '../../platform/config/load.ts';
import { addDays, dayOf, instantAt } from '../hours/local-time.ts';

/** Nobody could answer and get there. */
export const shortestNotice = 20 * minute;

/** The time to answer runs only outside quiet hours, and ends at the latest halfway to the visit, so that the next in line has a chance. */
export function offerExpiry(config: Config, now: number, startsAt: number) {
  const { CLINIC_TIME_ZONE: zone, CLINIC_QUIET_HOURS: quietHours, CLINIC_OFFER_MINUTES: minutes } = config;
  const [from = '', to = ''] = quietHours.split('-');
  const halfway = now + Math.floor((startsAt - now) / 2);
  let [at, left] = [now, minutes * minute];
  for (let day = addDays(dayOf(now, zone), -1); from !== to && at < halfway; day = addDays(day, 1)) {
    const quietFrom = instantAt(day, from, zone, 'end');
    if (at + left <= quietFrom) break;
    left -= Math.max(0, quietFrom - at);
    at = Math.max(at, instantAt(to < from ? addDays(day, 1) : day, to, zone, 'start'));
  }
  return Math.min(at + left, halfway);
}
