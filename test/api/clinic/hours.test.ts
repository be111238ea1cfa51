import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { longSessions } from '../../support/clinic.ts';
import { sharedClinic } from '../../support/vitest.ts';

const monday = '2027-03-15T07:00:00+01:00';
const clinic = await sharedClinic({ ...longSessions, CLINIC_BOOKING_HORIZON_DAYS: '21' }, { at: monday });
const staff = await clinic.as('staff');
let doctor;

async function travelTo(time) {
  clinic.setTime(time);
  await staff.signIn();
}

beforeEach(async () => {
  await travelTo(monday);
  doctor = await clinic.person('doctor');
});

const block = (weekday, from, to, minutes = 60, more = {}) => ({ weekday, from, to, minutes, ...more });
const daily = [1, 2, 3, 4, 5, 6, 7].map((weekday) => block(weekday, '09:00', '10:00'));
const setHours = (...weekly) => staff.put(`/doctors/${doctor.id}/hours`, { weekly });
const takeLeave = (from, to = from) => staff.post(`/doctors/${doctor.id}/leave`, { from, to });
const slots = () => staff.all(`/slots?doctorId=${doctor.id}&limit=200`);
const startsOn = async (date) => (await slots()).map(({ start }) => start).filter((start) => start.startsWith(date));
const freeDays = async () => (await staff.all(`/slots/days?doctorId=${doctor.id}`)).map(({ date }) => date);
const slotAt = async (start) => (await slots()).find((slot) => slot.start === start);
const book = async (slot) =>
  staff.post('/visits', { slotId: slot.id, patientId: (await clinic.person('patient', { phone: '600100200' })).id });
const toRebook = async () =>
  ok(await staff.post('/rebookings/reveal', { limit: 200 })).items.filter((visit) => visit.doctor.id === doctor.id);

