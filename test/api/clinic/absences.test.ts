import { describe, expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, hoursOn, startsOf, workdays } from '../../support/clinic/day.ts';

const [monday, tuesday] = ['2027-03-08', '2027-03-09'].map((date) => ({ from: date, to: date }));
const toRebook = async (staff) => ok(await staff.post('/rebookings/reveal', {})).items;

describe('part of a day', () => {
  test('leave from 12:00 to 16:00 takes those slots and flags their visits, until it is withdrawn', async () => {
    const { staff, doctor, book, freeTimes } = await clinicDay();
    await book('11:40');
    await book('12:00');
    const path = `/doctors/${doctor.id}/leave`;

    const { status, body: leave } = await staff.post(path, { ...monday, fromTime: '12:00', toTime: '16:00' });

    expect([status, leave.visitsToRebook]).toEqual([201, 1]);
    expect(await freeTimes('11:20', '03-09 08:20')).toEqual(['11:20', '03-09 08:00']);
    expect((await staff.all('/desk/day')).map(({ needsRebooking }) => needsRebooking)).toEqual([undefined, true]);
    const [today] = ok(await doctor.get('/me/schedule?from=2027-03-08')).items;
    expect([today.off, today.absences]).toEqual([
      undefined,
      [{ start: at('12:00'), end: at('16:00'), cause: 'leave' }],
    ]);
    ok(await staff.delete(`${path}/${leave.id}`));
    expect(await freeTimes('12:00', '13:00')).toEqual(['12:20', '12:40']);
  });

  test.for(['leave', 'closure'])('%s with times over several days is one span', async (kind) => {
    const { staff, doctor, freeTimes } = await clinicDay();
    const path = kind === 'leave' ? `/doctors/${doctor.id}/leave` : '/closures';

    ok(await staff.post(path, { from: '2027-03-08', fromTime: '15:10', to: '2027-03-10', toTime: '08:30' }));

    expect(await freeTimes('14:40', '03-10 09:00')).toEqual(['14:40', '03-10 08:40']);
    expect((await staff.post(path, { ...monday, fromTime: '12:00', toTime: '12:00' })).status).toBe(400);
  });
});

describe('hours from a date', () => {
  const afternoons = hoursOn(workdays, '14:00', '14:40');

  test('from 1 April leave March as it was, and can be withdrawn', async () => {
    const { staff, doctor, book, freeTimes } = await clinicDay({ CLINIC_BOOKING_HORIZON_DAYS: '30' });
    const path = `/doctors/${doctor.id}/hours`;
    await book('03-31 09:00');
    await book('04-01 09:00');

    const { status, body } = await staff.put(path, { weekly: afternoons, validFrom: '2027-04-01' });

    expect([status, body.visitsToRebook, body.weekly[0].from]).toEqual([200, 1, '08:00']);
    expect(await freeTimes('03-31 15:40', '04-02 00:00')).toEqual(['03-31 15:40', '04-01 14:00', '04-01 14:20']);
    expect(await toRebook(staff)).toMatchObject([{ start: at('04-01 09:00'), cause: 'hours' }]);
    expect(ok(await staff.delete(`${path}/2027-04-01`))).toMatchObject({ upcoming: [], visitsToRebook: 0 });
    expect(await freeTimes('04-01 08:40', '04-01 09:40')).toEqual(['04-01 08:40', '04-01 09:20']);
  });

  test('become the hours in force on their day, also where no slots had been made yet', async () => {
    const { clinic, staff, doctor, goTo, freeTimes } = await clinicDay();
    const path = `/doctors/${doctor.id}/hours`;
    ok(await staff.put(path, { weekly: afternoons, validFrom: '2027-04-01' }));

    await goTo('04-01 00:05');
    await clinic.runJobs('roll slots forward');

    expect(ok(await staff.get(path))).toEqual({ weekly: afternoons, upcoming: [] });
    expect(await freeTimes('04-01 00:00', '04-02 00:00')).toEqual(['04-01 14:00', '04-01 14:20']);
  });

  test('are at most twelve, and none in the past', async () => {
    const { staff, doctor } = await clinicDay();
    const from = (validFrom) => staff.put(`/doctors/${doctor.id}/hours`, { weekly: afternoons, validFrom });
    for (let date = 10; date < 22; date++) ok(await from(`2027-05-${date}`));

    expect((await from('2027-05-22')).outcome).toBe('409 too_many_changes');
    expect(ok(await from('2027-05-21')).upcoming).toHaveLength(12);
    expect((await from('2027-03-07')).body.errors).toEqual([{ field: 'validFrom', code: 'in_the_past' }]);
  });
});

