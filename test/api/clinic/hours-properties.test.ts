import fc from 'fast-check';
import { expect, test } from 'vitest';
import { day, hour, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../../support/client.ts';
import { sharedClinic } from '../../support/vitest.ts';

const horizon = 10;
const clinic = await sharedClinic({ CLINIC_BOOKING_HORIZON_DAYS: String(horizon) });
const staff = await clinic.as('staff');

// Each zone's clock changes of 2027, among them one at midnight, one of half an hour, and none at all.
const zones = {
  'Europe/Warsaw': ['03-28', '10-31'],
  'America/Santiago': ['04-04', '09-05'],
  'America/Havana': ['03-14', '11-07'],
  'Australia/Lord_Howe': ['04-04', '10-03'],
  'Pacific/Kiritimati': ['12-24', '05-03'],
};
const holidays = '01-01 01-06 03-28 03-29 05-01 05-03 05-16 05-27 08-15 11-01 11-11 12-24 12-25 12-26'.split(' ');

const dateOf = (wall) => new Date(wall).toISOString().slice(0, 10);
const timeOf = (minutes) =>
  [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
const minutesOf = (time) => time.slice(0, 2) * 60 + Number(time.slice(3));

/** What the zone's clocks show at an instant, written as if it were UTC. It shares no code with the server. */
function wallClockIn(timeZone) {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  return (time) => Date.parse(`${format.format(time).replace(' ', 'T')}Z`);
}

// Clocks change at night, so most edges are drawn from there.
const quarter = fc.oneof(fc.nat(16), fc.integer({ min: 88, max: 96 }), fc.nat(96));
const blocksOfDay = fc
  .tuple(fc.uniqueArray(quarter, { minLength: 2, maxLength: 5 }), fc.constantFrom(45, 60, 100, 180))
  .map(([quarters, length]) => {
    const edges = quarters.map((quarter) => quarter * 15).sort((a, b) => a - b);
    return edges.slice(1).map((to, index) => ({
      from: timeOf(edges[index]),
      to: timeOf(to),
      minutes: Math.min(length, to - edges[index]),
    }));
  });
const weeklyHours = fc
  .tuple(blocksOfDay, blocksOfDay, blocksOfDay, fc.integer({ min: 1, max: 5 }))
  .map(([saturday, sunday, other, weekday]) =>
    Object.entries({ 6: saturday, 7: sunday, [weekday]: other }).flatMap(([weekday, blocks]) =>
      blocks.map((block) => ({ ...block, weekday: Number(weekday) })),
    ),
  );
const span = fc.tuple(fc.integer({ min: 1, max: horizon }), fc.nat(2));

test.for(Object.keys(zones))('in %s, slots follow any hours on any date, and no change drops a visit', async (zone) => {
  await clinic.restart({ CLINIC_TIME_ZONE: zone });
  const wall = wallClockIn(zone);
  const beforeChange = fc.tuple(fc.constantFrom(...zones[zone]), fc.integer({ min: 48, max: 8 * 24 }));
  const dates = fc.oneof(
    { weight: 3, arbitrary: beforeChange.map(([date, hours]) => Date.parse(`2027-${date}`) - hours * hour) },
    { weight: 1, arbitrary: fc.nat(340 * 24).map((hours) => Date.parse('2027-01-02') + hours * hour) },
  );

  const property = fc.asyncProperty(
    dates,
    weeklyHours,
    weeklyHours,
    span,
    span,
    fc.nat(),
    async (date, earlier, weekly, away, closed, pick) => {
      // Slots start on multiples of five minutes, so none starts while this runs.
      const now = date + minute;
      clinic.setTime(now);
      await staff.signIn();
      const [doctor, patient] = [await clinic.person('doctor'), await clinic.person('patient')];
      const slots = async () =>
        (await staff.all(`/slots?doctorId=${doctor.id}&limit=200`)).map(({ id, start, end }) => ({
          id,
          start: Date.parse(start),
          end: Date.parse(end),
        }));
      const dayAfter = (days) => dateOf(wall(now) + days * day);
      const [leave, closure] = [away, closed].map(([first, more]) => ({
        from: dayAfter(first),
        to: dayAfter(first + more),
      }));

      ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly: earlier }));
      const first = await slots();
      fc.pre(first.length > 1);
      const [booked, removed] = [first[pick % first.length], first[(pick + 1) % first.length]];
      const visit = ok(await staff.post('/visits', { slotId: booked.id, patientId: patient.id }));
      ok(await staff.delete(`/slots/${removed.id}`));
      ok(await staff.post(`/doctors/${doctor.id}/leave`, leave));
      const { id: closureId } = ok(await staff.post('/closures', closure));
      ok(await staff.put(`/doctors/${doctor.id}/hours`, { weekly }));
      const offered = await slots();
      ok(await staff.delete(`/closures/${closureId}`));

      const { needsRebooking, ...kept } = ok(await staff.get(`/visits/${visit.id}`));
      expect(kept).toEqual(visit);
      const visitDate = dateOf(wall(booked.start));
      if (leave.from <= visitDate && visitDate <= leave.to) expect(needsRebooking).toBe(true);
      const all = [...offered, booked, removed].sort((a, b) => a.start - b.start);
      expect(all.filter((slot, index) => slot.start < all[index - 1]?.end)).toEqual([]);
      expect(offered.filter(({ start }) => start <= now || dateOf(wall(start)) > dayAfter(horizon))).toEqual([]);

      for (let days = 0; days <= horizon; days++) {
        const date = dayAfter(days);
        const midnight = Date.parse(date);
        const isOff =
          holidays.includes(date.slice(5)) || [leave, closure].some(({ from, to }) => from <= date && date <= to);
        const blocks = (isOff ? [] : weekly)
          .filter(({ weekday }) => weekday % 7 === new Date(midnight).getUTCDay())
          .map(({ from, to, minutes }) => ({
            from: midnight + minutesOf(from) * minute,
            to: midnight + minutesOf(to) * minute,
            length: minutes * minute,
          }));
        const ofDay = offered.filter(({ start }) => dateOf(wall(start)) === date);
        const fits = ({ start, end }) =>
          blocks.some(
            ({ from, to, length }) =>
              end - start === length && [wall(start), wall(end - 1000)].every((time) => from <= time && time < to),
          );
        expect(ofDay.filter((slot) => !fits(slot))).toEqual([]);

        // Away from a clock change, the slots are the whole grid, less what is taken.
        const offset = wall(midnight - day) - (midnight - day);
        if (offset !== wall(midnight + 2 * day) - (midnight + 2 * day)) continue;
        const grid = blocks.flatMap(({ from, to, length }) =>
          Array.from({ length: Math.floor((to - from) / length) }, (_, index) => from - offset + index * length).filter(
            (start) =>
              start > now && ![booked, removed].some((taken) => taken.start < start + length && start < taken.end),
          ),
        );
        expect(ofDay.map(({ start }) => start)).toEqual(grid);
      }
    },
  );

  await fc.assert(property, { seed: zone.length, numRuns: Number(process.env.FUZZ_RUNS ?? 5), endOnFailure: true });
});
