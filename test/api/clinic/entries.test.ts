import { describe, expect, test } from 'vitest';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
const admin = await clinic.as('admin');
const uploadList = async (csv) =>
  ok(await admin.post('/icd10/import', Buffer.from(csv), { 'content-type': 'text/csv' }));
await uploadList('J06.9,Ostre zakażenie\nI10,Nadciśnienie');

const details = {
  diagnoses: [{ code: 'J06.9', name: 'Ostre zakażenie' }],
  medicines: [{ name: 'Zmyślony lek', dosage: '2 × 1', prescriptionId: '1234' }],
  advice: 'Leżeć.',
};

async function consultation(startsIn = -day) {
  const [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient')];
  const visit = await clinic.visit(patient, doctor, { startsIn });
  const note = `/visits/${visit.id}/note`;
  const write = (baseVersion, more = {}) =>
    doctor.put(note, { text: 'Kaszel', baseVersion, ...(baseVersion && { reason: 'Poprawka' }), ...more });
  return { doctor, patient, visit, note, write };
}

describe('diagnoses, medicines and advice', () => {
  test('reach the patient; a client that knows none of them erases none, and an empty one clears it', async () => {
    const { patient, note, write } = await consultation();
    ok(await write(0, details));
    ok(await write(1));
    expect(ok(await patient.get(note))).toMatchObject({ ...details, version: 2 });
    ok(await write(2, { diagnoses: [], advice: '' }));
    const [latest, ...earlier] = await patient.all(`${note}/versions`);
    expect([latest.diagnoses, latest.medicines, latest.advice]).toEqual([undefined, details.medicines, undefined]);
    expect(earlier).toMatchObject([details, details]);
  });

  test('a code takes its name from the list, and keeps it when the list changes', async () => {
    const { patient, note, write } = await consultation();
    expect(ok(await write(0, { diagnoses: [{ code: ' i10' }, { code: 'I10' }] })).diagnoses).toEqual([
      { code: 'I10', name: 'Nadciśnienie' },
    ]);
    await uploadList('J06.9,Ostre zakażenie\nI10,Nowa nazwa');
    ok(await write(1, { diagnoses: [{ code: 'I10' }, { code: 'j069' }] }));
    expect(ok(await patient.get(note)).diagnoses).toEqual([
      { code: 'I10', name: 'Nadciśnienie' },
      ...details.diagnoses,
    ]);
  });

  test('a code that is not on the list needs a name, and a wrong one is refused with nothing saved', async () => {
    const { doctor, note, write } = await consultation();
    expect((await write(0, { diagnoses: [{ code: 'I10' }, { code: 'Z99' }] })).body.errors).toEqual([
      { field: 'diagnoses.1.name', code: 'required' },
    ]);
    expect((await write(0, { diagnoses: [{ code: 'grypa', name: 'Grypa' }] })).body.errors).toEqual([
      { field: 'diagnoses.0.code', code: 'invalid_icd10' },
    ]);
    expect((await doctor.get(note)).status).toBe(404);
    expect((await write(0, { diagnoses: [{ code: 'Z99', name: 'Własna nazwa' }] })).status).toBe(200);
  });

  test('a draft keeps them half typed and through a save of its text alone, and they hold the visit in place', async () => {
    const { doctor, visit, note } = await consultation(-5 * minute);
    const typed = { diagnoses: details.diagnoses, medicines: [{ name: '', dosage: '2 ×' }] };
    ok(await doctor.put(`${note}/draft`, { text: '', baseVersion: 0, ...typed }));
    expect((await (await clinic.as('staff')).post(`/visits/${visit.id}/cancel`)).outcome).toBe('409 visit_started');
    ok(await doctor.put(`${note}/draft`, { text: 'Kaszel', baseVersion: 0 }));
    expect(ok(await doctor.get(`${note}/draft`)).draft).toMatchObject({ text: 'Kaszel', ...typed });
  });

  test('the fullest entry fits in a request', async () => {
    const { doctor, note } = await consultation();
    const long = (length) => '🩺'.repeat(length);
    const entry = {
      text: long(100_000),
      advice: long(4000),
      diagnoses: Array.from({ length: 20 }, (_, number) => ({ code: `A${10 + number}`, name: long(500) })),
      medicines: Array(20).fill({ name: long(200), dosage: long(200), prescriptionId: long(100) }),
    };
    const escaped = JSON.stringify({ ...entry, baseVersion: 0 }).replaceAll('🩺', '\\ud83e\\ude7a');
    expect(ok(await doctor.put(note, Buffer.from(escaped), { 'content-type': 'application/json' }))).toMatchObject(
      entry,
    );
  });
});

describe('a note on the wrong patient', () => {
  const foreign = {
    text: 'O innej osobie',
    diagnoses: [{ code: 'F32', name: 'Cudze rozpoznanie' }],
    advice: 'Cudze zalecenie',
  };

  async function retracted() {
    const scene = await consultation();
    ok(await scene.write(0, foreign));
    ok(await scene.write(1, foreign));
    ok(await scene.doctor.post(`${scene.note}/retract`, { reason: 'To wpis Oli' }));
    return scene;
  }

  async function allThatIsShown({ patient, visit, note }) {
    const paths = [
      note,
      `${note}/versions`,
      `/visits/${visit.id}`,
      `/users/${patient.id}/history`,
      '/me/export',
      '/me/access-log',
    ];
    const text = (await Promise.all(paths.map((path) => patient.get(path)))).map((answer) => answer.text).join();
    return text.replace(/"data":"(.*?)"/g, (_, data) => Buffer.from(data, 'base64').toString());
  }

  test('is in no version, list or export of theirs once retracted; the doctor and the trail keep it', async () => {
    const scene = await retracted();
    const { doctor, patient, visit, note } = scene;
    expect(await allThatIsShown(scene)).not.toMatch(/innej|Cudze|F32|Oli|noteRetracted|"hasNote":true/);
    expect((await patient.get(note)).outcome).toBe('404 not_found');

    expect(await doctor.all(`${note}/versions`)).toMatchObject(
      Array(2).fill({ ...foreign, retracted: { reason: 'To wpis Oli' } }),
    );
    expect(ok(await doctor.get(`/visits/${visit.id}`))).toMatchObject({ hasNote: false, noteRetracted: true });
    expect((await doctor.all('/me/missing-notes')).map(({ id }) => id)).toEqual([visit.id]);
    expect(ok(await admin.get(`/audit?action=note.retracted&actorId=${doctor.id}`)).items).toMatchObject([
      { detail: 'up to version 2' },
    ]);
  });

  test('gives way to one that inherits nothing, and not to a correction typed before the retraction', async () => {
    const scene = await retracted();
    const { doctor, patient, note, write } = scene;
    expect((await write(2, foreign)).outcome).toBe('409 note_changed');
    ok(await write(0, { text: 'Właściwy wpis' }));
    expect((await write(0)).outcome).toBe('409 note_changed');
    const shown = await allThatIsShown(scene);
    expect(shown).toContain('Właściwy wpis');
    expect(shown).not.toMatch(/innej|Cudze|F32|Oli|relatesTo|amended/);
    expect((await patient.all(`${note}/versions`)).map(({ version }) => version)).toEqual([3]);

    ok(await doctor.post(`${note}/retract`, { reason: 'Znowu' }));
    expect((await doctor.all(`${note}/versions`)).map(({ retracted }) => retracted.reason)).toEqual([
      'Znowu',
      'To wpis Oli',
      'To wpis Oli',
    ]);
  });

  test('is retracted once, with a reason, and only as it was seen', async () => {
    const { doctor, note, write } = await consultation();
    const retract = (body) => doctor.post(`${note}/retract`, body);
    ok(await write(0));
    ok(await write(1));
    expect((await retract({ reason: ' ' })).outcome).toBe('400 invalid_input');
    expect((await retract({ reason: 'Pomyłka', expectedVersion: 1 })).outcome).toBe('409 note_changed');
    const answers = await Promise.all([1, 2, 3, 4].map(() => retract({ reason: 'Pomyłka' })));
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 409, 409, 409]);
  });
});

