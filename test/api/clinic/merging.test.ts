import { expect, test } from 'vitest';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { lock, transaction } from '../../../src/server/platform/db/transaction.ts';
import { useLink } from '../../support/accounts.ts';
import { ok } from '../../support/client.ts';
import { attach, pdf } from '../../support/clinic/files.ts';
import { longSessions } from '../../support/clinic.ts';
import { dump } from '../../support/dump.ts';
import { setUpTotp } from '../../support/factors.ts';
import { heldUpInTurn } from '../../support/held-up.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const shared = await sharedClinic(longSessions);
let pairs = 0;

/** One invented person, twice. Each account has a note, a file and a coming visit with a reason. */
async function twice(clinic = shared, keptFields = {}, duplicateFields = {}) {
  const [desk, doctor] = [await clinic.as('staff'), await clinic.as('doctor')];
  const accounts = [];
  for (const [lastName, fields] of [
    [`Podwójny${++pairs}x`, keptFields],
    [`Podwojnny${pairs}x`, duplicateFields],
  ]) {
    const account = await clinic.as('patient', { lastName, ...fields });
    const past = await clinic.visit(account, doctor, { startsIn: -day - accounts.length * hour });
    ok(await doctor.put(`/visits/${past.id}/note`, { text: `Wpis ${lastName}`, baseVersion: 0 }));
    const file = ok(await attach(account, past, pdf(lastName)));
    const coming = ok(
      await account.post('/visits', { slotId: (await clinic.slot(doctor)).id, reason: `Powód ${lastName}` }),
    );
    accounts.push(Object.assign(account, { past, file, coming, path: `/users/${account.id}` }));
  }
  const [kept, duplicate] = accounts;
  const pair = { duplicateId: duplicate.id };
  return {
    desk,
    doctor,
    kept,
    duplicate,
    preview: async () => ok(await desk.post(`${kept.path}/merge-preview`, pair)),
    merge: () => desk.post(`${kept.path}/merge`, pair),
    undo: () => desk.delete(`${kept.path}/merges/${duplicate.id}`),
    found: async (q) => ok(await desk.post('/users/search', { q })).items.map(({ id }) => id),
  };
}

const contents = async (client) => ok(await client.get('/me/export')).entry.map(({ resource }) => resource);

test('two accounts become one history, in which every ciphertext opens, and either name finds it', async () => {
  const { desk, doctor, kept, duplicate, preview, merge, found } = await twice(
    shared,
    {},
    { pesel: '44051401359', phone: '600100200' },
  );
  ok(await doctor.post(`${duplicate.path}/facts`, { kind: 'allergy', text: 'Penicylina' }));
  ok(await doctor.post(`${kept.path}/none-known`, { kind: 'allergy' }));
  ok(await desk.patch(`${kept.path}/file`, { city: 'Łódź' }));
  ok(await desk.patch(`${duplicate.path}/file`, { street: 'Stara 1', sex: 'male' }));
  expect(await preview()).toEqual({
    copied: ['pesel', 'birthDate', 'phone', 'file'],
    comingVisits: 1,
    losesLogin: true,
    hasDependants: false,
  });

  expect(ok(await merge())).toMatchObject({
    id: kept.id,
    pesel: '44051401359',
    birthDate: '1944-05-14',
    phone: '600100200',
  });

  expect((await kept.all(`${kept.path}/history`)).map(({ id }) => id)).toEqual([kept.past.id, duplicate.past.id]);
  const { lastName } = duplicate.user;
  expect(ok(await kept.get(`/visits/${duplicate.past.id}/note`)).text).toBe(`Wpis ${lastName}`);
  expect(ok(await kept.get(`/visits/${duplicate.coming.id}`)).reason).toBe(`Powód ${lastName}`);
  expect((await kept.get(`/attachments/${duplicate.file.id}`)).bytes).toEqual(pdf(lastName));
  expect(ok(await kept.get(`${kept.path}/summary`)).allergy).toMatchObject({
    state: 'listed',
    current: [{ text: 'Penicylina' }],
  });
  expect(ok(await kept.get(`${kept.path}/file`))).toEqual({
    version: 2,
    city: 'Łódź',
    sex: 'male',
    actions: ['editOwnPart'],
  });
  expect((await kept.all('/me/access-log')).filter(({ action }) => action === 'note.written')).toHaveLength(2);
  expect([await found(lastName), await found('44051401359'), await found('600100200')]).toEqual(
    Array(3).fill([kept.id]),
  );
  expect((await duplicate.get(duplicate.path)).status).toBe(401);
  expect([(await desk.patch(duplicate.path, { phone: null })).outcome, (await merge()).outcome]).toEqual(
    Array(2).fill('409 account_merged'),
  );
  const { actions } = ok(await (await shared.as('admin')).get(duplicate.path));
  expect(actions.filter((action) => /^(edit|change)/.test(action))).toEqual([]);
});