describe('weekly hours', () => {
  test('Tuesdays from 09:00 stay at 09:00 in Warsaw across the clock change', async () => {
    ok(await setHours(block(2, '09:00', '10:00')));

    expect(await startsOn('2027')).toEqual(['2027-03-16T08:00:00Z', '2027-03-23T08:00:00Z', '2027-03-30T07:00:00Z']);
  });

  test('Mondays from 09:00 are 08:00Z on 22 March and 07:00Z in April; 29 March is Easter Monday', async () => {
    ok(await setHours(block(1, '09:00', '10:00')));

    expect(await startsOn('2027')).toEqual(['2027-03-15T08:00:00Z', '2027-03-22T08:00:00Z', '2027-04-05T07:00:00Z']);
  });

  test('are replaced only if they are still those that the person saw', async () => {
    const [seen, theirs, mine] = [1, 2, 3].map((weekday) => [block(weekday, '09:00', '10:00', 30, { room: '4' })]);
    const hours = `/doctors/${doctor.id}/hours`;
    ok(await staff.put(hours, { weekly: seen, expectedWeekly: [] }));
    ok(await setHours(...theirs));

    expect((await staff.put(hours, { weekly: mine, expectedWeekly: seen })).outcome).toBe('409 changed_meanwhile');
    expect(ok(await staff.get(hours)).weekly).toEqual(theirs);
    expect(ok(await staff.put(hours, { weekly: mine, expectedWeekly: theirs })).weekly).toEqual(mine);
  });

  test('each block has its own length and room, and no slot sticks out of it', async () => {
    ok(await setHours(block(3, '09:00', '10:10', 30, { room: '4' }), block(3, '15:00', '15:45', 45)));

    expect((await slots()).slice(0, 3).map(({ start, end, room }) => [start, end, room])).toEqual([
      ['2027-03-17T08:00:00Z', '2027-03-17T08:30:00Z', '4'],
      ['2027-03-17T08:30:00Z', '2027-03-17T09:00:00Z', '4'],
      ['2027-03-17T14:00:00Z', '2027-03-17T14:45:00Z', undefined],
    ]);
  });

  test('22:30-02:00 is refused with the way to write it, and that way works', async () => {
    const { body } = await setHours(block(2, '22:30', '02:00', 30));
    expect(body).toMatchObject({ errors: [{ field: 'weekly.0.to' }], detail: expect.stringContaining('two blocks') });

    ok(await setHours(block(2, '22:30', '24:00', 30), block(3, '00:00', '02:00', 30)));
    const night = (await slots()).slice(0, 7);
    expect([night[0].start, night[6].end]).toEqual(['2027-03-16T21:30:00Z', '2027-03-17T01:00:00Z']);
  });

  test('blocks that overlap, or are too short for a visit, are refused by field', async () => {
    const { body } = await setHours(block(1, '09:00', '12:00'), block(1, '11:00', '13:00'), block(2, '09:00', '09:30'));

    expect(body.errors).toEqual([
      { field: 'weekly.1.from', code: 'blocks_overlap' },
      { field: 'weekly.2.to', code: 'shorter_than_a_visit' },
    ]);
  });

  test('saving the same hours again keeps the very slots that patients are looking at', async () => {
    ok(await setHours(...daily));
    const before = await slots();

    await Promise.all([setHours(...daily), setHours(...daily), clinic.runJobs('roll slots forward')]);

    expect(await slots()).toEqual(before);
  });

  test('of two sets of hours saved at once, the slots follow the one that is kept', async () => {
    await Promise.all([setHours(block(2, '09:00', '10:00')), setHours(block(2, '11:00', '12:00'))]);

    const [{ from }] = ok(await staff.get(`/doctors/${doctor.id}/hours`)).weekly;
    expect(await startsOn('2027-03-16')).toEqual([`2027-03-16T${from === '09:00' ? '08' : '10'}:00:00Z`]);
  });

  test('slots roll forward by themselves, once however many servers try', async () => {
    ok(await setHours(...daily));
    expect((await freeDays()).at(-1)).toBe('2027-04-05');

    await travelTo('2027-03-18T00:01:00+01:00');
    await Promise.all([clinic.runJobs('roll slots forward'), clinic.runJobs('roll slots forward')]);

    expect((await freeDays()).at(-1)).toBe('2027-04-08');
    expect(await startsOn('2027-04-08')).toHaveLength(1);
  });

  test('a slot removed by hand stays removed through new hours, leave and rolling forward', async () => {
    ok(await setHours(...daily));
    ok(await staff.delete(`/slots/${(await slotAt('2027-03-19T08:00:00Z')).id}`));

    ok(await setHours());
    ok(await setHours(block(5, '09:00', '10:30', 30)));
    ok(await staff.delete(`/doctors/${doctor.id}/leave/${ok(await takeLeave('2027-03-19')).id}`));
    await travelTo('2027-03-17T12:00:00Z');
    await clinic.runJobs('purge unused slots', 'roll slots forward');

    expect(await startsOn('2027-03-19')).toEqual(['2027-03-19T09:00:00Z']);
  });

  test('a slot added by hand outlives the hours, which make room for it', async () => {
    const start = '2027-03-16T08:30:00Z';
    ok(await staff.post('/slots', { doctorId: doctor.id, start, end: '2027-03-16T09:00:00Z' }));

    ok(await setHours(block(2, '09:00', '11:00')));
    expect(await startsOn('2027-03-16')).toEqual([start, '2027-03-16T09:00:00Z']);
    ok(await setHours());
    expect(await startsOn('2027')).toEqual([start]);
  });
});

