import { expect, test } from 'vitest';
import { ok, tally } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic();

async function sharedPatient() {
  const [patient, first, second] = [await clinic.as('patient'), await clinic.as('doctor'), await clinic.as('doctor')];
  const visits = [await clinic.visit(patient, first), await clinic.visit(patient, second)];
  const path = `/users/${patient.id}`;
  return {
    ...{ patient, first, second, visits },
    read: async (reader) => ok(await reader.get(`${path}/summary`)),
    add: (doctor, text, kind = 'allergy') => doctor.post(`${path}/facts`, { kind, text }),
    none: (doctor, kind = 'allergy') => doctor.post(`${path}/none-known`, { kind }),
  };
}

test('“none known” differs from “not asked”, gives way to a finding, and does not come back by itself', async () => {
  const { patient, first, second, read, add, none } = await sharedPatient();
  const states = async () => Object.values(await read(patient)).flatMap(({ state }) => state ?? []);
  ok(await none(first));
  expect(await states()).toEqual(['none_known', 'not_asked', 'not_asked']);
  const { id } = ok(await add(second, 'Penicylina'));
  expect((await read(patient)).allergy).toMatchObject({ state: 'listed', current: [{ text: 'Penicylina' }] });
  expect((await none(first)).outcome).toBe('409 changed_meanwhile');

  ok(await first.post(`/facts/${id}/end`));
  expect((await second.post(`/facts/${id}/end`)).outcome).toBe('409 changed_meanwhile');
  expect((await read(patient)).allergy).toMatchObject({
    state: 'not_asked',
    earlier: [{ id, endedAt: expect.any(String) }, {}],
  });
});

test('two doctors who write at once lose nothing, and “none known” never stands beside a finding', async () => {
  const { patient, first, second, read, add, none } = await sharedPatient();
  const answers = await Promise.all([add(first, 'Pyłki'), none(second), add(second, 'Lateks')]);
  expect([answers[0].status, answers[2].status]).toEqual([201, 201]);
  expect((await read(patient)).allergy.current.map(({ text }) => text).sort()).toEqual(['Lateks', 'Pyłki']);
});

test('a doctor sees what another wrote and not who, and only while they have a visit that is not cancelled', async () => {
  const { patient, first, second, visits, read, add } = await sharedPatient();
  const { id } = ok(await add(first, 'Zmyślona choroba', 'condition'));
  const authors = await Promise.all(
    [patient, first, second].map(async (reader) => (await read(reader)).condition.current[0].author?.id),
  );
  expect(authors).toEqual([first.id, first.id, undefined]);
  expect([(await read(patient)).actions, (await read(second)).actions]).toEqual([[], ['write']]);

  ok(await patient.post(`/visits/${visits[1].id}/cancel`));
  const refused = [
    await second.get(`/users/${patient.id}/summary`),
    await add(second, 'Lateks'),
    await second.post(`/facts/${id}/end`),
  ];
  expect(tally(refused)).toEqual({ '403 forbidden': 3 });
  const log = await patient.all('/me/access-log?othersOnly=true');
  expect(log.map(({ action }) => action)).toEqual(expect.arrayContaining(['summary.read', 'summary.changed']));
});

test('a retracted fact is gone for the patient and other doctors, even one that had ended, and no row changes', async () => {
  const { patient, first, second, read, add } = await sharedPatient();
  const third = await clinic.as('doctor');
  await clinic.visit(patient, third);
  const { id } = ok(await add(first, 'Cudzy lek', 'medicine'));
  const rows = () =>
    clinic.db
      .selectFrom('summary_entries')
      .selectAll()
      .where('patientId', '=', patient.id)
      .orderBy('writtenAt')
      .execute();
  const [written] = await rows();
  ok(await first.post(`/facts/${id}/end`));
  ok(await second.post(`/facts/${id}/retract`, { reason: 'To lek Oli' }));
  expect((await first.post(`/facts/${id}/retract`, { reason: 'Znowu' })).outcome).toBe('409 changed_meanwhile');

  expect(JSON.stringify([await read(patient), await read(third), ok(await patient.get('/me/export'))])).not.toMatch(
    /Cudzy|Oli/,
  );
  for (const doctor of [first, second])
    expect((await read(doctor)).medicine.earlier).toMatchObject([
      { text: 'Cudzy lek', retracted: { reason: 'To lek Oli' } },
    ]);
  expect(await rows()).toMatchObject([written, {}, {}]);
  expect((await first.post(`/facts/${(await rows())[2].id}/retract`, { reason: 'Cofam' })).outcome).toBe(
    '409 changed_meanwhile',
  );
});

test('a kind holds at most 50', async () => {
  const { first, add } = await sharedPatient();
  for (let number = 0; number < 50; number++) ok(await add(first, `Alergen ${number}`));
  expect([(await add(first, 'Za dużo')).outcome, (await add(first, 'Lek', 'medicine')).outcome]).toEqual([
    '409 too_many_entries',
    '201',
  ]);
});

test('once their visit is cancelled, a doctor can still retract their own fact, and no other', async () => {
  const { patient, first, second, visits, add } = await sharedPatient();
  const facts = [ok(await add(first, 'Cudza alergia')), ok(await add(second, 'Lateks'))];
  ok(await patient.post(`/visits/${visits[0].id}/cancel`));
  const retract = async ({ id }) => (await first.post(`/facts/${id}/retract`, { reason: 'Inny pacjent' })).status;
  expect([await retract(facts[0]), await retract(facts[1])]).toEqual([204, 403]);
});
