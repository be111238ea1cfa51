import type { Fact, FactKind } from '../../../contract/clinic/summary.ts';
import { fullName } from '../../../contract/text.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { findSeenAccount } from '../visits/care.ts';
import { summaryPolicy } from './policy.ts';
import { factsInCopy } from './view.ts';

const coded = (system: string, code: string) => ({
  coding: [{ system: `http://terminology.hl7.org/CodeSystem/${system}`, code }],
});

const noneKnown = { allergy: '716186003', condition: '160245001', medicine: '787481004' };

function resourceOf({ kind, id, text, writtenAt, endedAt, author }: Fact & { kind: FactKind }, patientId: string) {
  const what = text ? { text } : { coding: [{ system: 'http://snomed.info/sct', code: noneKnown[kind] }] };
  // By name alone, as the author's visit may have gone to another doctor, and with it their place in the bundle.
  const [patient, by] = [referenceTo('Patient', patientId), author && { display: fullName(author) }];
  const stated = { id, code: what, recordedDate: writtenAt, recorder: by };
  const status = endedAt ? 'inactive' : 'active';
  return {
    allergy: {
      resourceType: 'AllergyIntolerance',
      ...stated,
      clinicalStatus: coded('allergyintolerance-clinical', status),
      patient,
    },
    condition: {
      resourceType: 'Condition',
      ...stated,
      clinicalStatus: coded('condition-clinical', status),
      category: [coded('condition-category', 'problem-list-item')],
      subject: patient,
      abatementDateTime: endedAt,
    },
    medicine: {
      resourceType: 'MedicationStatement',
      id,
      status: endedAt ? 'completed' : 'active',
      medicationCodeableConcept: what,
      subject: patient,
      dateAsserted: writtenAt,
      informationSource: by,
    },
  }[kind];
}

export const summaryInRecord: RecordPart = {
  async *ofPatient(call, { id }) {
    const patient = await findSeenAccount(call, id);
    if (!patient || !allows(summaryPolicy.read, call, patient)) return;
    for (const fact of await factsInCopy(call, patient)) yield resourceOf(fact, id);
  },
};
