import { instant } from '../../platform/clock.ts';
import type { RecordPart } from '../feature.ts';
import { patientsOf } from '../people/acts-for.ts';
import { referenceTo } from '../people/fhir.ts';
import { type EntryRow, entriesOf } from './store.ts';

/** A doctor who is only waited for has no resource in the bundle, so they are given by name. */
const appointmentResource = (entry: EntryRow, doctor?: { firstName: string; lastName: string }) => ({
  resourceType: 'Appointment',
  id: entry.id,
  status: 'waitlist',
  specialty: entry.specialty ? [{ text: entry.specialty }] : undefined,
  appointmentType: entry.typeName ? { text: entry.typeName } : undefined,
  created: instant(entry.since),
  requestedPeriod: [{ start: instant(entry.since), end: instant(entry.until) }],
  participant: [
    { actor: referenceTo('Patient', entry.patientId), status: 'accepted' },
    ...(doctor
      ? [{ actor: { display: `${doctor.firstName} ${doctor.lastName}`.trim() }, status: 'needs-action' }]
      : []),
  ],
});

export const waitlistInRecord: RecordPart = {
  async *ofPatient(call, patient) {
    if (!patientsOf(call.actor).includes(patient.id)) return;
    const names = call.db.selectFrom('users').select(['firstName', 'lastName']);
    for (const entry of await entriesOf(call, patient.id))
      yield appointmentResource(entry, await names.where('id', '=', entry.doctorId ?? '').executeTakeFirst());
  },
};
