import { expect, test } from 'vitest';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { matrix } from '../../support/access/matrix.ts';
import { openStage } from '../../support/access/scenes.ts';
import { registerAndEnter, resetAndEnter, setColumns, useLink } from '../../support/accounts.ts';
import { BoundClient } from '../../support/bound-client.ts';
import { ok } from '../../support/client.ts';
import { roleOf } from '../../support/clinic/scenes.ts';
import { longSessions } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const settings = { CLINIC_SECOND_PERSON: 'true' };
const clinic = await sharedClinic({ ...longSessions, ...settings });
const stage = await openStage({ settings });
const shut = '403 confirmation_pending';
const secret = 'Zmyślony wpis o kaszlu';

async function patientWithNote(fields = {}) {
  const [patient, doctor] = [await clinic.person('patient', fields), await clinic.as('doctor')];
  const visit = await clinic.visit(patient, doctor, { startsIn: -day });
  const note = `/visits/${visit.id}/note`;
  ok(await doctor.put(note, { text: secret, baseVersion: 0 }));
  clinic.advance(minute);
  return { patient, doctor, visit, note };
}

test('reception resets a patient’s password and can only book, until the doctor confirms at a visit', async () => {
  const [staff, { patient, doctor, visit, note }] = [await clinic.as('staff'), await patientWithNote()];
  const slotId = (await clinic.slot(doctor)).id;
  const coming = ok(
    await (await clinic.visitor().signIn(patient)).post('/visits', { slotId, reason: 'Zmyślony powód' }),
  );
  const holder = await resetAndEnter(clinic, staff, patient);
  for (const path of [note, `${note}/versions`, `/visits/${visit.id}`, `/users/${patient.id}/history`, '/me/export'])
    expect((await holder.get(path)).outcome, path).toBe(shut);
  for (const path of [`/visits/${coming.id}`, `/users/${patient.id}/calendar`, `/visits/${coming.id}/calendar.ics`]) {
    const answer = await holder.get(path);
    expect([answer.status, answer.text.includes('powód')], path).toEqual([200, false]);
  }
  expect((await holder.post('/visits', { slotId: (await clinic.slot(doctor)).id })).outcome).toBe('201');
  const foreign = await patientWithNote();
  expect((await holder.get(`/visits/${foreign.visit.id}`)).outcome).toBe('404 not_found');

  expect((await foreign.doctor.post(`/users/${patient.id}/confirm-access`)).outcome).toBe('404 not_found');
  ok(await doctor.post(`/users/${patient.id}/confirm-access`));
  expect(ok(await holder.get(note)).text).toBe(secret);
});

test('an administrator who resets a doctor’s password reads no note, and reception can let the doctor back in', async () => {
  const [admin, staff, { doctor, note }] = [
    await clinic.as('admin'),
    await clinic.as('staff'),
    await patientWithNote(),
  ];
  const holder = await resetAndEnter(clinic, admin, doctor.user);
  expect((await holder.get(note)).outcome).toBe(shut);
  ok(await staff.post(`/users/${doctor.id}/confirm-access`));
  expect((await holder.get(note)).outcome).toBe('200');
});

test('an administrator cannot invent colleagues to open a record that is older than they are', async () => {
  const [admin, { patient, doctor }] = [await clinic.as('admin'), await patientWithNote()];
  const [giver, witness] = [
    await registerAndEnter(clinic, admin, ['staff']),
    await registerAndEnter(clinic, admin, ['staff']),
  ];
  const confirm = async (by, { id }) => (await by.post(`/users/${id}/confirm-access`)).outcome;
  await resetAndEnter(clinic, giver, patient);
  expect([await confirm(admin, patient), await confirm(witness, patient)]).toEqual(
    Array(2).fill('403 not_independent'),
  );
  expect(await confirm(doctor, patient)).toBe('204');

  // In its first week, a clinic has only colleagues whom one administrator has just made.
  const newcomer = await registerAndEnter(clinic, giver, ['patient']);
  expect(await confirm(witness, newcomer)).toBe('204');

  clinic.advance(8 * day);
  await resetAndEnter(clinic, await giver.signIn(), patient);
  expect(await confirm(await admin.signIn(), patient)).toBe('204');
});

test('an address that comes by import is one that staff have given', async () => {
  const [staff, { patient, note }] = [await clinic.as('staff'), await patientWithNote({ birthDate: '1980-05-17' })];
  const list = `Imię;Nazwisko;Data urodzenia;E-mail
${patient.firstName};${patient.lastName};1980-05-17;filled@example.com
Nowa;Zlisty;1990-01-02;new@example.com
Druga;Zlisty;1991-01-02;`;
  ok(await staff.post('/patients/import?fillIn=true', Buffer.from(list), { 'content-type': 'text/csv' }));
  ok(await clinic.visitor().post('/password-links', { login: patient.login }));
  expect((await (await useLink(clinic, patient, 'filled@example.com')).get(note)).outcome).toBe(shut);

  const { items } = ok(await staff.post('/users/search', { q: 'Zlisty' }));
  expect(Object.fromEntries(items.map((it) => [it.firstName, it.confirmationPending]))).toEqual({
    Nowa: true,
    Druga: undefined,
  });
  const { id } = items.find(({ email }) => email);
  expect((await staff.post(`/users/${id}/confirm-access`)).outcome).toBe('403 not_independent');
});

test('long after sign-in, a bound session proves itself again to export the record', async () => {
  const patient = await new BoundClient(clinic).signIn(await clinic.person('patient'));
  clinic.advance(11 * minute);
  expect((await patient.get('/me/export')).outcome).toBe('403 recent_sign_in_required');
});

/** Written from the rule, not from the policies. Of a doctor it is what stays open, and of the others what is shut. */
const isShut = {
  patient: (route, situation) =>
    /attachments|record-grants|summary|note|history|export|access-log|reason|attempts|file|guardians|disclosures|pdf/.test(
      route,
    ) ||
    (route.includes('/visits/:id') && /^(of a past day|finished|noted)$/.test(situation)),
  doctor: (route, situation) =>
    /attachments|record-|icd10|note|summary|facts|none-known|visit(?!-types)|calendar|history|schedule|missing-notes|patients|-access|file|guardians|-age|disclosures|export|pdf/.test(
      route,
    ) ||
    (/users\/:id$/.test(route) && !/^(self|doctor)/.test(situation)),
  staff: (route) => /reveal|desk\/calendar|history|-access|^(POST|DELETE).*merge|POST.*guardians/.test(route),
  admin: (route) => /reveal|history|-access|disclosures|DELETE \/users\/:id$/.test(route),
};

test.for(Object.keys(isShut))('of all that a %s may do, what is medical waits for the second person', async (role) => {
  const column = Object.keys(roleOf).find((column) => roleOf[column] === role);
  const wrong = [];
  for (const { route, situation } of matrix.filter(({ cells }) => cells[column] === 'yes' && cells.nobody === '401')) {
    const scene = await stage.setUp(situation, column);
    await setColumns(stage.clinic, scene.cast[column], { unconfirmedSince: 1 });
    const { outcome, status } = await stage.ask(route, scene, column);
    await setColumns(stage.clinic, scene.cast[column], { unconfirmedSince: null });
    if (isShut[role](route, situation) ? outcome !== shut : status >= 300)
      wrong.push(`${route}, ${situation}: ${outcome}`);
  }
  expect(wrong).toEqual([]);
});
