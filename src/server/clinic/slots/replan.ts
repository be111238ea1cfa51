import { randomUUID } from 'node:crypto';
import { holdsRole } from '../../../contract/roles.ts';
import { batchesOf, lock } from '../../platform/db/transaction.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import { masksWith } from '../../security/accounts/store.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { Services } from '../../security/services.ts';
import { fromThenOn, hullOf, indexSpans } from '../hours/spans.ts';
import { slotsLock } from '../hours/store.ts';
import { settleSlots, updateSlots } from './claims.ts';
import type { HowFreed } from './followers.ts';
import { dropBrokenHolds } from './holds.ts';
import { planFor, planStamp } from './plan.ts';
import { slotsOverlapping } from './store.ts';

/**
 * Brings a doctor's future slots in line with their hours, leave, closures and holidays. It deletes only free
 * slots that it made itself. A booked one is marked as withdrawn, and one removed by hand keeps its time empty.
 */
export async function replan(services: Services, doctorId: string, how?: HowFreed) {
  const { db, clock, domain } = services;
  await lock(db, slotsLock(doctorId));
  const now = clock();
  const current = () => slotsOverlapping(db, [doctorId], fromThenOn(now)).orderBy('startsAt').execute();
  const existing = await current();
  const { wanted, roomOf, withdrawalOf } = await planFor(services, doctorId, existing);

  await updateSlots(db, existing, 'room', roomOf);
  const restored = (await updateSlots(db, existing, 'withdrawnBy', withdrawalOf)).filter((slot) => !withdrawalOf(slot));
  const unheld = await dropBrokenHolds(db, doctorId);
  await db
    .deleteFrom('slots')
    .where((slot) => slot.and({ doctorId, state: 'free', origin: 'hours' }))
    .where('withdrawnBy', 'is not', null)
    .execute();

  const slotsOver = indexSpans(await current());
  const added = wanted.filter((slot) => slot.startsAt > now && slotsOver(slot).length === 0);
  for (const batch of batchesOf(added)) {
    const rows = batch.map(
      (slot) => ({ ...slot, id: randomUUID(), doctorId, origin: 'hours', state: 'free' }) as const,
    );
    await db.insertInto('slots').values(rows).execute();
  }
  if (added.length) await settleSlots(db, doctorId, hullOf(added));
  await db
    .updateTable('working_hours')
    .set({ plannedFor: planStamp(services) })
    .where('id', '=', doctorId)
    .execute();

  await domain.calendar.planChanged(services, doctorId);
  await domain.calendar.timeFreed(services, doctorId, [...restored, ...unheld, ...added], how);
}

/** Makes a closure and the return of a doctor take turns, so that one of the two sees the other. */
const whoIsADoctor = 'who is a doctor';

/** For one doctor, or with `null` for all of them. */
export async function replanAround(services: Services, doctorId: string | null) {
  if (doctorId) return replan(services, doctorId);
  const { db } = services;
  await lock(db, whoIsADoctor);
  const doctors = await db.selectFrom('users').select('id').where('roles', 'in', masksWith('doctor')).execute();
  for (const { id } of doctors) await replan(services, id);
}

const inOffice = ({ active, roles }: Account) => active === 1 && holdsRole(roles, 'doctor');

/** A doctor who leaves has visits to rebook, and one who returns may have missed a closure. */
export const followDoctor: AfterAccountChange = async (services, before, after) => {
  if (inOffice(before) === inOffice(after)) return;
  await lock(services.db, whoIsADoctor);
  await replan(services, after.id);
  if (inOffice(after)) await services.domain.calendar.timeFreed(services, after.id, [fromThenOn(services.clock())]);
};
