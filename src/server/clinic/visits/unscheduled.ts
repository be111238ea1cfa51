import { clinicLimits } from '../../../contract/clinic/limits.ts';
import type { VisitType } from '../../../contract/clinic/visit-types.ts';
import type { Role } from '../../../contract/domain/roles.ts';
import { ApiError, invalidField } from '../../platform/api-error.ts';
import { day, minute, second } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';
import type { Services } from '../../security/services.ts';
import { isInOffice } from '../doctors/store.ts';
import { today } from '../hours/days-off.ts';
import { addDays, startOfDay } from '../hours/local-time.ts';
import { assertPresent } from '../slots/by-hand.ts';
import { claimsOn, withBuffer } from '../slots/claims.ts';
import { freeBrokenHolds } from '../slots/freeing.ts';
import { slotsOverlapping } from '../slots/store.ts';
import { assertGiven } from '../visit-types/store.ts';
import { claimTime } from './booking.ts';
import { tellOfVisit } from './messages.ts';
import { lockCalendars, reminderTime, typeColumns, visitsDuring } from './placing.ts';
import { earliestArrival } from './policy.ts';
import { insertVisit } from './writing.ts';

interface Entry {
  patientId: string;
  doctorId: string;
  minutes: number;
  start?: number;
  type?: VisitType;
  arrived?: boolean;
  ifFree?: boolean;
}

function assertWithinReach(platform: Platform, start: number) {
  const firstDay = addDays(today(platform), -clinicLimits.daysEnteredBack);
  if (start < startOfDay(firstDay, platform.config.CLINIC_TIME_ZONE)) throw invalidField('start', 'too_long_ago');
  if (start > platform.clock() + clinicLimits.daysEnteredAhead * day) throw invalidField('start', 'too_far_ahead');
}

/** A walk-in, a squeeze-in or a visit that is over. It needs no slot, and takes those that it touches off the offer. */
export async function enterVisit(services: Services, entry: Entry, by: Role) {
  const { db, clock } = services;
  const now = clock();
  const { patientId, doctorId, minutes, start = now - (now % second), type, arrived = start <= now } = entry;
  const span = { startsAt: start, endsAt: start + minutes * minute };
  assertWithinReach(services, start);
  assertGiven(type, doctorId);
  if (arrived && start - now > earliestArrival) throw new ApiError('visit_not_today');

  await lockCalendars(db, patientId, doctorId);
  if (!(await isInOffice(db, doctorId))) throw new ApiError('doctor_away');
  await assertPresent(services, doctorId, span);
  const taken = withBuffer({ ...span, bufferMinutes: type?.bufferMinutes ?? 0 });
  if ((entry.ifFree || by !== 'staff') && (await claimsOn(db, [doctorId], taken)).length)
    throw new ApiError('doctor_busy');
  // Last, so that nobody can feel for the patient's other visits with a request that is sure to be refused.
  let clashes = visitsDuring(db, patientId, span);
  // Reception can send on to a second doctor someone whom the first has finished with early, or who missed them.
  if (by === 'staff')
    clashes = clashes.where('finishedAt', 'is', null).where('noteVersion', '=', 0).where('status', '!=', 'no_show');
  if (await clashes.executeTakeFirst()) throw new ApiError('patient_busy');

  const slot = await slotsOverlapping(db, [doctorId], span).orderBy('startsAt').executeTakeFirst();
  const visit = await insertVisit(services, {
    ...span,
    ...typeColumns(type),
    patientId,
    doctorId,
    room: slot?.room,
    status: arrived ? 'arrived' : 'booked',
    arrivedAt: arrived && span.endsAt > now ? now : null,
    remindAt: reminderTime(span, now),
  });
  await claimTime(services, visit);
  await freeBrokenHolds(services, doctorId);
  if (start > now && !arrived) await tellOfVisit(services, visit, 'booked');
  return visit;
}
