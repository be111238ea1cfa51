import { fullName } from '../../../contract/text.ts';
import { instant } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart, StoredVisit } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { StreamedBytes } from '../record/streamed-bytes.ts';
import { hasEncounter } from '../visits/record.ts';
import { attachmentPolicy } from './policy.ts';
import { filesOf, openFile } from './store.ts';

/** Those that the caller may open. A copy leaves out a retracted one even for the doctor who still sees it. */
export const filesInCopy = async (call: SignedInCall, visit: StoredVisit) =>
  (await filesOf(call.db, visit))
    .filter((it) => it.file.retractedAt === null && allows(attachmentPolicy.download, call, it))
    .map(({ file }) => file);

export const filesInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    for (const file of await filesInCopy(call, visit)) {
      const { name, type, pieces } = openFile(call, file);
      yield {
        resourceType: 'DocumentReference',
        id: file.id,
        status: 'current',
        subject: referenceTo('Patient', visit.patientId),
        date: instant(file.addedAt),
        author: [{ display: fullName(file) }],
        content: [{ attachment: { contentType: type, title: name, size: file.size, data: new StreamedBytes(pieces) } }],
        context: hasEncounter(visit, call.now)
          ? { encounter: [referenceTo('Encounter', visit.id)] }
          : { related: [referenceTo('Appointment', visit.id)] },
      };
    }
  },
};
