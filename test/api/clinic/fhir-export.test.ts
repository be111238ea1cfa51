import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import { expect, test } from 'vitest';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { attach } from '../../support/clinic/files.ts';
import { runCommand } from '../../support/command.ts';
import { sharedClinic } from '../../support/vitest.ts';

for (const part of ['types', 'resources']) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${part}.json`));

const clinic = await sharedClinic();

// Invented people.
const doctor = await clinic.as('doctor', { specialty: 'Kardiologia', licenceNumber: '5425740' });
const patient = await clinic.as('patient', { pesel: '44051401359', email: 'ewa@example.com', language: 'pl' });
const stranger = await clinic.as('patient');

ok(
  await (await clinic.as('staff')).post(`/users/${patient.id}/merge`, {
    duplicateId: (await clinic.person('patient')).id,
  }),
);

const write = async (visit, note) => ok(await doctor.put(`/visits/${visit.id}/note`, note));
const treated = await clinic.visit(patient, doctor, { startsIn: -3 * day });
await write(treated, { text: 'Ból gardła', baseVersion: 0 });
await write(treated, {
  text: 'Ból ucha 👂',
  baseVersion: 1,
  reason: 'Pomyłka',
  diagnoses: [{ code: 'H66.9', name: 'Zapalenie ucha' }],
  medicines: [{ name: 'Krople', dosage: '3 × 2', prescriptionId: '1234' }, { name: 'Maść' }],
  advice: 'Czapka',
});
const state = async (kind, text) =>
  ok(await doctor.post(`/users/${patient.id}/${text ? 'facts' : 'none-known'}`, { kind, text }));
ok(await patient.post(`/users/${patient.id}/record-grants`, { doctorId: doctor.id }));
await state('allergy');
await state('allergy', 'Penicylina');
await state('medicine');
ok(await doctor.post(`/facts/${(await state('condition', 'Astma')).id}/end`));
ok(await doctor.put(`/visits/${treated.id}/note/draft`, { text: 'Szkic', baseVersion: 2 }));
await clinic.visit(patient, doctor, { startsIn: -5 * minute });
const byPhone = { name: 'Teleporada', minutes: 10, mode: 'phone', doctorIds: [doctor.id] };
const { id: typeId } = ok(await (await clinic.as('staff')).post('/visit-types', byPhone));
ok(await patient.post('/visits', { slotId: (await clinic.slot(doctor)).id, typeId, reason: 'Kaszel' }));
ok(await patient.post(`/visits/${(await clinic.visit(patient, doctor)).id}/cancel`));
await write(await clinic.visit(stranger, doctor, { startsIn: -day }), { text: 'Cudza notatka', baseVersion: 0 });
const rung = await clinic.visit(stranger, doctor, { startsIn: 40 * minute });
await clinic.setMode(rung, 'phone');
ok(await doctor.post(`/visits/${rung.id}/contact-attempts`, { outcome: 'no_answer' }));
ok(await patient.post('/waitlist', { specialty: 'Kardiologia', typeId }));
ok(await patient.post('/waitlist', { doctorId: (await clinic.person('doctor')).id }));

for (const visit of [treated, ...(await patient.all(`/users/${patient.id}/calendar`)).slice(0, 1)])
  ok(await attach(patient, visit));
const desk = await clinic.as('staff');
const file = {
  street: 'Zmyślona 7',
  sex: 'female',
  city: 'Łódź',
  representativeName: 'Jan',
  mayBeInformed: [],
  consentToTreatment: 'given',
};
ok(await desk.patch(`/users/${patient.id}/file`, file));
ok(await patient.post(`/users/${patient.id}/guardians`, { guardianId: (await clinic.person('patient')).id }));
ok(await doctor.post(`/users/${patient.id}/disclosures`, { way: 'printout', recipient: 'ZUS' }));
const exported = await patient.get('/me/export');
const resources = (type) =>
  exported.body.entry.map(({ resource }) => resource).filter((it) => it.resourceType === type);

test('the export is a download that an independent validator accepts as FHIR R4', async () => {
  expect(exported.headers['content-type']).toContain('application/fhir+json');
  expect(exported.headers['content-disposition']).toMatch(/^attachment/);
  const bare = ok(await (await clinic.as('patient')).get('/me/export'));

  for (const bundle of [exported.body, bare]) {
    for (const resource of [bundle, ...bundle.entry.map(({ resource }) => resource)]) {
      expect(validateResource(resource)).toEqual([]);
    }
  }
  expect(() => validateResource({ ...resources('Encounter')[0], class: undefined })).toThrow();
});

test('every reference leads to exactly one entry of the bundle', () => {
  const urls = exported.body.entry.map(({ fullUrl }) => fullUrl);
  const references = [...exported.text.matchAll(/"reference":"(.*?)"/g)].map(([, url]) => url);

  expect(new Set(urls).size).toBe(urls.length);
  expect(references).toContain(`Patient/${patient.id}`);
  expect(references.filter((url) => !urls.includes(`${clinic.url}/fhir/${url}`))).toEqual([]);
});

test('it identifies the patient and the doctor, and says what became of each visit', () => {
  expect(resources('Patient')).toMatchObject([{ birthDate: '1944-05-14', identifier: [{ value: '44051401359' }] }]);
  expect(resources('Practitioner')).toMatchObject([{ id: doctor.id, identifier: [{ value: '5425740' }] }]);
  expect(resources('Appointment').filter(({ status }) => status !== 'waitlist')).toMatchObject([
    { status: 'fulfilled' },
    { status: 'booked' },
    { status: 'booked', appointmentType: { text: 'Teleporada' }, reasonCode: [{ text: 'Kaszel' }] },
    { status: 'cancelled' },
  ]);
  expect(resources('Appointment').filter(({ status }) => status === 'waitlist')).toHaveLength(2);
  expect(resources('Encounter').map(({ status }) => status)).toEqual(['finished', 'unknown']);
});

test("it holds every version of the patient's notes, and no draft or note of anyone else", () => {
  const documents = resources('DocumentReference').filter(({ type }) => type);
  expect(resources('DocumentReference')).toHaveLength(documents.length + 2);
  const texts = documents.map(({ content }) => Buffer.from(content[0].attachment.data, 'base64').toString());

  expect(texts).toEqual(['Ból gardła', 'Ból ucha 👂']);
  expect(documents).toMatchObject([
    { status: 'superseded' },
    {
      status: 'current',
      description: 'Pomyłka',
      relatesTo: [{ code: 'replaces', target: { reference: `DocumentReference/${documents[0].id}` } }],
    },
  ]);
});

test('an export shows in the access log, and only a patient can make one', async () => {
  expect((await patient.all('/me/access-log')).map(({ action }) => action)).toContain('record.exported');
  expect((await doctor.get('/me/export')).outcome).toBe('403 forbidden');
});

test('it holds the diagnoses, medicines and advice of each note, and the summary', () => {
  expect(resources('Consent')).toHaveLength(1);
  expect(resources('AllergyIntolerance')).toMatchObject([
    { code: { text: 'Penicylina' }, clinicalStatus: { coding: [{ code: 'active' }] } },
  ]);
  expect(resources('Condition')).toMatchObject([
    { code: { text: 'Astma' }, clinicalStatus: { coding: [{ code: 'inactive' }] } },
    {
      code: { coding: [{ code: 'H66.9' }], text: 'Zapalenie ucha' },
      encounter: { reference: `Encounter/${treated.id}` },
    },
  ]);
  expect(resources('MedicationStatement')).toMatchObject([
    { medicationCodeableConcept: { coding: [{ code: '787481004' }] } },
    { medicationCodeableConcept: { text: 'Krople' }, dosage: [{ text: '3 × 2' }], identifier: [{ value: '1234' }] },
    { medicationCodeableConcept: { text: 'Maść' } },
  ]);
  expect(Buffer.from(resources('DocumentReference')[1].content[1].attachment.data, 'base64').toString()).toContain(
    'Czapka',
  );
});

test("it has the patient's file, their guardian, a merge and a released copy", () => {
  expect(resources('Patient')).toMatchObject([{ gender: 'female', address: [{ line: ['Zmyślona 7'] }] }]);
  for (const type of ['RelatedPerson', 'QuestionnaireResponse', 'Provenance', 'AuditEvent'])
    expect(resources(type), type).toHaveLength(1);
});

test('the operator gets every record as valid NDJSON, each resource once, in files that only they can read', async () => {
  const folder = join(clinic.dataDir, 'export');
  const run = () => runCommand(['export', folder], clinic.settings);
  expect((await run()).code).toBe(0);
  const all = readdirSync(folder).flatMap((name) => {
    expect(statSync(join(folder, name)).mode & 0o077).toBe(0);
    const lines = readFileSync(join(folder, name), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(new Set(lines.map(({ resourceType }) => `${resourceType}.ndjson`))).toEqual(new Set([name]));
    return lines;
  });

  expect(all.flatMap((resource) => validateResource(resource))).toEqual([]);
  expect(new Set(all.map(({ resourceType, id }) => resourceType + id)).size).toBe(all.length);
  for (const bundle of [exported.body, ok(await stranger.get('/me/export'))])
    expect(all).toEqual(expect.arrayContaining(bundle.entry.map(({ resource }) => resource)));
  expect(await (await clinic.as('admin')).all('/audit?action=clinic.exported')).toHaveLength(1);
  expect((await run()).stderr).toContain('exists already');
});