test('booked visits follow a change of room, and need no other time', async () => {
  const { staff, doctor, book } = await clinicDay();
  const { path, patient } = await book('03-09 09:00');

  const weekly = hoursOn(workdays, '08:00', '16:00', { room: '9' });
  expect(ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly })).visitsToRebook).toBe(0);

  expect(ok(await patient.get(path)).room).toBe('9');
});

test("a closure that is added while a doctor's role is off holds when the role returns", async () => {
  const { staff, doctor, as, freeTimes } = await clinicDay();
  const admin = await as('admin');
  ok(await admin.patch(`/users/${doctor.id}`, { roles: ['staff'] }));
  ok(await staff.post('/closures', tuesday));

  ok(await admin.patch(`/users/${doctor.id}`, { roles: ['doctor'] }));

  expect(await freeTimes('15:40', '03-10 08:20')).toEqual(['15:40', '03-10 08:00']);
});

test("a region's own holidays get no slots", async () => {
  const { clinic, freeTimes } = await clinicDay({ CLINIC_COUNTRY: 'DE' });
  expect(await freeTimes('08:00', '08:20')).toEqual(['08:00']);

  // 8 March is a holiday in Berlin alone.
  await clinic.restart({ CLINIC_REGION: 'BE' });
  await clinic.runJobs('roll slots forward');

  expect(await freeTimes('08:00', '03-09 08:20')).toEqual(['03-09 08:00']);
});