describe('days off', () => {
  test('leave from 5 to 16 July includes both days', async () => {
    await travelTo('2027-07-01T06:00:00Z');
    ok(await setHours(...daily.slice(0, 5)));

    ok(await takeLeave('2027-07-05', '2027-07-16'));

    expect((await freeDays()).slice(0, 3)).toEqual(['2027-07-01', '2027-07-02', '2027-07-19']);
  });

  test('leave cannot end in the past or before it starts', async () => {
    expect((await takeLeave('2027-03-14')).body.errors).toEqual([{ field: 'to', code: 'in_the_past' }]);
    expect((await takeLeave('2027-03-20', '2027-03-19')).body.errors).toEqual([
      { field: 'to', code: 'not_after_start' },
    ]);
  });

  test("a doctor's week says why a day is off", async () => {
    ok(await takeLeave('2027-12-20'));
    const closure = ok(await staff.post('/closures', { from: '2027-12-22', to: '2027-12-22' }));
    onTestFinished(() => staff.delete(`/closures/${closure.id}`));

    const { items } = ok(await (await clinic.visitor().signIn(doctor)).get('/me/schedule?from=2027-12-20&days=5'));

    expect(items.map(({ off }) => off)).toEqual(['leave', undefined, 'closure', undefined, 'holiday']);
  });
});

describe('a booked visit', () => {
  const start = '2027-03-16T08:00:00Z';
  let visit;

  beforeEach(async () => {
    ok(await setHours(block(2, '09:00', '11:00')));
    visit = ok(await book(await slotAt(start)));
  });

  test.for([
    ['leave', () => takeLeave('2027-03-16'), ({ id }) => staff.delete(`/doctors/${doctor.id}/leave/${id}`)],
    [
      'closure',
      () => staff.post('/closures', { from: '2027-03-16', to: '2027-03-16' }),
      ({ id }) => staff.delete(`/closures/${id}`),
    ],
    ['hours', () => setHours(), () => setHours(block(2, '09:00', '11:00'))],
  ])('displaced by %s stays, and is listed for rebooking until that is undone', async ([cause, displace, undo]) => {
    const displacement = ok(await displace());

    expect(displacement.visitsToRebook).toBeGreaterThan(0);
    expect(await toRebook()).toMatchObject([{ id: visit.id, start, status: 'booked', cause, phone: '600100200' }]);
    expect(await startsOn('2027-03-16')).toEqual([]);

    ok(await undo(displacement));
    expect(await toRebook()).toEqual([]);
    expect(await startsOn('2027-03-16')).toEqual(['2027-03-16T09:00:00Z']);
  });

  test('cancelled during leave frees no slot', async () => {
    ok(await takeLeave('2027-03-16'));

    ok(await staff.post(`/visits/${visit.id}/cancel`));

    expect([await startsOn('2027-03-16'), await toRebook()]).toEqual([[], []]);
  });

  test('needs no rebooking when only the visit length changes, and once cancelled gives way to the new one', async () => {
    expect(ok(await setHours(block(2, '09:00', '11:00', 40))).visitsToRebook).toBe(0);
    expect(await startsOn('2027-03-16')).toEqual(['2027-03-16T09:20:00Z']);

    ok(await staff.post(`/visits/${visit.id}/cancel`));
    expect(await startsOn('2027-03-16')).toEqual([start, '2027-03-16T08:40:00Z', '2027-03-16T09:20:00Z']);
  });

  test('made while leave is being added is either refused or listed for rebooking', async () => {
    const [free, patients] = [await slots(), await Promise.all([1, 2, 3, 4, 5].map(() => clinic.person('patient')))];
    const bookings = () =>
      free.map(({ id }, index) => staff.post('/visits', { slotId: id, patientId: patients[index].id }));

    const [leave, ...answers] = await Promise.all([takeLeave('2027-03-15', '2027-04-30'), ...bookings()]);

    ok(leave);
    expect(answers.filter(({ status }) => ![201, 404, 409].includes(status))).toEqual([]);
    const booked = answers.filter(({ status }) => status === 201).map(({ body }) => body.id);
    expect((await toRebook()).map(({ id }) => id)).toEqual([visit.id, ...booked]);
    expect(await slots()).toEqual([]);
  });
});

test('Mondays from 09:00 are 07:00Z on 29 March where that is a working day', async () => {
  await clinic.restart({ CLINIC_COUNTRY: 'JP' });
  onTestFinished(() => clinic.restart({ CLINIC_COUNTRY: 'PL' }));

  ok(await setHours(block(1, '09:00', '10:00')));

  expect(await startsOn('2027-03-29')).toEqual(['2027-03-29T07:00:00Z']);
});
