import { expect } from 'vitest';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { ok } from '../client.ts';
import { dateOf } from './moves.ts';

// What must hold after any moves. It shares no code with the server, and takes the clinic's zone to be UTC.

const overlap = (a, b) => a.startsAt < b.endsAt && b.startsAt < a.endsAt;
const buffered = (claim) => ({ ...claim, endsAt: claim.endsAt + (claim.bufferMinutes ?? 0) * minute });
const pairsIn = (items) => items.flatMap((a, index) => items.slice(index + 1).map((b) => [a, b]));
const at = (date, time) => Date.parse(`${date}T${time}Z`);
const of = (doctorId, rows) => rows.filter((row) => row.doctorId === doctorId);

const awayTimes = (leave) =>
  leave.map(({ firstDay, lastDay, fromTime, toTime }) => ({
    startsAt: at(firstDay, fromTime ?? '00:00'),
    endsAt: at(lastDay, toTime ?? '24:00'),
  }));

export function expectNobodyDoubleBooked({ visits, holds, squeezedIn }) {
  const expected = visits.filter(({ finishedAt }) => finishedAt === null);
  expect(pairsIn(expected).filter(([a, b]) => a.patientId === b.patientId && overlap(a, b))).toEqual([]);

  // A squeeze-in that has been moved to a slot is an ordinary visit.
  const isSqueezedIn = ({ id, slotId }) => squeezedIn.has(id) && slotId === null;
  const excused = (a, b) => (a.heldFor || b.heldFor ? b.insteadOf === a.id : isSqueezedIn(a) || isSqueezedIn(b));
  const clashes = pairsIn([...visits, ...holds].map(buffered)).filter(
    ([a, b]) => a.doctorId === b.doctorId && overlap(a, b) && !excused(a, b),
  );
  expect(clashes).toEqual([]);
}

export function expectOffersInOrder({ holds, entries, visits, leave }) {
  for (const hold of holds) {
    expect(entries.find(({ id }) => id === hold.id)).toMatchObject({
      patientId: hold.heldFor,
      visitId: hold.insteadOf,
    });
    expect(awayTimes(of(hold.doctorId, leave)).filter((away) => overlap(away, hold))).toEqual([]);
    if (hold.insteadOf) expect(visits.find(({ id }) => id === hold.insteadOf).startsAt).toBeGreaterThan(hold.startsAt);
  }
}

export function expectSlotsFollowClaims({ slots, visits, holds }) {
  const isClaimed = (slot) => of(slot.doctorId, [...visits, ...holds]).some((claim) => overlap(buffered(claim), slot));
  expect(slots.filter((slot) => isClaimed(slot) === (slot.state === 'free'))).toEqual([]);
}

async function gridOf(staff, doctorId, now, horizon) {
  const { weekly, upcoming } = ok(await staff.get(`/doctors/${doctorId}/hours`));
  return Array.from({ length: horizon + 1 }, (_, days) => dateOf(now + days * day)).flatMap((date) => {
    const [{ from, to, minutes }] = upcoming.findLast(({ validFrom }) => validFrom <= date)?.weekly ?? weekly;
    const [start, length] = [at(date, from), minutes * minute];
    return Array.from({ length: Math.floor((at(date, to) - start) / length) }, (_, index) => ({
      startsAt: start + index * length,
      endsAt: start + (index + 1) * length,
    }));
  });
}

/** Nothing is offered that is taken, and all working time is offered unless something accounts for it. */
export async function expectNoTimeLost(world, horizon) {
  const { staff, now } = world;
  for (const { id } of world.doctors) {
    const offered = (await staff.all(`/slots?doctorId=${id}&limit=200`)).map(({ start, end }) => ({
      startsAt: Date.parse(start),
      endsAt: Date.parse(end),
    }));
    const claims = of(id, [...world.visits, ...world.holds]).map(buffered);
    const away = awayTimes(of(id, world.leave));
    const touches = (spans) => (slot) => spans.some((span) => overlap(span, slot));
    expect(offered.filter(touches([...claims, ...away]))).toEqual([]);
    expect(pairsIn(offered).filter(([a, b]) => overlap(a, b))).toEqual([]);

    const slots = of(id, world.everySlot).filter(({ startsAt }) => startsAt > now);
    const byHand = of(id, world.everySlot).filter(({ origin, state }) => origin === 'hand' || state === 'removed');
    const accountedFor = touches([...claims, ...away, ...byHand, ...of(id, world.everySlot).filter(touches(claims))]);
    const due = [
      ...(await gridOf(staff, id, now, horizon)).filter((slot) => slot.startsAt > now && !accountedFor(slot)),
      ...slots.filter(
        (slot) => slot.origin === 'hand' && slot.state !== 'removed' && !touches([...claims, ...away])(slot),
      ),
    ];
    const isOffered = ({ startsAt, endsAt }) =>
      offered.some((slot) => slot.startsAt === startsAt && slot.endsAt === endsAt);
    expect(due.filter((slot) => !isOffered(slot))).toEqual([]);
  }
}

export function expectDisplacedFlagged({ visits, leave, now }) {
  for (const visit of visits.filter(({ startsAt, finishedAt }) => startsAt > now && finishedAt === null)) {
    const isAway = awayTimes(of(visit.doctorId, leave)).some((away) => overlap(away, visit));
    expect(visit.displacedBy === 'leave', JSON.stringify(visit)).toBe(isAway);
  }
}
