import type { Account } from '../../security/accounts/tables.ts';
import type { RecordPart } from '../feature.ts';
import { fhirNameOf } from './fhir.ts';
import { peselOf } from './pesel.ts';

const peselSystem = 'urn:oid:2.16.840.1.113883.3.4424.1.1.616';

function patientResource(account: Account, pesel: string | undefined) {
  const telecom = (['phone', 'email'] as const).flatMap((system) =>
    account[system] ? { system, value: account[system] } : [],
  );
  return {
    resourceType: 'Patient',
    id: account.id,
    identifier: pesel && [{ system: peselSystem, value: pesel }],
    name: fhirNameOf(account),
    telecom: telecom.length ? telecom : undefined,
    birthDate: account.birthDate ?? undefined,
    communication: account.language
      ? [{ language: { coding: [{ system: 'urn:ietf:bcp:47', code: account.language }] } }]
      : undefined,
  };
}

export const patientInRecord: RecordPart = {
  ofPatient: (call, patient) => [patientResource(patient, peselOf(call, patient))],
};