test('two PESELs, one death or two visits at one time stop a merge, which then changes nothing', async () => {
  const [two, dead, clashing] = [
    await twice(shared, { pesel: '02070803628' }, { pesel: '90090515836' }),
    await twice(),
    await twice(),
  ];
  ok(await dead.desk.patch(dead.duplicate.path, { diedOn: '2020-01-01' }));
  for (const account of [clashing.kept, clashing.duplicate])
    await shared.visit(account, await shared.person('doctor'), { startsIn: 90 * day });
  const { visits } = await dump(shared.db);
  for (const [pair, code] of [
    [two, 'different_people'],
    [dead, 'different_people'],
    [clashing, 'patient_busy'],
  ])
    expect([(await pair.preview()).obstacle, (await pair.merge()).outcome]).toEqual([code, `409 ${code}`]);
  expect((await dump(shared.db)).visits).toEqual(visits);
});

test('undoing gives each their own record back, with what has become of it since', async () => {
  const { desk, doctor, kept, duplicate, merge, undo, found } = await twice(
    shared,
    { birthDate: '1970-01-01' },
    { pesel: '85041299003' },
  );
  const fact = ok(await doctor.post(`${duplicate.path}/facts`, { kind: 'allergy', text: 'Penicylina' }));
  ok(await desk.patch(`${duplicate.path}/file`, { street: 'Stara 1' }));
  const before = [await contents(kept), await contents(duplicate)];

  ok(await merge());
  ok(await undo());
  expect([await contents(kept), await contents(await duplicate.signIn())]).toEqual(before);
  expect(await found(duplicate.user.lastName)).toEqual([duplicate.id]);
  expect((await undo()).outcome).toBe('404 not_found');

  ok(await merge());
  ok(await doctor.post(`/facts/${fact.id}/retract`, { reason: 'Pomyłka' }));
  const later = await shared.visit(kept, doctor);
  ok(await undo());
  expect(ok(await doctor.get(`${duplicate.path}/summary`)).allergy.state).toBe('not_asked');
  expect((await kept.all(`${kept.path}/calendar`)).map(({ id }) => id)).toEqual([kept.coming.id, later.id]);
});

test("after an undo, a password that was set through the other person's address opens nothing", async () => {
  const { kept, merge, undo } = await twice(shared, {}, { email: 'other@example.com' });
  ok(await merge());
  ok(await shared.visitor().post('/password-links', { login: kept.user.login }));
  const other = await useLink(shared, kept.user, 'other@example.com');
  ok(await undo());
  expect((await other.get(kept.path)).status).toBe(401);
  await expect(other.signIn()).rejects.toThrow(/401/);
});

test('nor does the other person keep an address, a factor, a guardian or a doctor of their choosing', async () => {
  const clinic = await ownClinic(longSessions);
  const { desk, doctor, kept, merge, undo } = await twice(clinic, {}, { email: 'other@example.com' });
  ok(await merge());
  ok(await clinic.visitor().post('/password-links', { login: kept.user.login }));
  const other = await useLink(clinic, kept.user, 'other@example.com');
  clinic.advance(8 * day);
  const friend = await clinic.as('patient');
  ok(await (await other.signIn()).post(`${kept.path}/guardians`, { guardianId: friend.id }));
  ok(await other.post(`${kept.path}/record-grants`, { doctorId: doctor.id }));
  ok(await other.patch(kept.path, { email: 'second@example.com' }));
  await setUpTotp(clinic, other);

  await desk.signIn();
  ok(await undo());
  expect({
    ...(
      await clinic.db.selectFrom('users').select(['email', 'hasSecondFactor']).where('id', '=', kept.id).execute()
    )[0],
    dependants: await friend.all('/me/dependants'),
    grants: await (await doctor.signIn()).all(`${kept.path}/record-grants`),
  }).toEqual({ email: null, hasSecondFactor: 0, dependants: [], grants: [] });
});

test('after an undo, a place in line and its offer are with the visit that they would move', async () => {
  const { doctor, kept, duplicate, merge, undo } = await twice();
  const late = await shared.visit(duplicate, doctor, { startsIn: 20 * day });
  ok(await merge());
  const entry = ok(await kept.post('/waitlist', { visitId: late.id }));
  await shared.slot(doctor, { startsIn: 10 * day });
  ok(await undo());
  expect(await kept.all(`${kept.path}/waitlist`)).toEqual([]);
  expect(await (await duplicate.signIn()).all(`${duplicate.path}/waitlist`)).toMatchObject([{ id: entry.id }]);
  expect(await shared.db.selectFrom('holds').select('heldFor').where('id', '=', entry.id).execute()).toEqual([
    { heldFor: duplicate.id },
  ]);
});

