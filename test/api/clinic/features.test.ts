import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { domain } from '../../../src/server/clinic/domain.ts';
import { bundleOf } from '../../../src/server/clinic/record/fhir-bundle.ts';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { findAccount } from '../../../src/server/security/accounts/store.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function recordOf(patient, actor) {
  const call = { ...clinic.services, now: clinic.now(), actor };
  const parts = domain.features.map(({ record }) => record);
  const { entry } = JSON.parse(await text(bundleOf(call, await findAccount(clinic.db, patient.id), parts)));
  return entry.map(({ resource }) => resource);
}

test("a feature whose tables name a patient or a visit has a part in the patient's record", async () => {
  const tables = await clinic.db.introspection.getTables();
  const ofPatients = tables.filter(({ columns }) => columns.some(({ name }) => /^(patient|visit)Id$/.test(name)));
  const exported = domain.features.flatMap(({ tables, record }) =>
    Object.keys(record).length ? Object.keys(tables) : [],
  );

  expect(ofPatients.map(({ name }) => name)).toEqual(expect.arrayContaining(['visits', 'notes']));
  expect(ofPatients.filter(({ name }) => !exported.includes(name))).toEqual([]);
});

test('a record is that of the patient who is named, as far as the caller may see it', async () => {
  const [patient, other] = [await clinic.person('patient'), await clinic.person('patient')];
  const [doctor, colleague] = [await clinic.person('doctor'), await clinic.person('doctor')];
  const shared = await clinic.visit(patient, doctor, { startsIn: day });
  await clinic.visit(other, doctor);
  await clinic.visit(patient, colleague);

  const resources = await recordOf(patient, { id: doctor.id, role: 'doctor' });

  expect(resources.map(({ id }) => id)).toEqual([patient.id, doctor.id, shared.id]);
});

test('a record has no note for a caller who may see its visit and not the note', async () => {
  const [patient, doctor] = [await clinic.person('patient'), await clinic.as('doctor')];
  const visit = await clinic.visit(patient, doctor, { startsIn: -minute });
  ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'Poufna treść', baseVersion: 0 }));
  const typesFor = async (actor) => (await recordOf(patient, actor)).map(({ resourceType }) => resourceType);

  expect(await typesFor({ id: doctor.id, role: 'doctor' })).toContain('DocumentReference');
  expect(await typesFor({ id: 'desk', role: 'staff' })).toEqual([
    'Patient',
    'Practitioner',
    'Appointment',
    'Encounter',
  ]);
});
