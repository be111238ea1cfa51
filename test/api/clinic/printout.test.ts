import { expect, test } from 'vitest';
import { day, hour } from '../../../src/server/platform/clock.ts';
import { BoundClient } from '../../support/bound-client.ts';
import { ok } from '../../support/client.ts';
import { attach, pdf, phonePhoto } from '../../support/clinic/files.ts';
import { pagesOf } from '../../support/clinic/printout.ts';
import { longSessions } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic({
  ...longSessions,
  CLINIC_NAME: 'Przychodnia Zmyślona',
  CLINIC_REGISTER_CODES: '000000123456-01-001',
});
const [desk, admin] = [await clinic.as('staff'), await clinic.as('admin')];
const doctor = await clinic.as('doctor', {
  firstName: 'Józef',
  lastName: 'Żółć',
  title: 'lek.',
  licenceNumber: '5425740',
});
const [colleague, reader] = [await clinic.as('doctor'), await clinic.as('doctor')];
const patient = await clinic.as('patient', { firstName: 'Олена', lastName: 'Gęślą', pesel: '44051401359' });
const path = `/users/${patient.id}`;

async function visitWith(author, daysAgo, note) {
  const visit = await clinic.visit(patient, author, { startsIn: -daysAgo * day });
  ok(await author.put(`/visits/${visit.id}/note`, { baseVersion: 0, ...note }));
  return visit;
}
const latest = await visitWith(doctor, 1, {
  text: 'Ostatni: біль у горлі 𓀀',
  diagnoses: [{ code: 'J02.9', name: 'Zapalenie gardła' }],
  medicines: [{ name: 'Krople', dosage: '3 × 2', prescriptionId: '1234' }],
});
await clinic.db.updateTable('visits').set({ mode: 'phone' }).where('id', '=', latest.id).execute();
await visitWith(colleague, 5, { text: `Środkowy ${'zażółć gęślą jaźń '.repeat(700)}` });
const first = await visitWith(doctor, 9, { text: 'Pierwszy' });
ok(await doctor.put(`/visits/${first.id}/note`, { text: 'Poprawiony', baseVersion: 1, reason: 'Literówka' }));
ok(
  await doctor.post(`/visits/${(await visitWith(doctor, 3, { text: 'Cudzy wpis' })).id}/note/retract`, {
    reason: 'Inny pacjent',
  }),
);
ok(await doctor.post(`${path}/facts`, { kind: 'allergy', text: 'Penicylina' }));
ok(await attach(doctor, latest, await phonePhoto(), 'wysypka.jpg'));
ok(
  await doctor.post(`/attachments/${ok(await attach(doctor, latest, pdf(), 'Cudzy plik.pdf')).id}/retract`, {
    reason: 'Inny pacjent',
  }),
);
ok(await desk.patch(`${path}/file`, { street: 'Zmyślona 7', city: 'Łódź', mayGetRecord: [] }));
ok(await admin.patch(`/users/${doctor.id}`, { title: 'dr n. med.' }));
ok(await patient.post(`${path}/record-grants`, { doctorId: reader.id }));

const download = (client, query = '') => client.get(`${path}/record.pdf?language=en${query}`);
const textFor = async (client, query = '') => (await pagesOf((await download(client, query)).bytes)).join(' ');

test('the pages are numbered and in order of time, with the patient in full on the first and by name on each', async () => {
  const { headers, bytes } = await download(patient);
  const pages = await pagesOf(bytes);
  expect(headers).toMatchObject({
    'content-type': 'application/pdf',
    'content-disposition': expect.stringMatching(/^attachment/),
  });
  expect(pages.length).toBeGreaterThan(2);
  for (const [place, page] of pages.entries())
    for (const part of [`Page ${place + 1}`, 'Олена Gęślą, PESEL 44051401359']) expect(page).toContain(part);
  for (const part of [
    'Przychodnia Zmyślona',
    '000000123456-01-001',
    '1944-05-14',
    'Zmyślona 7, Łódź',
    'May get the record: nobody',
    'Penicylina',
  ])
    expect(pages[0]).toContain(part);
  expect(pages.at(-1)).toContain(`Pages: ${pages.length}.`);

  const text = pages.join(' ');
  expect(text).toMatch(
    /corrected below\) Pierwszy.*Literówka Poprawiony.*Środkowy.*Remote visit.*Ostatni: біль у горлі \[U\+13000\].*J02\.9.*Krople, 3 × 2, prescription 1234.*wysypka\.jpg/,
  );
  expect(text.match(/jaźń/g)).toHaveLength(700);
  expect(text).toContain('lek. Józef Żółć, licence (PWZ) 5425740');
  expect(text).not.toMatch(/Cudzy|Inny pacjent/);
  expect(bytes.includes('/DCTDecode')).toBe(true);
});

test('a copy holds what its reader may read, or one visit of that', async () => {
  const entriesIn = (text) => text.match(/Poprawiony|Środkowy|Ostatni|Cudzy/g);
  expect(entriesIn(await textFor(doctor))).toEqual(['Poprawiony', 'Ostatni']);
  expect(entriesIn(await textFor(reader))).toEqual(['Poprawiony', 'Środkowy', 'Ostatni']);
  expect(entriesIn(await textFor(patient, `&visitId=${first.id}`))).toEqual(['Poprawiony']);
  expect((await download(colleague, `&visitId=${first.id}`)).outcome).toBe('404 not_found');
});

test('the longest note, without a space in it, is printed whole', async () => {
  const other = await clinic.as('patient');
  const visit = await clinic.visit(other, doctor, { startsIn: -20 * day });
  ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'ф'.repeat(100_000), baseVersion: 0 }));
  expect((await pagesOf((await other.get(`/users/${other.id}/record.pdf`)).bytes)).join('').match(/ф/g)).toHaveLength(
    100_000,
  );
});

test("every copy that a doctor takes is in the register once, and a patient's own is not", async () => {
  const before = (await patient.all(`${path}/disclosures`)).length;
  const { id } = ok(await doctor.post(`${path}/disclosures`, { way: 'printout', recipient: 'ZUS', visitId: first.id }));
  expect((await download(doctor, `&disclosureId=${id}`)).outcome).toBe('409 changed_meanwhile');
  expect((await download(reader, `&disclosureId=${id}&visitId=${first.id}`)).outcome).toBe('409 changed_meanwhile');
  expect((await download(doctor, `&disclosureId=${id}&visitId=${first.id}`)).status).toBe(200);
  ok(await reader.get(`${path}/export`));
  await download(patient);

  const register = await admin.all('/disclosures?limit=2');
  expect(register.slice(0, register.length - before)).toMatchObject([
    { patient: { id: patient.id }, by: { id: reader.id }, way: 'electronic', scope: 'whole_record' },
    { by: { id: doctor.id }, way: 'printout', scope: 'visit', recipient: 'ZUS' },
  ]);
  expect(await patient.all(`${path}/disclosures`)).toEqual(register);
  expect((await patient.all('/me/access-log?othersOnly=true'))[0]).toMatchObject({
    action: 'disclosures.read',
    actor: { role: 'admin' },
  });
});

test('long after signing in, the page gets one visit, and has to confirm who it is for more', async () => {
  const page = await new BoundClient(clinic).signIn(patient.user);
  clinic.advance(hour);
  const outcomes = [
    await download(page, `&visitId=${first.id}`),
    await download(page),
    await page.get(`${path}/export`),
  ];
  expect(outcomes.map(({ outcome }) => outcome)).toEqual([
    '200',
    '403 recent_sign_in_required',
    '403 recent_sign_in_required',
  ]);
});
