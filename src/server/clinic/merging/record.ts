import { instant } from '../../platform/clock.ts';
import type { RecordPart } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { standingMerges } from './undoing.ts';

const merging = { system: 'http://terminology.hl7.org/CodeSystem/iso-21089-lifecycle', code: 'merge' };

export const mergesInRecord: RecordPart = {
  async *ofPatient({ db, config }, patient) {
    for (const { id, mergedAt } of await standingMerges(db, patient.id).orderBy('mergedAt').execute()) {
      yield {
        resourceType: 'Provenance',
        id,
        target: [referenceTo('Patient', patient.id)],
        recorded: instant(mergedAt),
        activity: { coding: [merging] },
        agent: [{ who: { display: config.CLINIC_NAME } }],
      };
    }
  },
};
