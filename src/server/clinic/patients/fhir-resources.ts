import type { Selectable } from 'kysely';
import type { Note } from '../../../contract/api/notes.ts';
import { instant } from '../../platform/clock.ts';
import type { Tables } from '../../platform/db/tables.ts';
import type { Account } from '../../security/accounts/store.ts';

// FHIR allows no null, no empty text and no empty list. What is undefined here is left out of the JSON.

type Visit = Selectable<Tables['visits']>;
type Doctor = Pick<Account, 'id' | 'firstName' | 'lastName' | 'specialty' | 'licenceNumber'>;

const peselSystem = 'urn:oid:2.16.840.1.113883.3.4424.1.1.616';
const licenceSystem = 'urn:oid:2.16.840.1.113883.3.4424.1.6.2';
const ambulatory = { system: 'http://terminology.hl7.org/CodeSystem/v3-ActCode', code: 'AMB', display: 'ambulatory' };
const progressNote = { system: 'http://loinc.org', code: '11506-3', display: 'Progress note' };

const referenceTo = (type: string, id: string) => ({ reference: `${type}/${id}` });

const documentId = (visit: Visit, version: number) => `${visit.id}-v${version}`;

const nameOf = ({ firstName, lastName }: Doctor) => [
  { family: lastName || undefined, given: firstName ? [firstName] : undefined },
];

export function patientResource(account: Account, pesel: string | undefined) {
  const telecom = (['phone', 'email'] as const).flatMap((system) =>
    account[system] ? { system, value: account[system] } : [],
  );
  return {
    resourceType: 'Patient',
    id: account.id,
    identifier: pesel && [{ system: peselSystem, value: pesel }],
    name: nameOf(account),
    telecom: telecom.length ? telecom : undefined,
    birthDate: account.birthDate ?? undefined,
    communication: account.language
      ? [{ language: { coding: [{ system: 'urn:ietf:bcp:47', code: account.language }] } }]
      : undefined,
  };
}

export const practitionerResource = (doctor: Doctor) => ({
  resourceType: 'Practitioner',
  id: doctor.id,
  identifier: doctor.licenceNumber ? [{ system: licenceSystem, value: doctor.licenceNumber }] : undefined,
  name: nameOf(doctor),
  qualification: doctor.specialty ? [{ code: { text: doctor.specialty } }] : undefined,
});

const wasAttended = ({ status, noteVersion }: Visit) =>
  status === 'arrived' || (status === 'booked' && noteVersion > 0);

function appointmentStatus(visit: Visit, now: number) {
  if (wasAttended(visit)) return visit.endsAt <= now ? 'fulfilled' : 'arrived';
  return visit.status === 'no_show' ? 'noshow' : visit.status;
}

export const appointmentResource = (visit: Visit, now: number) => ({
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

export const hasEncounter = (visit: Visit, now: number) =>
  visit.noteVersion > 0 || (visit.startsAt <= now && (visit.status === 'booked' || visit.status === 'arrived'));

/** With neither an arrival nor a note, nothing says whether the patient came. */
function encounterStatus(visit: Visit, now: number) {
  if (visit.status === 'no_show') return 'cancelled';
  if (!wasAttended(visit)) return 'unknown';
  return visit.endsAt <= now ? 'finished' : 'in-progress';
}

export const encounterResource = (visit: Visit, now: number) => ({
  resourceType: 'Encounter',
  id: visit.id,
  status: encounterStatus(visit, now),
  class: ambulatory,
  subject: referenceTo('Patient', visit.patientId),
  participant: [{ individual: referenceTo('Practitioner', visit.doctorId) }],
  appointment: [referenceTo('Appointment', visit.id)],
  period: { start: instant(visit.startsAt), end: instant(visit.endsAt) },
});

/** One version of a note. A correction replaces the version before it, and its reason is the description. */
export const documentResource = (visit: Visit, { text, version, writtenAt, author, reason }: Note) => ({
  resourceType: 'DocumentReference',
  id: documentId(visit, version),
  status: version === visit.noteVersion ? 'current' : 'superseded',
  docStatus: version === 1 ? 'final' : 'amended',
  type: { coding: [progressNote] },
  subject: referenceTo('Patient', visit.patientId),
  date: writtenAt,
  author: [referenceTo('Practitioner', author.id)],
  relatesTo:
    version > 1
      ? [{ code: 'replaces', target: referenceTo('DocumentReference', documentId(visit, version - 1)) }]
      : undefined,
  description: reason,
  content: [
    {
      attachment: { contentType: 'text/plain; charset=utf-8', data: Buffer.from(text).toString('base64') || undefined },
    },
  ],
  context: { encounter: [referenceTo('Encounter', visit.id)] },
});