describe('a visit that needs rebooking', () => {
  test('says so to the patient and the desk, is mailed once, and can be changed past the cutoff', async () => {
    const { staff, doctor, book, slotAt, subjectsTo } = await clinicDay({ CLINIC_CANCEL_CUTOFF_HOURS: '48' });
    const [moved, cancelled] = [await book('03-09 09:00'), await book('03-09 10:00')];
    const { path, patient } = moved;
    expect((await patient.post(`${path}/cancel`)).outcome).toBe('409 cutoff_passed');

    ok(await staff.post(`/doctors/${doctor.id}/leave`, tuesday));
    ok(await staff.post('/closures', tuesday));

    for (const reader of [patient, staff])
      expect(await reader.all(`/users/${patient.id}/calendar`)).toMatchObject([
        { status: 'booked', needsRebooking: true },
      ]);
    expect(await subjectsTo(patient)).toEqual(['The visit is booked', 'The visit needs another time']);
    expect(await toRebook(staff)).toMatchObject([{ toldBy: 'email' }, { toldBy: 'email' }]);
    expect(ok(await patient.post(`${path}/move`, { slotId: await slotAt('03-10 09:00') }))).not.toHaveProperty(
      'needsRebooking',
    );
    expect(ok(await staff.get('/rebookings/count'))).toEqual({ count: 1 });
    ok(await cancelled.patient.post(`${cancelled.path}/cancel`));
    expect(await toRebook(staff)).toEqual([]);
  });

  test('is mailed again if it goes ahead after all', async () => {
    const { staff, doctor, book, subjectsTo } = await clinicDay();
    const { path, patient } = await book('03-09 09:00');
    const leave = ok(await staff.post(`/doctors/${doctor.id}/leave`, tuesday));

    ok(await staff.delete(`/doctors/${doctor.id}/leave/${leave.id}`));

    expect(await subjectsTo(patient)).toContain('The visit goes ahead after all');
    expect(ok(await patient.get(path))).not.toHaveProperty('needsRebooking');
  });

  test('of someone with no address gives reception a phone to ring, and remembers the call', async () => {
    const { staff, doctor, as, book, newPatient } = await clinicDay();
    const { id } = await book('03-09 09:00', { patient: await newPatient({ email: null, phone: '600100200' }) });

    ok(await (await as('admin')).patch(`/users/${doctor.id}`, { active: false }));

    const [before] = await toRebook(staff);
    expect([before.cause, before.phone, before.toldBy]).toEqual(['doctor_left', '600100200', undefined]);
    const told = (expectedStart) => staff.post(`/rebookings/${id}/told`, { expectedStart });
    expect((await told(at('09:00'))).outcome).toBe('409 changed_meanwhile');
    ok(await told(before.start));
    expect(await toRebook(staff)).toMatchObject([{ toldBy: 'desk' }]);
  });

  test('is flagged again once nothing keeps it off the list: a draft, a finish or a no-show', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const [emptied, discarded] = [await book('09:00'), await book('09:20')];
    const [finished, missed] = [await book('09:40'), await book('10:00')];
    const draft = ({ path }, text) => doctor.put(`${path}/note/draft`, { text, baseVersion: 0 });
    await goTo('10:05');
    for (const { path } of [emptied, discarded, finished]) ok(await staff.post(`${path}/arrival`));
    for (const visit of [emptied, discarded]) ok(await draft(visit, 'Z'));
    ok(await doctor.post(`${finished.path}/finish`));
    ok(await staff.post(`${missed.path}/no-show`));
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { ...monday, fromTime: '10:05' }));
    expect(await toRebook(staff)).toEqual([]);

    ok(await draft(emptied, ''));
    ok(await doctor.delete(`${discarded.path}/note/draft`));
    ok(await doctor.delete(`${finished.path}/finish`));
    expect(ok(await staff.delete(`${missed.path}/no-show`)).needsRebooking).toBe(true);

    expect(startsOf(await toRebook(staff))).toEqual(['09:00', '09:20', '09:40', '10:00']);
  });

  test('is that of a late patient who arrives while the doctor is away, and not once they are back', async () => {
    const { staff, doctor, book, goTo } = await clinicDay();
    const [during, after] = [await book('09:00'), await book('09:20')];
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { ...monday, fromTime: '10:00', toTime: '12:00' }));

    await goTo('10:15');
    expect(ok(await staff.post(`${during.path}/arrival`)).needsRebooking).toBe(true);
    await goTo('12:15');
    expect(ok(await staff.post(`${after.path}/arrival`))).not.toHaveProperty('needsRebooking');
  });

  test('when a doctor falls ill includes those who sit waiting, and leaves the list as the day ends', async () => {
    const { staff, doctor, book, goTo, subjectsTo } = await clinicDay();
    const [seen, , waiting] = [await book('09:00'), await book('09:20'), await book('09:40'), await book('11:00')];
    await goTo('10:10');
    for (const { path } of [seen, waiting]) ok(await staff.post(`${path}/arrival`));
    ok(await doctor.put(`${seen.path}/note/draft`, { text: 'Zdr', baseVersion: 0 }));

    ok(await staff.post(`/doctors/${doctor.id}/leave`, { ...monday, fromTime: '10:10' }));

    expect(await subjectsTo(waiting.patient)).toEqual([]);
    await goTo('23:58');
    expect(startsOf(await toRebook(staff))).toEqual(['09:40', '11:00']);
    await goTo('03-09 00:00');
    expect(ok(await staff.get('/rebookings/count'))).toEqual({ count: 0 });
  });
});

test('a visit booked less than 24 hours ahead gets no reminder', async () => {
  const { clinic, book, goTo, subjectsTo } = await clinicDay();
  await goTo('09:10');
  const [soon, later] = [await book('03-09 09:00'), await book('03-09 09:20')];

  await goTo('09:21');
  await clinic.runJobs('send reminders');

  expect(await subjectsTo(soon.patient)).toEqual(['The visit is booked']);
  expect(await subjectsTo(later.patient)).toEqual(['A reminder of the visit', 'The visit is booked']);
});
