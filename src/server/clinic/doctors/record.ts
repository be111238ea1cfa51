import type { Account } from '../../security/accounts/tables.ts';
import type { RecordPart } from '../feature.ts';
import { fhirNameOf } from '../people/fhir.ts';

type Doctor = Pick<Account, 'id' | 'firstName' | 'lastName' | 'specialty' | 'licenceNumber'>;

const licenceSystem = 'urn:oid:2.16.840.1.113883.3.4424.1.6.2';

const practitionerResource = (doctor: Doctor) => ({
  resourceType: 'Practitioner',
  id: doctor.id,
  identifier: doctor.licenceNumber ? [{ system: licenceSystem, value: doctor.licenceNumber }] : undefined,
  name: fhirNameOf(doctor),
  qualification: doctor.specialty ? [{ code: { text: doctor.specialty } }] : undefined,
});

export const doctorsInRecord: RecordPart = {
  async *ofPatient({ db }, _, visits) {
    const doctors = db.selectFrom('users').select(['id', 'firstName', 'lastName', 'specialty', 'licenceNumber']);
    for (const id of new Set(visits.map(({ doctorId }) => doctorId)))
      yield practitionerResource(await doctors.where('id', '=', id).executeTakeFirstOrThrow());
  },
};
