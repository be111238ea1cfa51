import type { FileContent } from '../../../contract/clinic/patient-file.ts';
import type { Account } from '../../security/accounts/tables.ts';
import type { RecordPart } from '../feature.ts';
import { fhirNameOf, referenceTo } from '../people/fhir.ts';
import { peselOf } from '../people/pesel.ts';
import { fileOf } from './store.ts';

const peselSystem = 'urn:oid:2.16.840.1.113883.3.4424.1.1.616';

/** FHIR allows no empty list. */
function listed<Item>(...items: (Item | undefined | null | '')[]) {
  const present = items.filter(Boolean);
  return present.length ? present : undefined;
}

const patientResource = (account: Account, pesel: string | undefined, file: FileContent) => ({
  resourceType: 'Patient',
  id: account.id,
  identifier: listed<object>(
    pesel && { system: peselSystem, value: pesel },
    file.documentNumber && {
      type: { text: file.documentKind ?? 'other' },
      value: file.documentNumber,
      assigner: file.documentCountry && { display: file.documentCountry },
    },
    file.motherPesel && { type: { text: 'mother_pesel' }, value: file.motherPesel },
  ),
  name: fhirNameOf(account),
  telecom: listed(
    ...(['phone', 'email'] as const).map((system) => account[system] && { system, value: account[system] }),
  ),
  gender: file.sex,
  birthDate: account.birthDate ?? undefined,
  deceasedDateTime: account.diedOn ?? undefined,
  address: listed(
    (file.street ?? file.postalCode ?? file.city) && {
      line: listed(file.street),
      postalCode: file.postalCode,
      city: file.city,
    },
  ),
  contact: listed(
    (file.representativeName ?? file.representativeAddress) && {
      relationship: [{ text: 'Legal representative' }],
      name: file.representativeName && { text: file.representativeName },
      address: file.representativeAddress && { text: file.representativeAddress },
    },
  ),
  communication: listed(
    account.language && { language: { coding: [{ system: 'urn:ietf:bcp:47', code: account.language }] } },
  ),
});

/** The three declarations are answers to questions, and grant nothing here, so they are no Consent. */
function declarations(patientId: string, { mayBeInformed, mayGetRecord, consentToTreatment }: FileContent) {
  const people = (linkId: string, names?: string[]) =>
    names && {
      linkId,
      answer: names.length ? names.map((valueString) => ({ valueString })) : [{ valueBoolean: false }],
    };
  const item = listed<object>(
    people('mayBeInformed', mayBeInformed),
    people('mayGetRecord', mayGetRecord),
    consentToTreatment && { linkId: 'consentToTreatment', answer: [{ valueBoolean: consentToTreatment === 'given' }] },
  );
  const subject = referenceTo('Patient', patientId);
  return item ? [{ resourceType: 'QuestionnaireResponse', id: patientId, status: 'completed', subject, item }] : [];
}

export const patientInRecord: RecordPart = {
  async *ofPatient(call, patient) {
    const { content } = await fileOf(call, patient.id);
    yield patientResource(patient, peselOf(call, patient), content);
    yield* declarations(patient.id, content);
  },
};
