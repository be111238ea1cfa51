import { describe, expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { clinicDay, hoursOn, startsOf } from '../../support/clinic/day.ts';

async function seriesDay(settings = {}) {
  const day = await clinicDay({ CLINIC_BOOKING_HORIZON_DAYS: '30', ...settings });
  const patient = await day.newPatient();
  async function trySeries(when, { by = patient, doctor = undefined, ...more } = {}) {
    const slotId = await day.slotAt(when, doctor);
    return by.post('/visit-series', { slotId, patientId: patient.id, count: 3, everyWeeks: 1, ...more });
  }
  const calendar = async () => startsOf(await patient.all(`/users/${patient.id}/calendar`));
  return { ...day, patient, trySeries, calendar };
}

describe('the clocks change, and a series', () => {
  test('keeps its local time and its type, and sends one message', async () => {
    const { patient, trySeries, newType, mailTo } = await seriesDay();

    const { status, body } = await trySeries('03-09 09:00', { everyWeeks: 2, typeId: (await newType()).id });

    expect(status).toBe(201);
    expect(body.items.map(({ start, end }) => [start, end])).toEqual([
      ['2027-03-09T08:00:00Z', '2027-03-09T08:40:00Z'],
      ['2027-03-23T08:00:00Z', '2027-03-23T08:40:00Z'],
      ['2027-04-06T07:00:00Z', '2027-04-06T07:40:00Z'],
    ]);
    const [message, ...others] = await mailTo(patient);
    expect([message.subject, others]).toEqual(['The visits are booked', []]);
    expect(message.text.match(/2027 at 09:00/g)).toHaveLength(3);
    expect(
      Buffer.from(message.attachments[0].content)
        .toString()
        .match(/BEGIN:VEVENT/g),
    ).toHaveLength(3);
  });

  test('keeps its local time in autumn too', async () => {
    const { clinic, trySeries, goTo } = await seriesDay();
    await goTo('10-25 07:00');
    await clinic.runJobs('roll slots forward');

    const { items } = ok(await trySeries('10-26 09:00', { count: 2 }));

    expect(items.map(({ start }) => start)).toEqual(['2027-10-26T07:00:00Z', '2027-11-02T08:00:00Z']);
  });

  test('names the date on which its time does not exist', async () => {
    const { trySeries, newDoctor } = await seriesDay();
    const doctor = await newDoctor({}, hoursOn([7], '01:00', '05:00'));

    expect((await trySeries('03-21 02:20', { doctor })).body.dates).toEqual(['2027-03-28']);
  });
});

describe('dates in the way', () => {
  test('are all named with their causes, and nothing is booked, mailed or logged as booked', async () => {
    const { staff, patient, book, trySeries, newDoctor, calendar, freeTimes, mailTo, logged } = await seriesDay();
    await book('03-15 09:00');
    await book('03-22 09:00', { patient, doctor: await newDoctor() });

    const { outcome, body } = await trySeries('09:00', { by: staff, count: 6 });

    expect(outcome).toBe('409 series_blocked');
    // 29 March is Easter Monday.
    expect(body.dates).toEqual(['2027-03-15', '2027-03-22', '2027-03-29', '2027-04-12']);
    expect(body.obstacles.map(({ cause }) => cause)).toEqual(['not_free', 'patient_busy', 'not_free', 'too_far_ahead']);
    expect(await calendar()).toEqual(['03-22 09:00']);
    expect(await freeTimes('09:00', '09:20')).toEqual(['09:00']);
    expect([(await mailTo(patient)).length, await logged(patient, 'visit.booked')]).toEqual([1, 1]);
  });

  test('get the four nearest times that would do, within three days', async () => {
    const { staff, doctor, patient, book, trySeries, newDoctor } = await seriesDay();
    await book('03-16 09:00');
    await book('03-16 08:40', { patient, doctor: await newDoctor() });
    ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-20', to: '2027-03-26' }));

    const { obstacles } = (await trySeries('03-09 09:00')).body;

    const [near, none] = obstacles.map(({ alternatives }) => startsOf(alternatives));
    expect(near).toEqual(['03-16 08:00', '03-16 08:20', '03-16 09:20', '03-16 09:40']);
    expect(none).toEqual([]);
  });

  test('can be given another slot or be left out', async () => {
    const { book, trySeries, calendar } = await seriesDay();
    await book('03-15 09:00');
    const [taken, holiday] = (await trySeries('09:00', { count: 5 })).body.obstacles;
    const instead = [
      { date: taken.date, slotId: taken.alternatives[0].slotId },
      { date: holiday.date, slotId: null },
    ];

    expect((await trySeries('09:00', { instead })).body.errors).toEqual([{ field: 'instead.1.date', code: 'invalid' }]);
    ok(await trySeries('09:00', { count: 5, instead }));

    expect(await calendar()).toEqual(['09:00', '03-15 08:20', '03-22 09:00', '04-05 09:00']);
  });

  test('include one that is held for someone on the waiting list', async () => {
    const { staff, doctor, book, trySeries, newPatient } = await seriesDay();
    const { path } = await book('03-15 09:00');
    ok(await (await newPatient()).post('/waitlist', { doctorId: doctor.id }));
    ok(await staff.post(`${path}/cancel`));

    expect((await trySeries('09:00')).body.dates).toEqual(['2027-03-15']);
  });
});

test('a series has 2 to 52 visits every 1 to 26 weeks, and counts whole towards the cap', async () => {
  const { staff, trySeries, calendar } = await seriesDay({ CLINIC_MAX_OPEN_BOOKINGS: '2' });

  for (const wish of [{ count: 1 }, { count: 53 }, { everyWeeks: 0 }, { everyWeeks: 27 }])
    expect((await trySeries('09:00', wish)).status).toBe(400);
  expect((await trySeries('09:00', { count: 52, everyWeeks: 26 })).body.dates).toHaveLength(51);
  expect((await trySeries('09:00')).outcome).toBe('409 too_many_bookings');
  expect(await calendar()).toEqual([]);
  ok(await trySeries('09:00', { by: staff }));
});

test('one visit can be cancelled, or the rest with one message', async () => {
  const { patient, book, trySeries, calendar, subjectsTo, freeTimes } = await seriesDay();
  const { items } = ok(await trySeries('03-09 09:00', { count: 5 }));
  await book('03-31 09:00', { patient });

  ok(await patient.post(`/visits/${items[2].id}/cancel`));
  expect(await calendar()).toHaveLength(5);
  const rest = ok(await patient.post(`/visits/${items[1].id}/cancel-rest`));

  expect(startsOf(rest.items)).toEqual(['03-16 09:00', '03-30 09:00', '04-06 09:00']);
  expect(await calendar()).toEqual(['03-09 09:00', '03-31 09:00']);
  expect(await freeTimes('04-06 09:00', '04-06 09:20')).toHaveLength(1);
  expect((await subjectsTo(patient)).filter((subject) => /cancelled/.test(subject))).toEqual([
    'The visit is cancelled',
    'The visits are cancelled',
  ]);
});

test('each visit has its own reminder', async () => {
  const { clinic, patient, trySeries, goTo, mailTo } = await seriesDay();
  ok(await trySeries('03-10 09:00', { count: 2 }));

  for (const [when, reminders] of [
    ['03-09 09:01', 1],
    ['03-16 09:01', 2],
  ] as const) {
    await goTo(when);
    await clinic.runJobs('send reminders');
    expect((await mailTo(patient)).filter(({ subject }) => /reminder/.test(subject))).toHaveLength(reminders);
  }
});
