import { expect, test } from 'vitest';
import { prepareDemo } from '../../../src/server/clinic/demo/prepare.ts';
import { dayOf } from '../../../src/server/clinic/hours/local-time.ts';
import { hour } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { ownClinic } from '../../support/vitest.ts';

const holidays = ['2026-11-01', '2026-11-11', '2026-12-24', '2026-12-25', '2026-12-26', '2027-01-01', '2027-01-06'];

test.each(['2026-12-22T09:00Z', '2026-12-23T22:30Z', '2026-12-25T09:00Z', '2027-01-15T09:00Z'])(
  'a demo started at %s has no visit or free time on a holiday, but for its present hours',
  async (at) => {
    const { services, db } = await ownClinic({}, { at });
    await prepareDemo(services);

    const slots = await db.selectFrom('slots').select(['startsAt', 'state']).execute();
    expect(slots.filter(({ state }) => state === 'booked').length).toBeGreaterThan(20);
    const others = slots.filter(({ startsAt }) => Math.abs(startsAt - Date.parse(at)) > 3 * hour);
    expect(others.filter(({ startsAt }) => holidays.includes(dayOf(startsAt, 'Europe/Warsaw')))).toEqual([]);
  },
);

test.each([
  ['weekday', '2027-01-15'],
  ['Sunday', '2027-01-17'],
  ['holiday', '2026-12-25'],
])('on a %s the demo opens in the middle of an untidy day, and a second start adds nothing to it', async (_, date) => {
  const clinic = await ownClinic({}, { at: `${date}T09:10Z` });
  await prepareDemo(clinic.services);
  await prepareDemo(clinic.services);
  const staff = await clinic.as('staff');

  const stageOf = (visit) =>
    ['needsRebooking', 'withDoctor', 'finishedAt'].find((field) => visit[field]) ?? visit.status;
  const day = await staff.all('/desk/day');
  expect(day.map((visit) => `${visit.start.slice(11, 16)} ${stageOf(visit)}`).sort()).toEqual([
    '07:40 no_show',
    '08:20 withDoctor',
    '08:40 arrived',
    '09:00 arrived',
    '09:00 booked',
    '09:00 booked',
    '09:20 arrived',
    '09:40 booked',
    '09:40 booked',
    '10:00 needsRebooking',
    '10:20 booked',
    '10:40 needsRebooking',
  ]);
  expect(ok(await staff.get('/waitlist/count'))).toEqual({ waiting: 2, offers: 1 });
  expect(await staff.all('/visit-types')).toHaveLength(4);
});

test.each(['09:00', '09:19', '22:56'])(
  "a demo started at %s UTC has a video visit in its patient's calendar",
  async (time) => {
    const clinic = await ownClinic({}, { at: `2027-01-15T${time}Z` });
    const [account] = await prepareDemo(clinic.services);
    const patient = clinic.visitor();
    const { user } = ok(await patient.trySignIn(account));

    const [next] = await patient.all(`/users/${user.id}/calendar`);
    expect(next.mode).toBe('video');
    expect((await patient.post(`/visits/${next.id}/call`, {})).status).toBe(201);
  },
);