/** One child, twice. Only the duplicate has a guardian. */
async function childTwice(clinic = shared) {
  const pair = await twice(clinic, { birthDate: '2020-02-02' }, { birthDate: '2020-02-02' });
  const parent = await clinic.as('patient', { email: `parent${pairs}@example.com` });
  ok(await pair.desk.post(`${pair.duplicate.path}/guardians`, { guardianId: parent.id }));
  return { ...pair, parent, reads: async () => (await parent.get(`/visits/${pair.duplicate.past.id}/note`)).outcome };
}

test('an undo does not bring back a guardian who was removed meanwhile', async () => {
  const { desk, kept, parent, merge, undo, reads } = await childTwice();
  ok(await merge());
  ok(await desk.delete(`${kept.path}/guardians/${parent.id}`));
  ok(await undo());
  expect(await reads()).toBe('404 not_found');
});

test("an undo closes what the other child's guardian opened, and tells them that their link has ended", async () => {
  const { doctor, kept, parent, merge, undo } = await childTwice();
  ok(await merge());
  ok(await parent.post(`${kept.path}/record-grants`, { doctorId: doctor.id }));
  ok(await undo());
  expect.soft(await kept.all(`${kept.path}/record-grants`)).toEqual([]);
  expect((await shared.mail(parent.user.email)).map(({ subject }) => subject).join()).toMatch(/removed|usuni/i);
});

test("no link for the password goes to the mailbox of the duplicate's former guardian", async () => {
  const clinic = await ownClinic(longSessions);
  const { desk, kept, duplicate, parent, merge } = await childTwice(clinic);
  ok(await desk.patch(duplicate.path, { email: parent.user.email }));
  clinic.setTime('2039-01-01');
  await desk.signIn();
  ok(await merge());
  expect((await desk.post(`${kept.path}/invitation`)).outcome).toBe('409 address_not_theirs');
});

test('with a second person, a merge does not let the maker of a link confirm it', async () => {
  const clinic = await ownClinic({ ...longSessions, CLINIC_SECOND_PERSON: 'true' });
  const { desk, kept, duplicate } = await childTwice(clinic);
  ok(await (await clinic.as('staff')).post(`${kept.path}/merge`, { duplicateId: duplicate.id }));
  expect((await desk.post(`${kept.path}/confirm-access`, {})).body?.code).toBe('not_independent');
});

test("with a second person, the duplicate's confirmed guardian waits after an undo", async () => {
  const clinic = await ownClinic({ ...longSessions, CLINIC_SECOND_PERSON: 'true' });
  const { doctor, duplicate, merge, undo, reads } = await childTwice(clinic);
  ok(await doctor.post(`${duplicate.path}/confirm-access`, {}));
  clinic.advance(minute);
  ok(await merge());
  ok(await undo());
  expect(await reads()).toBe('403 confirmation_pending');
  ok(await doctor.post(`${duplicate.path}/confirm-access`, {}));
  expect(await reads()).toBe('200');
});

test('whoever was let into one record is not let into both, but a child keeps its guardians', async () => {
  const { doctor, kept, merge } = await twice();
  const friend = await shared.as('patient');
  ok(await kept.post(`${kept.path}/guardians`, { guardianId: friend.id }));
  ok(await kept.post(`${kept.path}/record-grants`, { doctorId: doctor.id }));
  ok(await merge());
  expect([await friend.all('/me/dependants'), await kept.all(`${kept.path}/record-grants`)]).toEqual([[], []]);

  const child = await twice(shared, { birthDate: '2020-02-02' }, { birthDate: '2020-02-02' });
  ok(await child.desk.post(`${child.duplicate.path}/guardians`, { guardianId: friend.id }));
  const dependants = async () => (await friend.all('/me/dependants')).map(({ id }) => id);
  ok(await child.merge());
  expect(await dependants()).toEqual([child.kept.id]);
  ok(await child.undo());
  expect(await dependants()).toEqual([child.duplicate.id]);
});

