import { describe, expect, test } from 'vitest';
import { ok, tally } from '../../support/client.ts';
import { at, clinicDay, local, startsOf } from '../../support/clinic/day.ts';

const note = { text: 'Zdrowa.', baseVersion: 0 };

describe('a late patient', () => {
  test.for(['08:45', '09:02', '23:55'])('of 08:40 can be marked, moved and cancelled at %s', async (now) => {
    const { staff, book, goTo, slotAt } = await clinicDay();
    const { path } = await book('08:40');
    await goTo(now);

    expect(startsOf(await staff.all('/desk/day'))).toEqual(['08:40']);
    expect(ok(await staff.post(`${path}/no-show`)).status).toBe('no_show');
    expect(local(ok(await staff.post(`${path}/arrival`)).arrivedAt)).toBe(now);
    expect(ok(await staff.delete(`${path}/arrival`))).not.toHaveProperty('arrivedAt');
    expect(ok(await staff.get(path)).actions).toEqual(expect.arrayContaining(['cancel', 'move']));
    const change = now === '08:45' ? ['cancel'] : ['move', { slotId: await slotAt('03-09 09:00') }];
    ok(await staff.post(`${path}/${change[0]}`, change[1]));
    expect(await staff.all('/desk/day')).toEqual([]);
  });

  test('keeps their arrival when moved within today, and can be given a slot that has begun', async () => {
    const { staff, book, goTo, slotAt, tryBooking, newPatient } = await clinicDay();
    const { path } = await book('08:40');
    await goTo('09:02');
    const { arrivedAt } = ok(await staff.post(`${path}/arrival`));

    expect((await tryBooking(await newPatient(), '09:00')).outcome).toBe('409 slot_taken');
    expect((await staff.post(`${path}/move`, { slotId: await slotAt('08:20') })).outcome).toBe('409 slot_taken');
    const moved = ok(await staff.post(`${path}/move`, { slotId: await slotAt('09:00') }));
    expect(moved).toMatchObject({ start: at('09:00'), status: 'arrived', arrivedAt });
    const tomorrow = ok(await staff.post(`${path}/move`, { slotId: await slotAt('03-09 09:00') }));
    expect([tomorrow.status, tomorrow.arrivedAt]).toEqual(['booked', undefined]);
  });

  test('who was marked as missed and then gets a note has attended', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const { path, patient } = await book('08:40');
    await goTo('09:30');
    ok(await staff.post(`${path}/no-show`));

    ok(await doctor.put(`${path}/note`, note));

    const visit = ok(await patient.get(path));
    expect([visit.status, local(visit.finishedAt)]).toEqual(['arrived', '09:30']);
  });
});

describe('the doctor', () => {
  test('who runs 40 minutes late sees those who have arrived wait until they are seen', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const visits = [await book('09:00'), await book('09:20'), await book('09:40')];
    await goTo('08:55');
    for (const { path } of visits) ok(await staff.post(`${path}/arrival`));
    await goTo('10:20');
    const isWaiting = ({ status, withDoctor, finishedAt }) => status === 'arrived' && !withDoctor && !finishedAt;
    async function expectWaiting(...starts) {
      const [today] = ok(await doctor.get('/me/schedule?from=2027-03-08')).items;
      for (const list of [today.visits, await staff.all('/desk/day')])
        expect(startsOf(list.filter(isWaiting))).toEqual(starts);
    }

    await expectWaiting('09:00', '09:20', '09:40');
    ok(await doctor.post(`${visits[0].path}/finish`));
    ok(await doctor.put(`${visits[1].path}/note/draft`, note));
    await expectWaiting('09:40');
  });

  test('writes for someone who is early, as soon as they have arrived', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const { path } = await book('10:00');
    await goTo('09:50');

    expect((await doctor.put(`${path}/note/draft`, note)).outcome).toBe('409 visit_not_started');
    ok(await staff.post(`${path}/arrival`));
    ok(await doctor.put(`${path}/note/draft`, note));
    expect(ok(await staff.get(path)).withDoctor).toBe(true);
    ok(await doctor.put(`${path}/note`, note));
    expect(ok(await staff.get(path))).not.toHaveProperty('withDoctor');
  });

  test('is told of an arrival no earlier than 12 hours before the visit', async () => {
    const { staff, book, goTo } = await clinicDay();
    const { path } = await book('03-09 08:00');

    await goTo('19:58');
    expect((await staff.post(`${path}/arrival`)).outcome).toBe('409 visit_not_today');
    await goTo('20:00');
    ok(await staff.post(`${path}/arrival`));
  });

  test('finishes a visit once, at the start that was shown, and can take that back', async () => {
    const { doctor, book, goTo } = await clinicDay();
    const { path } = await book('09:00');
    await goTo('09:10');
    const stale = at('08:00');

    expect((await doctor.post(`${path}/finish`, { expectedStart: stale })).outcome).toBe('409 changed_meanwhile');
    const finished = await doctor.post(`${path}/finish`);
    expect([finished.status, finished.body.status, local(finished.body.finishedAt)]).toEqual([200, 'arrived', '09:10']);
    expect(finished.body.actions).not.toContain('finish');
    await goTo('09:15');
    expect(ok(await doctor.post(`${path}/finish`)).finishedAt).toBe(finished.body.finishedAt);
    expect((await doctor.delete(`${path}/finish?expectedStart=${stale}`)).outcome).toBe('409 changed_meanwhile');
    expect(ok(await doctor.delete(`${path}/finish`))).not.toHaveProperty('finishedAt');
  });

  test('sees which of their own visits still lack a note', async () => {
    const { staff, doctor, book, goTo, newDoctor } = await clinicDay();
    const [finished, noted, missed, cancelled] = [
      await book('08:00'),
      await book('08:20'),
      await book('08:40'),
      await book('09:00'),
    ];
    await book('09:20');
    await book('15:00');
    await book('03-09 08:00');
    await book('08:00', { doctor: await newDoctor() });
    await goTo('10:00');
    ok(await doctor.post(`${finished.path}/finish`));
    ok(await doctor.put(`${noted.path}/note`, note));
    ok(await staff.post(`${missed.path}/no-show`));
    ok(await staff.post(`${cancelled.path}/cancel`));
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-08', to: '2027-03-08', fromTime: '14:00' }));

    expect(startsOf(await doctor.all('/me/missing-notes'))).toEqual(['08:00']);
    await goTo('03-09 00:01');
    expect(startsOf(await doctor.all('/me/missing-notes?limit=1'))).toEqual(['09:20', '08:00']);
    expect(ok(await doctor.get('/me/missing-notes/count'))).toEqual({ count: 2 });
    await goTo('06-06 12:00');
    expect(startsOf(await doctor.all('/me/missing-notes'))).toEqual(['03-09 08:00']);
  });

  test("finds their own patients by name and nobody else's, on the record", async () => {
    const { doctor, book, newDoctor, newPatient, logged } = await clinicDay();
    const [own, others] = [await newPatient({ lastName: 'Żółta' }), await newPatient({ lastName: 'Żółtańska' })];
    await book('09:00', { patient: own });
    await book('09:00', { patient: others, doctor: await newDoctor() });

    for (const q of ['zolt', 'Imię'])
      expect(ok(await doctor.post('/me/patients/search', { q })).items).toMatchObject([{ id: own.id }]);
    expect([await logged(own, 'account.listed'), await logged(others, 'account.listed')]).toEqual([2, 0]);
  });
});

