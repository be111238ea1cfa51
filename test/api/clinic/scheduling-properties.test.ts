import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minute } from '../../../src/server/platform/clock.ts';
import { longSessions } from '../../support/clinic.ts';
import {
  expectDisplacedFlagged,
  expectNobodyDoubleBooked,
  expectNoTimeLost,
  expectOffersInOrder,
  expectSlotsFollowClaims,
} from '../../support/scheduling/invariants.ts';
import { anyMove, lookAt, moves, openWorld } from '../../support/scheduling/moves.ts';
import { sharedClinic } from '../../support/vitest.ts';

const horizon = 8;
const clinic = await sharedClinic({
  ...longSessions,
  CLINIC_TIME_ZONE: 'UTC',
  CLINIC_BOOKING_HORIZON_DAYS: String(horizon),
  CLINIC_DOCTORS_BOOK: 'true',
  CLINIC_OFFER_MINUTES: '30',
  CLINIC_QUIET_HOURS: '00:00-00:00',
  CLINIC_RATE_LIMIT_PER_MINUTE: '0',
});

/** The moves of a step are sent at once. On MariaDB they really race. */
const step = fc.record({
  together: fc.array(anyMove, { minLength: 1, maxLength: 3 }),
  minutes: fc.constantFrom(0, 0, 5, 15),
});

test('whatever people do, nobody is double-booked but by a squeeze-in, and no time is lost', {
  timeout: 600_000,
}, async () => {
  const succeeded = new Set();
  let worlds = 0;

  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
    // Slots start on multiples of five minutes and each step sets the clock, so none starts while a step runs.
    let now = Date.parse('2027-02-01T05:01Z');
    clinic.setTime(now);
    const people = await openWorld(clinic, await clinic.as('staff'), `Specjalność ${++worlds}`);
    let world = await lookAt(clinic, people);
    const noted = new Map();

    for (const { together, minutes } of steps) {
      const answers = await Promise.all(together.map(([name, numbers]) => moves[name](world, numbers)));
      expect(answers.filter(({ status }) => status >= 429)).toEqual([]);
      for (const [index, [name]] of together.entries()) if (answers[index].status < 300) succeeded.add(name);
      now += minutes * minute;
      clinic.setTime(now);
      await clinic.runJobs('end lapsed offers');

      world = await lookAt(clinic, people);
      expectNobodyDoubleBooked(world);
      expectOffersInOrder(world);
      expectSlotsFollowClaims(world);
      expectDisplacedFlagged(world);
      await expectNoTimeLost(world, horizon);
      for (const [id, place] of noted) expect(world.visits.find((visit) => visit.id === id)).toMatchObject(place);
      for (const { id, doctorId, startsAt, noteVersion } of world.visits)
        if (noteVersion) noted.set(id, { doctorId, startsAt });
    }
  });

  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 13),
    numRuns: Number(process.env.FUZZ_RUNS ?? 8),
    endOnFailure: true,
  });
  // A move that is always refused would test nothing.
  expect([...succeeded].sort()).toEqual(Object.keys(moves).sort());
});
