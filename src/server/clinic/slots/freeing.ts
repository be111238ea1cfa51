import type { Services } from '../../security/services.ts';
import type { Span } from '../hours/spans.ts';
import { settleSlots } from './claims.ts';
import { dropBrokenHolds } from './holds.ts';
import { replan } from './replan.ts';
import { slotsOverlapping } from './store.ts';

// Call these under the doctor's `slotsLock`.

/** For when a claim on this time has gone. */
export async function freeTime(services: Services, doctorId: string, span: Span, givenUpBy?: string) {
  const { db, domain } = services;
  await settleSlots(db, doctorId, span);
  await domain.calendar.timeFreed(services, doctorId, [span], { givenUpBy });
  // Such a slot was kept only for its claim. The doctor's present hours may want others in its place.
  const leftOver = slotsOverlapping(db, [doctorId], span)
    .where('state', '=', 'free')
    .where('withdrawnBy', 'is not', null);
  if (await leftOver.executeTakeFirst()) await replan(services, doctorId);
}

export async function freeBrokenHolds(services: Services, doctorId: string) {
  for (const span of await dropBrokenHolds(services.db, doctorId)) await freeTime(services, doctorId, span);
}