test('templates are each doctor’s own, by name, and there are at most 100', async () => {
  const [doctor, colleague] = [await clinic.as('doctor'), await clinic.as('doctor')];
  const add = (name) => doctor.post('/me/note-templates', { name, text: `Treść: ${name}` });
  const [, { id }, gone] = [ok(await add('Żołądek')), ok(await add('Zatoki')), ok(await add('Stary'))];
  ok(await doctor.put(`/me/note-templates/${id}`, { name: 'Łokieć', text: 'Nowa treść' }));
  ok(await doctor.delete(`/me/note-templates/${gone.id}`));
  expect(await doctor.all('/me/note-templates')).toMatchObject([
    { name: 'Łokieć', text: 'Nowa treść' },
    { name: 'Żołądek' },
  ]);
  expect(await colleague.all('/me/note-templates')).toEqual([]);
  for (let number = 0; number < 96; number++) ok(await add(String(number)));
  expect(tally(await Promise.all(['a', 'b', 'c', 'd'].map(add)))).toEqual({ 201: 2, '409 too_many_entries': 2 });
});

test('a client that saves only the text keeps what the draft holds, and never what a retracted note held', async () => {
  const { doctor, note, write } = await consultation();
  const medicines = [...details.medicines, { name: '' }];
  ok(await doctor.put(`${note}/draft`, { text: 'Kasz', baseVersion: 0, ...details, medicines }));
  expect(ok(await write(0))).toMatchObject(details);

  ok(await doctor.put(`${note}/draft`, { text: 'Kaszel', baseVersion: 1, ...details }));
  ok(await doctor.post(`${note}/retract`, { reason: 'Inny pacjent' }));
  ok(await doctor.put(`${note}/draft`, { text: 'Od nowa', baseVersion: 0 }));
  expect(ok(await write(0)).advice).toBeUndefined();
});

test('a search marks a name that the doctor worded for an earlier patient', async () => {
  const { doctor, write } = await consultation();
  ok(
    await write(0, {
      diagnoses: [
        { code: 'F32', name: 'Po śmierci męża' },
        { code: 'I10', name: 'U Jana' },
      ],
    }),
  );
  const { items } = ok(await doctor.post('/icd10/search', { q: '' }));
  expect(items.map(({ code, unlisted }) => [code, unlisted])).toEqual([
    ['F32', true],
    ['I10', undefined],
  ]);
});
