import { instant } from '../../platform/clock.ts';
import type { RecordPart } from '../feature.ts';
import { fhirNameOf, referenceTo } from '../people/fhir.ts';
import { guardiansOf } from '../people/guardianships.ts';

const guardianRole = { system: 'http://terminology.hl7.org/CodeSystem/v3-RoleCode', code: 'GUARD' };

/** In the dependant's record only. A guardian's own holds nothing of theirs. */
export const guardiansInRecord: RecordPart = {
  async *ofPatient(call, patient) {
    for (const { link, guardian } of await guardiansOf(call, patient.id)) {
      yield {
        resourceType: 'RelatedPerson',
        id: link.id,
        patient: referenceTo('Patient', patient.id),
        relationship: [{ coding: [guardianRole] }],
        name: fhirNameOf(guardian),
        period: { start: instant(link.since), end: link.endsAt ? instant(link.endsAt) : undefined },
      };
    }
  },
};
