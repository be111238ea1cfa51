import type { Note } from '../../../contract/clinic/notes.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart, StoredVisit } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { visitPolicy } from '../visits/policy.ts';
import { readVersion } from './store.ts';

const progressNote = { system: 'http://loinc.org', code: '11506-3', display: 'Progress note' };

const documentId = (visit: StoredVisit, version: number) => `${visit.id}-v${version}`;

/** One version of a note. A correction replaces the version before it, and its reason is the description. */
const documentResource = (visit: StoredVisit, { text, version, writtenAt, author, reason }: Note) => ({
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

export const notesInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    if (!allows(visitPolicy.readNote, call, visit)) return;
    // Versions never change, so these agree with the visit as it was read, whatever is written meanwhile.
    for (let version = 1; version <= visit.noteVersion; version++)
      yield documentResource(visit, await readVersion(call, visit.id, version));
  },
};