test('the preview warns of a seventh guardian, and counts one whom both accounts have once', async () => {
  const born = { birthDate: '2020-02-02' };
  const { desk, kept, duplicate, preview, merge } = await twice(shared, born, born);
  const guardians = [];
  for (let count = 0; count < 7; count++) guardians.push(await shared.person('patient'));
  for (const { id } of guardians.slice(0, 4)) ok(await desk.post(`${kept.path}/guardians`, { guardianId: id }));
  for (const { id } of guardians.slice(3)) ok(await desk.post(`${duplicate.path}/guardians`, { guardianId: id }));
  expect([(await preview()).obstacle, (await merge()).body.code]).toEqual(Array(2).fill('too_many_entries'));

  ok(await desk.delete(`${duplicate.path}/guardians/${guardians[6].id}`));
  expect((await preview()).obstacle).toBeUndefined();
  ok(await merge());
  expect(await desk.all(`${kept.path}/guardians`)).toHaveLength(6);
});

test('with a second person, the account that stays opens nothing until someone else confirms', async () => {
  const clinic = await ownClinic({ ...longSessions, CLINIC_SECOND_PERSON: 'true' });
  const { desk, doctor, kept, duplicate, merge } = await twice(clinic);
  const reads = async () => (await kept.get(`/visits/${duplicate.past.id}/note`)).outcome;
  ok(await merge());
  expect([await reads(), (await desk.post(`${kept.path}/confirm-access`, {})).body.code]).toEqual([
    '403 confirmation_pending',
    'not_independent',
  ]);
  ok(await doctor.post(`${kept.path}/confirm-access`, {}));
  expect(await reads()).toBe('200');
});

test('merges in opposite directions and a booking, all at once, leave one account with every visit', async () => {
  const { desk, doctor, kept, duplicate, merge } = await twice();
  const slot = await shared.slot(doctor);
  const [booking, ...merges] = await Promise.all([
    desk.post('/visits', { slotId: slot.id, patientId: duplicate.id }),
    merge(),
    desk.post(`${duplicate.path}/merge`, { duplicateId: kept.id }),
  ]);
  const won = merges.filter(({ status }) => status === 200);
  const visits = await shared.db.selectFrom('visits').select('patientId').where('doctorId', '=', doctor.id).execute();
  expect(won).toHaveLength(1);
  expect(visits).toEqual(Array(booking.status === 201 ? 5 : 4).fill({ patientId: won[0].body.id }));
});

/** Starts the requests in turn while a lock is held, so that each is judged before any is carried out. */
async function queuedBehind(name, ...requests) {
  const answers = await transaction(shared.services, async ({ db }) => {
    await lock(db, name);
    return heldUpInTurn(shared, ...requests);
  });
  return Promise.all(answers);
}

test.for([
  ['visits', 'visits', ({ desk }, patientId, slotId) => desk.post('/visits', { slotId, patientId })],
  ['visits', 'waitlist', ({ desk, doctor }, patientId) => desk.post('/waitlist', { doctorId: doctor.id, patientId })],
  [
    'summary',
    'summary_entries',
    ({ doctor }, id) => doctor.post(`/users/${id}/facts`, { kind: 'allergy', text: 'Jad' }),
  ],
])('a write to the %s (%s) that waits for a merge is not left on the closed account', async ([part, table, write]) => {
  const pair = await twice();
  const [{ id }, slot] = [pair.duplicate, await shared.slot(pair.doctor)];
  const [merged] = await queuedBehind(`${part} of ${id}`, pair.merge, () => write(pair, id, slot.id));
  ok(merged);
  expect(await shared.db.selectFrom(table).select('id').where('patientId', '=', id).execute()).toEqual([]);
});

test('nobody is merged with themselves, or into an account that has been shut', async () => {
  const { desk, kept, merge } = await twice();
  expect((await desk.post(`${kept.path}/merge`, { duplicateId: kept.id })).outcome).toBe('403 forbidden');
  ok(await (await shared.as('admin')).patch(kept.path, { active: false }));
  expect((await merge()).outcome).toBe('409 account_inactive');
});

test('a copy that is released during a merge is not registered on the closed account', async () => {
  const { doctor, duplicate, merge } = await twice();
  const release = () => doctor.post(`${duplicate.path}/disclosures`, { way: 'printout', recipient: 'ZUS' });
  const answers = await transaction(shared.services, async ({ db }) => {
    // The merge stops at this row once it has moved the record.
    await db.updateTable('users').set({ phone: '600100200' }).where('id', '=', duplicate.id).execute();
    return heldUpInTurn(shared, merge, release);
  });
  const [merged, released] = await Promise.all(answers);
  ok(merged);
  expect(
    await shared.db.selectFrom('disclosures').select('id').where('patientId', '=', duplicate.id).execute(),
  ).toEqual([]);
  expect(released.outcome).toMatch(/changed_meanwhile|not_found/);
});
