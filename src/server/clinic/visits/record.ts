import { instant } from '../../platform/clock.ts';
import type { RecordPart, StoredVisit } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';

const ambulatory = { system: 'http://terminology.hl7.org/CodeSystem/v3-ActCode', code: 'AMB', display: 'ambulatory' };

const wasAttended = ({ status, noteVersion }: StoredVisit) =>
  status === 'arrived' || (status === 'booked' && noteVersion > 0);

function appointmentStatus(visit: StoredVisit, now: number) {
  if (wasAttended(visit)) return visit.endsAt <= now ? 'fulfilled' : 'arrived';
  return visit.status === 'no_show' ? 'noshow' : visit.status;
}

const appointmentResource = (visit: StoredVisit, now: number) => ({
  resourceType: 'Appointment',
  id: visit.id,
  identifier: [{ value: visit.reference }],
  status: appointmentStatus(visit, now),
  start: instant(visit.startsAt),
  end: instant(visit.endsAt),
  created: instant(visit.bookedAt),
  participant: [
    { actor: referenceTo('Patient', visit.patientId), status: 'accepted' },
    { actor: referenceTo('Practitioner', visit.doctorId), status: 'accepted' },
  ],
});

const hasEncounter = (visit: StoredVisit, now: number) =>
  visit.noteVersion > 0 || (visit.startsAt <= now && (visit.status === 'booked' || visit.status === 'arrived'));

/** With neither an arrival nor a note, nothing says whether the patient came. */
function encounterStatus(visit: StoredVisit, now: number) {
  if (visit.status === 'no_show') return 'cancelled';
  if (!wasAttended(visit)) return 'unknown';
  return visit.endsAt <= now ? 'finished' : 'in-progress';
}

const encounterResource = (visit: StoredVisit, now: number) => ({
  resourceType: 'Encounter',
  id: visit.id,
  status: encounterStatus(visit, now),
  class: ambulatory,
  subject: referenceTo('Patient', visit.patientId),
  participant: [{ individual: referenceTo('Practitioner', visit.doctorId) }],
  appointment: [referenceTo('Appointment', visit.id)],
  period: { start: instant(visit.startsAt), end: instant(visit.endsAt) },
});

export const visitsInRecord: RecordPart = {
  *ofVisit({ now }, visit) {
    yield appointmentResource(visit, now);
    if (hasEncounter(visit, now)) yield encounterResource(visit, now);
  },
};
