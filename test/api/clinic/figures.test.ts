import { expect, test } from 'vitest';
import { day } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { clinicDay, hoursOn } from '../../support/clinic/day.ts';

test('figures count by week and doctor up to today, and stay the same when unused slots are purged', async () => {
  const { clinic, staff, as, book, newDoctor, newPatient, newType, goTo } = await clinicDay();
  const [admin, patient] = [await as('admin'), await newPatient()];
  // Three slots of 20 minutes on each of Monday, Wednesday and Friday.
  const doctor = await newDoctor({}, hoursOn([1, 3, 5], '09:00', '10:00'));
  const type = await newType({ doctorIds: [doctor.id] });
  const visit = (when, more = {}) => book(when, { patient, doctor, ...more });
  const figures = async () => ok(await admin.get('/figures?weeks=2'));
  const theirs = async () => (await figures()).items.filter(({ doctorId }) => doctorId === doctor.id);
  const noteFirstFree = () => clinic.runJobs('note first free times');

  await visit('09:00', { typeId: type.id });
  const missed = await visit('09:40');
  await visit('03-10 09:00');
  ok(await staff.post(`${(await visit('03-10 09:20')).path}/cancel`));
  await visit('03-15 09:00');
  ok(await staff.post(`/doctors/${doctor.id}/leave`, { from: '2027-03-12', to: '2027-03-12' }));
  await noteFirstFree();
  await goTo('10:00');
  ok(await staff.post(`${missed.path}/no-show`));
  const week = { monday: '2027-03-08', doctorId: doctor.id, noShows: 1 };
  expect(await theirs()).toEqual([{ ...week, visits: 2, bookedMinutes: 60, unusedMinutes: 0, daysToFirstFree: 2 }]);

  // The first free time is 0 days away on Wednesday morning, which is noted once, and 3 days away on Friday.
  for (const when of ['03-10 07:00', '03-10 12:00', '03-12 07:00']) {
    await goTo(when);
    await noteFirstFree();
  }
  await goTo('03-15 07:00');
  const expected = [
    { ...week, visits: 3, bookedMinutes: 80, unusedMinutes: 40, daysToFirstFree: 1.7 },
    { ...week, monday: '2027-03-15', visits: 1, noShows: 0, bookedMinutes: 20, unusedMinutes: 40 },
  ];
  expect(await theirs()).toEqual(expected);
  const before = await figures();

  await Promise.all([clinic.runJobs('purge unused slots'), clinic.runJobs('purge unused slots')]);

  const unused = clinic.db.selectFrom('slots').select('id').where('state', '=', 'free');
  expect(await unused.where('startsAt', '<', clinic.now()).execute()).toEqual([]);
  const after = await figures();
  expect(after.items).toHaveLength(before.items.length);
  expect(after).toEqual({ ...before, items: expect.arrayContaining(before.items) });
  expect(after.mondays).toEqual(['2027-03-08', '2027-03-15']);
  expect(after.doctors.map(({ id }) => id)).toContain(doctor.id);
  for (const secret of [patient.id, patient.user.firstName]) expect(JSON.stringify(after)).not.toContain(secret);
});

test('a week from before the counting began has its visits, and no use of hours', async () => {
  const { clinic, doctor, as, newPatient } = await clinicDay();
  await clinic.visit(await newPatient(), doctor, { startsIn: -5 * day });

  const { items } = ok(await (await as('admin')).get('/figures'));

  expect(items).toEqual([
    { monday: '2027-03-01', doctorId: doctor.id, visits: 1, noShows: 0, bookedMinutes: 30 },
    { monday: '2027-03-08', doctorId: doctor.id, visits: 0, noShows: 0, bookedMinutes: 0, unusedMinutes: 480 },
  ]);
});
