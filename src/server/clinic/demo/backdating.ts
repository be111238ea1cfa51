import { day, minute } from '../../platform/clock.ts';
import { record } from '../../security/audit/record.ts';
import type { Services } from '../../security/services.ts';
import { appendVersion } from '../notes/store.ts';
import { addSlot } from '../slots/by-hand.ts';
import { bookVisit, type Details } from '../visits/booking.ts';
import type { VisitRow } from '../visits/store.ts';

// The demo's past goes through the product's own booking and writing, with the clock set back.

export const slotLength = 20 * minute;

/** Nothing that is opened in the past is offered to those who wait today. */
export const backAt = (services: Services, time: number): Services => ({
  ...services,
  config: { ...services.config, CLINIC_OFFER_MINUTES: 0 },
  clock: () => Math.min(time, services.clock()),
});

export const openSlot = (services: Services, doctorId: string, startsAt: number, room = '2') =>
  addSlot(backAt(services, startsAt - day), doctorId, { startsAt, endsAt: startsAt + slotLength }, room);

export async function addVisit(
  services: Services,
  doctorId: string,
  patientId: string,
  startsAt: number,
  { room, ...details }: Details & { room?: string } = {},
) {
  const then = backAt(services, startsAt - day);
  const slot = await openSlot(services, doctorId, startsAt, room);
  for (let more = slotLength; more < (details.type?.minutes ?? 0) * minute; more += slotLength)
    await openSlot(services, doctorId, startsAt + more, room);
  const visit = await bookVisit(then, slot, patientId, 'staff', details);
  const event = { at: then.clock(), subjectId: patientId, resourceId: visit.id };
  await record(then, [{ ...event, action: 'visit.booked', actorId: patientId, actorRole: 'patient' }]);
  return visit;
}

export async function addNote(services: Services, visit: VisitRow, text: string) {
  const then = backAt(services, visit.endsAt);
  await appendVersion(then, visit, { text: `${text}\n\n(Dane zmyślone.)`, baseVersion: 0 });
  const event = { at: then.clock(), subjectId: visit.patientId, resourceId: visit.id };
  await record(then, [{ ...event, action: 'note.written', actorId: visit.doctorId, actorRole: 'doctor' }]);
}
