import type { Note } from '../../../contract/clinic/notes.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart, StoredVisit } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { visitPolicy } from '../visits/policy.ts';
import { readVersion } from './store.ts';

const progressNote = { system: 'http://loinc.org', code: '11506-3', display: 'Progress note' };

const documentId = (visit: StoredVisit, version: number) => `${visit.id}-v${version}`;

const firstStanding = ({ retractedVersion }: StoredVisit) => (retractedVersion ?? 0) + 1;

const attachment = (text: string, title?: string) => ({
  attachment: {
    contentType: 'text/plain; charset=utf-8',
    data: Buffer.from(text).toString('base64') || undefined,
    title,
  },
});

/** Only the latest version gets resources for these, so this is what keeps those of an earlier one. */
const detailsInWords = ({ diagnoses = [], medicines = [], advice }: Note) =>
  [
    ...diagnoses.map(({ code, name }) => `${code} ${name}`),
    ...medicines.map(({ name, dosage, prescriptionId }) => [name, dosage, prescriptionId].filter(Boolean).join('; ')),
    ...(advice ? [advice] : []),
  ].join('\n');

const identityInWords = {
  document: 'an identity document',
  details: 'their personal details',
  known: 'being known to the doctor',
  account: 'their signed-in account',
};

const remoteInWords = ({ remote, identity }: Note) =>
  `Remote visit, by ${remote}. Identity confirmed by: ${identity ? identityInWords[identity] : 'not stated'}.`;

const encounterDiagnosis = {
  system: 'http://terminology.hl7.org/CodeSystem/condition-category',
  code: 'encounter-diagnosis',
};

function* detailResources(visit: StoredVisit, { diagnoses = [], medicines = [], writtenAt, author }: Note) {
  const [subject, encounter, doctor] = [
    referenceTo('Patient', visit.patientId),
    referenceTo('Encounter', visit.id),
    referenceTo('Practitioner', author.id),
  ];
  yield* diagnoses.map(({ code, name }, place) => ({
    resourceType: 'Condition',
    id: `${visit.id}-d${place + 1}`,
    category: [{ coding: [encounterDiagnosis] }],
    code: { coding: [{ system: 'http://hl7.org/fhir/sid/icd-10', code }], text: name },
    subject,
    encounter,
    recordedDate: writtenAt,
    recorder: doctor,
  }));
  yield* medicines.map(({ name, dosage, prescriptionId }, place) => ({
    resourceType: 'MedicationStatement',
    id: `${visit.id}-m${place + 1}`,
    identifier: prescriptionId && [{ value: prescriptionId }],
    // Nothing says whether it was taken.
    status: 'intended',
    medicationCodeableConcept: { text: name },
    subject,
    context: encounter,
    dateAsserted: writtenAt,
    informationSource: doctor,
    dosage: dosage && [{ text: dosage }],
  }));
}

/** One version of a note. A correction replaces the version before it, and its reason is the description. */
const documentResource = (visit: StoredVisit, note: Note, { text, version, writtenAt, author, reason } = note) => ({
  resourceType: 'DocumentReference',
  id: documentId(visit, version),
  status: version === visit.noteVersion ? 'current' : 'superseded',
  docStatus: version === firstStanding(visit) ? 'final' : 'amended',
  type: { coding: [progressNote] },
  subject: referenceTo('Patient', visit.patientId),
  date: writtenAt,
  author: [referenceTo('Practitioner', author.id)],
  relatesTo:
    version > firstStanding(visit)
      ? [{ code: 'replaces', target: referenceTo('DocumentReference', documentId(visit, version - 1)) }]
      : undefined,
  description: reason,
  content: [
    attachment(text),
    ...(detailsInWords(note) ? [attachment(detailsInWords(note), 'Diagnoses, medicines and advice')] : []),
    ...(note.remote ? [attachment(remoteInWords(note), 'Remote visit')] : []),
  ],
  context: { encounter: [referenceTo('Encounter', visit.id)] },
});

export const notesInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    if (!allows(visitPolicy.readNote, call, visit)) return;
    // Versions never change, so these agree with the visit as it was read, whatever is written meanwhile.
    for (let version = firstStanding(visit); version <= visit.noteVersion; version++) {
      const note = await readVersion(call, visit, version);
      yield documentResource(visit, note);
      if (version === visit.noteVersion) yield* detailResources(visit, note);
    }
  },
};