describe('a visit is never moved or cancelled', () => {
  test.for(['note', 'note/draft'])('once it has a %s, even before it starts', async (written) => {
    const { staff, doctor, book, slotAt } = await clinicDay({ CLINIC_DOCTORS_BOOK: 'true' });
    const { path, patient } = await book('10:00');
    ok(await staff.post(`${path}/arrival`));
    ok(await doctor.put(`${path}/${written}`, note));

    const answers = [await staff.delete(`${path}/arrival`)];
    for (const by of [staff, doctor, patient])
      answers.push(await by.post(`${path}/cancel`), await by.post(`${path}/move`, { slotId: await slotAt('11:00') }));

    expect(tally(answers)).toEqual({ '409 visit_started': 7 });
  });

  test('while its draft has something in it', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const [emptied, discarded] = [await book('09:00'), await book('09:20')];
    await goTo('09:30');
    for (const { path } of [emptied, discarded]) ok(await doctor.put(`${path}/note/draft`, note));

    ok(await doctor.put(`${emptied.path}/note/draft`, { ...note, text: ' \n' }));
    ok(await doctor.delete(`${discarded.path}/note/draft`));

    for (const { path } of [emptied, discarded]) ok(await staff.post(`${path}/cancel`));
  });

  test('by an offer of an earlier time that was made before its note', async () => {
    const { staff, doctor, book, tryBooking } = await clinicDay();
    const [earlier, { id, path, patient }] = [await book('09:00'), await book('11:00')];
    ok(await patient.post('/waitlist', { visitId: id }));
    ok(await staff.post(`${earlier.path}/cancel`));
    ok(await staff.post(`${path}/arrival`));
    ok(await doctor.put(`${path}/note`, note));

    expect((await tryBooking(patient, '09:00')).outcome).toBe('409 visit_started');
  });
});

describe('reception loses a visit', () => {
  async function seenAtTheDesk({ staff, doctor }, { id, path, patient, reference }) {
    const date = '2027-03-08';
    const answers = [
      await staff.get(path),
      await staff.get(`/desk/day?date=${date}`),
      await staff.post('/desk/calendar', { date }),
      await staff.post(`/doctors/${doctor.id}/reveal-day`, { date }),
      await staff.get(`/users/${patient.id}/calendar`),
      await staff.post(`${path}/reveal-doctor`),
    ];
    const found = ok(await staff.post('/users/search', { q: reference })).items.length > 0;
    const canMove = (await staff.get(`/slots?visitId=${id}`)).status === 200;
    return [...new Set([...answers.map(({ text }) => text.includes(id)), found, canMove])];
  }

  test.for(['finish', 'note'])('when its time is over and the doctor has ended it by a %s', async (how) => {
    const day = await clinicDay();
    const visit = await day.book('09:00');
    await day.goTo('09:10');
    ok(await (how === 'note' ? day.doctor.put(`${visit.path}/note`, note) : day.doctor.post(`${visit.path}/finish`)));

    expect(await seenAtTheDesk(day, visit)).toEqual([true]);
    await day.goTo('09:20');
    expect(await seenAtTheDesk(day, visit)).toEqual([false]);
  });

  test("at the latest when the clinic's day ends", async () => {
    const day = await clinicDay();
    const visit = await day.book('09:00');

    await day.goTo('23:58');
    expect(await seenAtTheDesk(day, visit)).toEqual([true]);
    await day.goTo('03-09 00:00');
    expect(await seenAtTheDesk(day, visit)).toEqual([false]);
  });

  test('that runs past midnight only when it is over', async () => {
    const { staff, enter, goTo } = await clinicDay();
    ok(await enter({ start: at('23:50') }));

    await goTo('03-09 00:05');
    expect(startsOf(await staff.all('/desk/day'))).toEqual(['23:50']);
    await goTo('03-09 00:10');
    expect(await staff.all('/desk/day')).toEqual([]);
  });
});
