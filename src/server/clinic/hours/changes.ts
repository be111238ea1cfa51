import { isDeepStrictEqual } from 'node:util';
import type { Hours, HoursBlock } from '../../../contract/clinic/hours.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { Platform } from '../../platform/platform.ts';
import { today } from './days-off.ts';
import { hoursOf, slotsLock, storeHours } from './store.ts';
import { assertWorkable, weeklyOn } from './working-hours.ts';

interface Change {
  weekly: HoursBlock[];
  validFrom?: string;
  expectedWeekly?: HoursBlock[];
}

async function editHours(platform: Platform, doctorId: string, edit: (hours: Hours) => Hours) {
  await lock(platform.db, slotsLock(doctorId));
  const hours = edit(await hoursOf(platform, doctorId));
  await storeHours(platform.db, doctorId, hours);
  return hours;
}

export function changeHours(platform: Platform, doctorId: string, change: Change) {
  const day = today(platform);
  const { weekly, validFrom = day, expectedWeekly } = change;
  assertWorkable(weekly);
  if (validFrom < day) throw invalidField('validFrom', 'in_the_past');
  return editHours(platform, doctorId, (hours) => {
    if (expectedWeekly && !isDeepStrictEqual(expectedWeekly, weeklyOn(hours, validFrom)))
      throw new ApiError('changed_meanwhile');
    if (validFrom === day) return { ...hours, weekly };
    const earlier = hours.upcoming.filter((other) => other.validFrom < validFrom);
    const later = hours.upcoming.filter((other) => other.validFrom > validFrom);
    if (earlier.length + later.length >= clinicLimits.hoursChanges) throw new ApiError('too_many_changes');
    return { ...hours, upcoming: [...earlier, { validFrom, weekly }, ...later] };
  });
}

export const withdrawChange = (platform: Platform, doctorId: string, validFrom: string) =>
  editHours(platform, doctorId, ({ weekly, upcoming }) => {
    const others = upcoming.filter((change) => change.validFrom !== validFrom);
    if (others.length === upcoming.length) throw new ApiError('not_found');
    return { weekly, upcoming: others };
  });
