import { beforeEach, describe, expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok, tally } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();
let doctor;
let patient;
let note;

beforeEach(async () => {
  [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient')];
  note = `/visits/${(await clinic.visit(patient, doctor, { startsIn: -day })).id}/note`;
});

const write = (text, baseVersion = 0, reason = undefined) => doctor.put(note, { text, baseVersion, reason });
const saveDraft = (text, baseVersion = 0) => doctor.put(`${note}/draft`, { text, baseVersion });
const readDraft = async () => ok(await doctor.get(`${note}/draft`)).draft;

describe('a note', () => {
  test('is corrected by a new version, and patient and doctor both see every one', async () => {
    ok(await write('Lewe kolano.'));
    ok(await write('Prawe kolano.', 1, 'Pomylona strona'));

    const author = { id: doctor.id };
    const versions = [
      { version: 2, text: 'Prawe kolano.', reason: 'Pomylona strona', author },
      { version: 1, text: 'Lewe kolano.', author },
    ];
    expect(ok(await patient.get(note))).toMatchObject(versions[0]);
    expect(await patient.all(`${note}/versions?limit=1`)).toMatchObject(versions);
    expect(await doctor.all(`${note}/versions`)).toMatchObject(versions);
  });

  test('keeps the name that its author had when each version was written', async () => {
    const admin = await clinic.as('admin');
    ok(await write('Pierwsza.'));
    ok(await admin.patch(`/users/${doctor.id}`, { lastName: 'Zamężna' }));
    expect(ok(await patient.get(note)).author.lastName).toBe(doctor.user.lastName);

    clinic.advance(1000);
    ok(await write('Druga.', 1, 'Uzupełnienie'));
    const versions = await patient.all(`${note}/versions`);
    expect(versions.map(({ author }) => author.lastName)).toEqual(['Zamężna', doctor.user.lastName]);
  });

  test.for([undefined, ' \n'])('is not corrected with the reason %j', async (reason) => {
    ok(await write('Pierwsza.'));

    expect((await write('Druga.', 1, reason)).body.errors).toEqual([{ field: 'reason', code: 'required' }]);
    expect(ok(await doctor.get(note)).version).toBe(1);
  });

  test.for([0, 2])('is not replaced from a tab that has version %i, whose draft is kept', async (baseVersion) => {
    ok(await write('Z pierwszej karty.'));
    ok(await saveDraft('Z drugiej karty.', baseVersion));

    expect((await write('Z drugiej karty.', baseVersion, 'Powód')).outcome).toBe('409 note_changed');
    expect(ok(await doctor.get(note)).text).toBe('Z pierwszej karty.');
    expect(await readDraft()).toMatchObject({ text: 'Z drugiej karty.', baseVersion });
  });

  test('saved from ten tabs at once gets one version', async () => {
    const answers = await Promise.all(Array.from({ length: 10 }, (_, tab) => write(`Karta ${tab}`)));

    expect(tally(answers)).toEqual({ 200: 1, '409 note_changed': 9 });
    expect(await doctor.all(`${note}/versions`)).toEqual([answers.find(({ status }) => status === 200).body]);
  });

  test.for([
    ['Polish', 'ż'],
    ['Chinese', '病'],
    ['emoji', '🩺'],
    ['control', '\u0001'],
  ])('holds 100,000 %s characters and not one more, as does its draft', async ([, character]) => {
    const text = character.repeat(100_000);

    expect((await write(`${text}.`)).body.errors).toEqual([{ field: 'text', code: 'too_big' }]);
    ok(await saveDraft(text));
    expect((await readDraft()).text === text).toBe(true);
    ok(await write(text));
    expect(ok(await patient.get(note)).text === text).toBe(true);
  });

  test('fits even from a client that escapes every character', async () => {
    const body = Buffer.from(`{"baseVersion":0,"text":"${'\\ud83e\\ude7a'.repeat(100_000)}"}`);

    expect((await doctor.put(note, body, { 'content-type': 'application/json' })).outcome).toBe('200');
  });

  test('comes back exactly as it was typed', async () => {
    const text = "\ufeff  <b>RR</b> 120/80\r\n\t'; drop table notes; -- \\ \0 z\u0307 مرحبا \n";

    ok(await saveDraft(text));
    expect((await readDraft()).text).toBe(text);
    ok(await write(text));
    expect(ok(await patient.get(note)).text).toBe(text);
  });

  test("is closed to the patient's other doctor, and shows no other visit's versions", async () => {
    const colleague = await clinic.as('doctor');
    const theirs = await clinic.visit(patient, colleague, { startsIn: -2 * day });
    ok(await write('Poufne.'));

    expect((await colleague.get(note)).status).toBe(404);
    expect(await colleague.all(`/visits/${theirs.id}/note/versions`)).toEqual([]);
    expect(await colleague.all(`/users/${patient.id}/history`)).toMatchObject([{ id: theirs.id, hasNote: false }]);
  });
});

describe('a draft', () => {
  test('is no note to the patient', async () => {
    ok(await saveDraft('Podejrzenie'));

    expect((await patient.get(note)).status).toBe(404);
    expect(await patient.all(`/users/${patient.id}/history`)).toMatchObject([{ hasNote: false }]);
  });

  test('goes when it is discarded, and when the note is saved', async () => {
    ok(await saveDraft('Pierwszy'));
    ok(await doctor.delete(`${note}/draft`));
    expect(await readDraft()).toBeNull();

    ok(await saveDraft('Drugi'));
    ok(await write('Gotowe.'));
    expect(await readDraft()).toBeNull();
  });

  test('from one computer is not replaced, discarded or buried by another that has not seen it', async () => {
    const first = ok(await doctor.put(`${note}/draft`, { text: 'Z gabinetu', baseVersion: 0, expectedDraft: 0 }));
    const { revision } = ok(await saveDraft('Z gabinetu, dalej'));

    for (const expectedDraft of [0, first.revision]) {
      const body = { text: 'Z domu', baseVersion: 0, expectedDraft };
      expect((await doctor.put(`${note}/draft`, body)).outcome).toBe('409 draft_changed');
      expect((await doctor.put(note, body)).outcome).toBe('409 draft_changed');
      expect((await doctor.delete(`${note}/draft?expectedDraft=${expectedDraft}`)).outcome).toBe('409 draft_changed');
    }
    expect(await readDraft()).toMatchObject({ text: 'Z gabinetu, dalej', revision });
    expect(ok(await doctor.put(note, { text: 'Oba', baseVersion: 0, expectedDraft: revision })).version).toBe(1);
  });

  test('continued on ten computers at once takes one text, and tells the other nine', async () => {
    const { revision: expectedDraft } = ok(await saveDraft('Początek'));
    const save = (_, tab) => doctor.put(`${note}/draft`, { text: `Karta ${tab}`, baseVersion: 0, expectedDraft });
    const answers = await Promise.all(Array.from({ length: 10 }, save));

    expect(tally(answers)).toEqual({ 200: 1, '409 draft_changed': 9 });
    expect((await readDraft()).text).toBe(`Karta ${answers.findIndex(({ status }) => status === 200)}`);
  });

  test('saved ten times at once is one of the ten', async () => {
    const answers = await Promise.all(Array.from({ length: 10 }, (_, tab) => saveDraft(`Karta ${tab}`)));

    expect(tally(answers)).toEqual({ 200: 10 });
    expect((await readDraft()).text).toMatch(/^Karta \d$/);
  });
});
