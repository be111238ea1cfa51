import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { day, minute, second } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { databaseServer } from '../../support/database.ts';
import { sharedClinic } from '../../support/vitest.ts';

const clinic = await sharedClinic(longSessions);
const staff = await clinic.as('staff');

/**
 * Sends a request and holds it just before its first statement that matches, while `meanwhile` runs to its end.
 * So the order of a race is chosen, and not left to chance.
 */
async function overtake(statement, request, meanwhile) {
  const executor = Object.getPrototypeOf(Object.getPrototypeOf(clinic.db.getExecutor()));
  const { executeQuery } = executor;
  const restore = () => Object.assign(executor, { executeQuery });
  onTestFinished(restore);
  let overtaking;
  executor.executeQuery = async function (query, ...rest) {
    if (statement.test(query.sql)) {
      restore();
      overtaking = meanwhile();
      await overtaking;
    }
    return executeQuery.call(this, query, ...rest);
  };
  const answer = await request();
  expect(overtaking, `a statement like ${statement}`).toBeDefined();
  await overtaking;
  return answer;
}

const takingATurn = /^update `locks`/;
const firstWrite = /^(update|delete from|insert into) `(?!sessions)/;

// SQLite runs one writing transaction at a time, so there nothing can come between a rule and its write.
describe.runIf(databaseServer)('between its rule and its write', () => {
  const linksTo = async (address) =>
    (await clinic.mail(address)).filter(({ text }) => text.includes('reset-password#'));
  const readdress =
    ({ id }, email) =>
    async () =>
      ok(await staff.patch(`/users/${id}`, { email }));

  test('an invitation does not go to an address that has been replaced', async () => {
    const patient = await clinic.person('patient', { email: 'obcy@example.com' });

    const answer = await overtake(
      firstWrite,
      () => staff.post(`/users/${patient.id}/invitation`),
      readdress(patient, 'wlasny@example.com'),
    );

    expect(await linksTo('obcy@example.com')).toEqual([]);
    expect(answer.outcome).toBe('409 changed_meanwhile');
  });

  test('a reset link does not go to an address that is being replaced', async () => {
    const patient = await clinic.person('patient', { email: 'stary@example.com' });
    let asking;

    // The change has voided the account's links and is not yet committed. The request ends, or waits for its turn.
    ok(
      await overtake(
        /^insert into `audit_entries`/,
        () => staff.patch(`/users/${patient.id}`, { email: 'nowy@example.com' }),
        () => {
          asking = clinic.visitor().post('/password-links', { login: patient.login });
          return Promise.race([asking, sleep(2 * second)]);
        },
      ),
    );
    ok(await asking);

    expect(await linksTo('stary@example.com')).toEqual([]);
    expect(await linksTo('nowy@example.com')).toHaveLength(1);
  });

  test('a visit that starts and gets a note is not moved', async () => {
    const [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient')];
    const visit = await clinic.visit(patient, doctor, { startsIn: minute });
    const { id: slotId } = await clinic.slot(await clinic.person('doctor'), { startsIn: day });

    const answer = await overtake(
      takingATurn,
      () => patient.post(`/visits/${visit.id}/move`, { slotId }),
      async () => {
        clinic.advance(2 * minute);
        ok(await doctor.put(`/visits/${visit.id}/note`, { text: 'Wymyślona notatka', baseVersion: 0 }));
      },
    );

    expect(answer.outcome).toBe('409 changed_meanwhile');
    expect(ok(await patient.get(`/visits/${visit.id}`)).doctor.id).toBe(doctor.id);
  });

  test('a note is not saved on a visit that has gone to another doctor', async () => {
    const [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient')];
    const visit = await clinic.visit(patient, doctor, { startsIn: minute });
    const { id: slotId } = await clinic.slot(await clinic.person('doctor'), { startsIn: day });
    const note = `/visits/${visit.id}/note`;
    clinic.advance(2 * minute);

    const answer = await overtake(
      firstWrite,
      () => doctor.put(note, { text: 'Wymyślona notatka', baseVersion: 0 }),
      async () => {
        // The move passed its checks just before the visit began, and commits only now.
        clinic.advance(-2 * minute);
        ok(await patient.post(`/visits/${visit.id}/move`, { slotId }));
      },
    );

    expect(answer.outcome).toBe('409 note_changed');
    expect((await patient.get(note)).outcome).toBe('404 not_found');
  });

  async function arrivedEarly() {
    const [doctor, patient] = [await clinic.as('doctor'), await clinic.as('patient')];
    const visit = await clinic.visit(patient, doctor, { startsIn: 10 * minute });
    ok(await staff.post(`/visits/${visit.id}/arrival`, {}));
    const { id: slotId } = await clinic.slot(await clinic.person('doctor'), { startsIn: day });
    const draft = () => doctor.put(`/visits/${visit.id}/note/draft`, { text: 'Wymyślony szkic', baseVersion: 0 });
    return { doctor, visit, draft, move: () => staff.post(`/visits/${visit.id}/move`, { slotId }) };
  }

  test('a visit that gets a draft does not take it to another doctor', async () => {
    const { draft, move } = await arrivedEarly();

    expect((await overtake(takingATurn, move, async () => ok(await draft()))).outcome).toBe('409 changed_meanwhile');
  });

  test('a draft is not saved on a visit that has gone to another doctor', async () => {
    const { visit, draft, move } = await arrivedEarly();

    expect((await overtake(firstWrite, draft, async () => ok(await move()))).outcome).toBe('409 changed_meanwhile');
    expect(await clinic.db.selectFrom('note_drafts').selectAll().where('id', '=', visit.id).execute()).toEqual([]);
  });

  test('a note is saved though the desk marks the visit in the same moment', async () => {
    const { doctor, visit } = await arrivedEarly();

    const answer = await overtake(
      firstWrite,
      () => doctor.put(`/visits/${visit.id}/note`, { text: 'Wymyślona notatka', baseVersion: 0 }),
      async () => ok(await staff.delete(`/visits/${visit.id}/arrival`)),
    );

    expect(answer.outcome).toBe('200');
    expect(ok(await doctor.get(`/visits/${visit.id}`)).status).toBe('arrived');
  });

  test('freed time goes to the next in line if the first leaves the list', async () => {
    const [doctor, first, second] = [await clinic.as('doctor'), await clinic.as('patient'), await clinic.as('patient')];
    const visit = await clinic.visit(await clinic.person('patient'), doctor);
    const place = ok(await first.post('/waitlist', { doctorId: doctor.id }));
    ok(await second.post('/waitlist', { doctorId: doctor.id }));

    ok(
      await overtake(
        /^update `waitlist`/,
        () => staff.post(`/visits/${visit.id}/cancel`, {}),
        async () => ok(await first.delete(`/waitlist/${place.id}`)),
      ),
    );

    expect(await second.all(`/users/${second.id}/waitlist`)).toMatchObject([{ offer: { slotId: visit.slotId } }]);
  });
});
