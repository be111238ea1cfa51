import { fullName } from '../../../contract/text.ts';
import { allows } from '../../security/rules/rule.ts';
import type { RecordPart } from '../feature.ts';
import { referenceTo } from '../people/fhir.ts';
import { disclosurePolicy } from './policy.ts';
import { disclosures, disclosureView } from './store.ts';

const disclosing = { system: 'http://terminology.hl7.org/CodeSystem/iso-21089-lifecycle', code: 'disclose' };

export const disclosuresInRecord: RecordPart = {
  async *ofPatient(call, patient) {
    if (!allows(disclosurePolicy.listOwn, call, patient)) return;
    for (const row of await disclosures(call.db).where('patientId', '=', patient.id).orderBy('at').execute()) {
      const { id, at, by, way, scope, recipient } = await disclosureView(call, row);
      yield {
        resourceType: 'AuditEvent',
        id,
        type: disclosing,
        recorded: at,
        agent: [{ name: fullName(by), requestor: false }, ...(recipient ? [{ name: recipient, requestor: true }] : [])],
        source: { observer: { display: call.config.CLINIC_NAME } },
        entity: [{ what: referenceTo('Patient', patient.id), description: `${scope}, ${way}` }],
      };
    }
  },
};
