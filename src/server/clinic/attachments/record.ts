import { fullName } from '../../../contract/text.ts';
import { instant } from '../../platform/clock.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { StreamedBytes } from '../record/streamed-bytes.ts';
import { hasEncounter } from '../visits/record.ts';
import { attachmentPolicy } from './policy.ts';
import { filesOf, openFile } from './store.ts';

export const filesInRecord: RecordPart = {
  async *ofVisit(call, visit) {
    for (const resource of await filesOf(call.db, visit)) {
      const { file } = resource;
      if (file.retractedAt !== null || !allows(attachmentPolicy.download, call, resource)) continue;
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
