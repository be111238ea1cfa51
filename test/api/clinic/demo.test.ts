import { expect, test } from 'vitest';
import { prepareDemo } from '../../../src/server/clinic/demo/prepare.ts';
import { dayOf } from '../../../src/server/clinic/hours/local-time.ts';
import { ownClinic } from '../../support/vitest.ts';

const holidays = ['2026-11-01', '2026-11-11', '2026-12-24', '2026-12-25', '2026-12-26', '2027-01-01', '2027-01-06'];

test.each(['2026-12-22T09:00Z', '2026-12-23T22:30Z', '2026-12-25T09:00Z', '2027-01-15T09:00Z'])(
  'a demo started at %s has no visit or free time on a holiday',
  async (at) => {
    const { services, db } = await ownClinic({}, { at });
    await prepareDemo(services);

    const slots = await db.selectFrom('slots').select(['startsAt', 'state']).execute();
    expect(slots.filter(({ state }) => state === 'booked').length).toBeGreaterThan(20);
    expect(slots.filter(({ startsAt }) => holidays.includes(dayOf(startsAt, 'Europe/Warsaw')))).toEqual([]);
  },
);
