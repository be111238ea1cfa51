import { describe, expect, test } from 'vitest';
import { minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { at, clinicDay, inBackground, startsOf } from '../../support/clinic/day.ts';

const tomorrow = { from: '2027-03-09', to: '2027-03-09' };

/** Each list that stays open, by the action that it is logged as. */
const lists = {
  'desk.day_read': (staff, headers) => staff.get('/desk/day', headers),
  'waitlist.listed': (staff, headers) => staff.get('/waitlist', headers),
  'desk.today_revealed': (staff, headers) => staff.post('/desk/calendar', {}, headers),
  'desk.day_revealed': (staff, headers) => staff.post('/desk/calendar', { date: tomorrow.from }, headers),
  'rebookings.read': (staff, headers) => staff.post('/rebookings/reveal', {}, headers),
};

async function openAll(staff, headers = {}) {
  for (const open of Object.values(lists)) ok(await open(staff, headers));
}

test('the day lists what is expected by start, page by page, and its calendar has a column for each doctor', async () => {
  const { staff, doctor, book, newDoctor, goTo } = await clinicDay();
  const other = await newDoctor({ lastName: 'Abacka' });
  await newDoctor({}, []);
  await book('10:00');
  await book('09:00', { doctor: other });
  await book('03-09 08:00');
  ok(await staff.post(`${(await book('11:00')).path}/cancel`));
  await goTo('15:30');

  expect(startsOf(await staff.all('/desk/day?limit=1'))).toEqual(['09:00', '10:00']);
  expect(startsOf(await staff.all('/desk/day?date=2027-03-09'))).toEqual(['03-09 08:00']);
  const { items } = ok(await staff.post('/desk/calendar', {}));
  expect(Object.fromEntries(items.map((day) => [day.doctor.id, [startsOf(day.visits), startsOf(day.slots)]]))).toEqual({
    [other.id]: [['09:00'], ['15:20', '15:40']],
    [doctor.id]: [['10:00'], ['15:20', '15:40']],
  });
});

describe("a patient's log", () => {
  async function onEveryList() {
    const day = await clinicDay();
    const { staff, doctor, book } = day;
    const { patient } = await book('15:00');
    await book('03-09 09:00', { patient });
    ok(await patient.post('/waitlist', { doctorId: doctor.id }));
    ok(await staff.post(`/doctors/${doctor.id}/leave`, tomorrow));
    const entries = () => Promise.all(Object.keys(lists).map((action) => day.logged(patient, action)));
    return { ...day, patient, entries };
  }

  test('gets one entry in 12 hours for each list and viewer, even if only a reload showed them', async () => {
    const { clinic, staff, as, goTo, entries } = await onEveryList();
    const trail = async () => (await clinic.db.selectFrom('audit_entries').select('id').execute()).length;

    await openAll(staff, inBackground);
    await goTo('18:58');
    const before = await trail();
    await openAll(staff, inBackground);
    expect(await trail()).toBe(before);
    expect(await entries()).toEqual([1, 1, 1, 1, 1]);

    await openAll(await as('staff'), inBackground);
    expect(await entries()).toEqual([2, 2, 2, 2, 2]);
    await goTo('19:05');
    await openAll(staff, inBackground);
    expect(await entries()).toEqual([3, 3, 3, 3, 3]);
  });

  test('gets another when the visits to rebook are asked for again, and none for the other lists', async () => {
    const { staff, entries } = await onEveryList();

    await openAll(staff);
    await openAll(staff);

    expect(await entries()).toEqual([1, 1, 1, 1, 2]);
  });

  test("is not flooded by the doctor's day either, and misses no other read that claims to be a reload", async () => {
    const { staff, doctor, book, logged } = await clinicDay();
    const { path, patient } = await book('09:00');

    for (let count = 0; count < 3; count++) {
      ok(await doctor.get('/me/schedule?from=2027-03-08', inBackground));
      ok(await staff.post(`${path}/reveal-doctor`, undefined, inBackground));
    }

    expect([await logged(patient, 'schedule.read'), await logged(patient, 'visit.doctor_revealed')]).toEqual([1, 3]);
  });

  test('gets an entry when they join a list that is already open', async () => {
    const { staff, book, logged } = await clinicDay();
    await book('09:00');
    await openAll(staff);
    const { patient } = await book('10:00');

    await openAll(staff, inBackground);

    expect([await logged(patient, 'desk.day_read'), await logged(patient, 'desk.today_revealed')]).toEqual([1, 1]);
  });
});

describe('the mass-access alert, set at two patients', () => {
  async function busyDay(date, patients) {
    const day = await clinicDay({ CLINIC_ALERT_PATIENTS_PER_HOUR: '2' });
    const { clinic, doctor } = day;
    const visits = [];
    for (let index = 0; index < patients; index++) {
      const startsIn = Date.parse(at(`${date} 16:00`)) + index * 5 * minute - clinic.now();
      visits.push(await clinic.visit(await clinic.person('patient'), doctor, { startsIn: startsIn + 500, minutes: 4 }));
    }
    async function alerts() {
      await clinic.runJobs('seal audit trail');
      return (await (await clinic.as('admin')).all('/alerts')).map(({ kind }) => kind);
    }
    return { ...day, visits, alerts };
  }

  test("is not raised by today's list and calendar, or by marking everyone who comes", async () => {
    const { staff, visits, alerts } = await busyDay('03-08', 12);

    for (const { id } of visits) {
      ok(await staff.post(`/visits/${id}/arrival`));
      await openAll(staff, inBackground);
    }

    expect(await alerts()).toEqual([]);
  });

  test.for(['desk.day_revealed', 'rebookings.read'])('is raised by %s of eight, reload or not', async (action) => {
    const { staff, doctor, alerts } = await busyDay('03-09', 8);
    ok(await staff.post(`/doctors/${doctor.id}/leave`, tomorrow));

    ok(await lists[action](staff, inBackground));

    expect(await alerts()).toEqual(['mass_record_access']);
  });

  test("is raised by a day's list of eighty, as by a search, and never by today's calendar", async () => {
    const { staff, alerts } = await busyDay('03-08', 80);

    ok(await staff.post('/desk/calendar', {}));
    expect(await alerts()).toEqual([]);
    ok(await staff.get('/desk/day'));
    expect(await alerts()).toEqual(['mass_record_access']);
  });
});

test('lists that reload keep no session alive, and a click does', async () => {
  const { staff, as, goTo } = await clinicDay({ CLINIC_SESSION_IDLE_MINUTES: '30', CLINIC_TOKEN_TTL_SECONDS: '1800' });
  const working = await as('staff');

  for (const now of ['07:10', '07:20', '07:28']) {
    await goTo(now);
    await openAll(staff, inBackground);
    ok(await staff.post('/session/refresh', {}, inBackground));
    ok(await working.get('/desk/day'));
    ok(await working.post('/session/refresh', {}, inBackground));
  }
  await goTo('07:35');

  expect((await staff.get('/desk/day', inBackground)).status).toBe(401);
  ok(await working.get('/desk/day', inBackground));
});
