import { fullName } from '../../../contract/text.ts';
import { instant } from '../../platform/clock.ts';
import type { RecordPart } from '../feature.ts';
import { patientsOf } from '../people/acts-for.ts';
import { referenceTo } from '../people/fhir.ts';
import { openGrants } from '../people/grants.ts';
import { grantView } from './store.ts';

const coded = (system: string, code: string) => ({ coding: [{ system, code }] });

/** What the patient has consented to. A doctor's own opening is no consent, and is in the access log. */
export const grantsInRecord: RecordPart = {
  async *ofPatient(call, { id: patientId }) {
    if (!patientsOf(call.actor).includes(patientId)) return;
    for (const grant of (await openGrants(call, { patientId })).filter(({ ground }) => !ground)) {
      const { doctor } = await grantView(call.db, grant);
      const role = coded('http://terminology.hl7.org/CodeSystem/v3-ParticipationType', 'IRCP');
      yield {
        resourceType: 'Consent',
        id: grant.id,
        status: 'active',
        scope: coded('http://terminology.hl7.org/CodeSystem/consentscope', 'patient-privacy'),
        category: [coded('http://loinc.org', '59284-0')],
        patient: referenceTo('Patient', patientId),
        dateTime: instant(grant.since),
        policyRule: coded('http://terminology.hl7.org/CodeSystem/v3-ActCode', 'OPTIN'),
        provision: { actor: [{ role, reference: { display: fullName(doctor) } }] },
      };
    }
  },
};
