import { instant } from '../../platform/clock.ts';
import type { RecordPart, StoredVisit } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { typeIn } from '../visit-types/store.ts';
import { isFinished } from './progress.ts';
import { isRemote } from './store.ts';
import { openReason } from './writing.ts';

const system = 'http://terminology.hl7.org/CodeSystem/v3-ActCode';
const ambulatory = { system, code: 'AMB', display: 'ambulatory' };
const virtual = { system, code: 'VR', display: 'virtual' };

const isOver = (visit: StoredVisit, now: number) => visit.endsAt <= now || visit.finishedAt !== null;

const wasAttended = ({ status, noteVersion }: StoredVisit) =>
  status === 'arrived' || (status === 'booked' && noteVersion > 0);

function appointmentStatus(visit: StoredVisit, now: number) {
  if (wasAttended(visit)) return isOver(visit, now) ? 'fulfilled' : 'arrived';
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

export const hasEncounter = (visit: StoredVisit, now: number) =>
  isFinished(visit) ||
  (visit.startsAt <= now && (visit.status === 'arrived' || (visit.status === 'booked' && !visit.displacedBy)));

/** With neither an arrival nor a note, nothing says whether the patient came. */
function encounterStatus(visit: StoredVisit, now: number) {
  if (visit.status === 'no_show') return 'cancelled';
  if (!wasAttended(visit)) return 'unknown';
  return isOver(visit, now) ? 'finished' : 'in-progress';
}

const encounterResource = (visit: StoredVisit, now: number) => ({
  resourceType: 'Encounter',
  id: visit.id,
  status: encounterStatus(visit, now),
  class: isRemote(visit) ? virtual : ambulatory,
  subject: referenceTo('Patient', visit.patientId),
  participant: [{ individual: referenceTo('Practitioner', visit.doctorId) }],
  appointment: [referenceTo('Appointment', visit.id)],
  period: { start: instant(visit.startsAt), end: instant(visit.endsAt) },
});

export const visitsInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    const { db, now } = call;
    const [type, reason] = [await typeIn(db, visit), openReason(call, visit)];
    const purpose = { appointmentType: type && { text: type.name }, reasonCode: reason && [{ text: reason }] };
    yield { ...appointmentResource(visit, now), ...purpose };
    if (hasEncounter(visit, now)) yield encounterResource(visit, now);
  },
};
