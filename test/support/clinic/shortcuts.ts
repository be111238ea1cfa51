import { addSlot } from '../../../src/server/clinic/slots/by-hand.ts';
import { bookVisit } from '../../../src/server/clinic/visits/booking.ts';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { transaction } from '../../../src/server/platform/db/transaction.ts';

/** The methods that the domain adds to a clinic under test. */
export function shortcuts(clinic) {
  let slots = 0;
  const before = (time) => ({ ...clinic.services, clock: () => Math.min(clinic.now(), time - 1) });

  return {
    /** Unless told, each slot starts an hour after the last, from two days ahead. It may lie in the past. */
    slot(doctor, { startsIn = 2 * day + slots++ * hour, minutes = 30 } = {}) {
      const startsAt = Math.floor((clinic.now() + startsIn) / 1000) * 1000;
      const span = { startsAt, endsAt: startsAt + minutes * minute };
      return transaction(before(startsAt), (services) => addSlot(services, doctor.id, span));
    },

    /** As if the visit had been booked with a type of this mode. */
    setMode: ({ id }, mode) => clinic.db.updateTable('visits').set({ mode }).where('id', '=', id).execute(),

    /** `startsIn: -5 * minute` is a visit under way, and `startsIn: -day` one that has ended. */
    async visit(patient, doctor, when = {}) {
      const slot = await clinic.slot(doctor, when);
      return transaction(before(slot.startsAt), (services) => bookVisit(services, slot, patient.id, 'staff'));
    },
  };
}
