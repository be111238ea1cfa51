import { holdsRole } from '../../../contract/roles.ts';
import { lock } from '../../platform/db/transaction.ts';
import type { AfterAccountChange } from '../../security/accounts/change.ts';
import type { Services } from '../../security/services.ts';
import { slotsLock } from '../hours/store.ts';
import { freeTime } from '../slots/freeing.ts';
import { dropHold, findHold } from '../slots/holds.ts';
import type { Hold } from '../slots/tables.ts';

/** Returns whether the offer was still as it was read. With `passed`, the patient is not offered that time again. */
export async function releaseOffer(services: Services, offer: Hold, { passed = false } = {}) {
  const { db } = services;
  await lock(db, slotsLock(offer.doctorId));
  const present = await findHold(db, offer.id);
  if (present?.slotId !== offer.slotId || present.expiresAt !== offer.expiresAt) return false;
  await freeTime(services, offer.doctorId, await dropHold(db, offer), (passed && offer.heldFor) || undefined);
  return true;
}

/** The place goes first: that waits for an offer that is being made, which is then found and passed on. */
export async function removeEntry(services: Services, id: string) {
  await services.db.deleteFrom('waitlist').where('id', '=', id).execute();
  const offer = await findHold(services.db, id);
  if (offer) await releaseOffer(services, offer, { passed: true });
}

export const dropFormerPatient: AfterAccountChange = async (services, _, { id, active, roles }) => {
  if (active && holdsRole(roles, 'patient')) return;
  for (const entry of await services.db.selectFrom('waitlist').select('id').where('patientId', '=', id).execute())
    await removeEntry(services, entry.id);
};
